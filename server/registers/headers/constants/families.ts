import { allOnes, countBits, lowestBit, maskOf, rangeOf, spanOfMask } from "../../../../svd/bits";
import type { BitRange } from "../../../../svd/model";
import { withoutCasts, type Value } from "../../../c/semantics/value";
import { SUFFIXES, WEAK_SUFFIXES, type Clue } from "../../names/spellings";
import { squeezed, withoutNumber } from "../../names/words";
import type { Constant, HeaderField, Role, Tie } from "../../register";
import type { Definition } from "../definitions";
import { withNumberedBitsJoined, type Families } from "./numbered-bits";

/** Finds the fields that a header spells as a family of constants: `X_Pos`, `X_Msk`, `X` and the like. */

/** A constant of one register. `rest` is its name in its own letter case, without the register's stem. */
export interface Candidate {
  readonly definition: Definition;
  readonly rest: string;
  readonly tie: Tie;
}

export interface NamedRange extends BitRange {
  readonly name: string;
}

type Bits = Pick<HeaderField, "bits" | "widthUnknown">;

interface Family {
  readonly name: string;
  readonly members: { readonly candidate: Candidate; readonly clue: Clue | "bare"; readonly weak: boolean }[];
}

const LONGEST_FIRST = Object.entries(SUFFIXES)
  .flatMap(([clue, suffixes]) =>
    suffixes.map((suffix) => ({ clue: clue as Clue, suffix, weak: WEAK_SUFFIXES.includes(suffix) })),
  )
  .sort((a, b) => b.suffix.length - a.suffix.length);

export function splitSuffix(rest: string): { base: string; clue: Clue; weak: boolean } | undefined {
  const upper = rest.toUpperCase();
  const found = LONGEST_FIRST.find(
    ({ suffix, weak }) => (upper === suffix && suffix.length > 2 && !weak) || upper.endsWith(`_${suffix}`),
  );
  return found && { ...found, base: rest.slice(0, Math.max(0, rest.length - found.suffix.length - 1)) };
}

export function unsignedOf({ constant, value }: Definition): bigint | undefined {
  const size = value?.type.kind === "integer" ? value.type.size : 8;
  return constant === undefined ? undefined : BigInt.asUintN(size * 8, constant);
}

export function isHex(value: Value | undefined): boolean {
  const literal = value && withoutCasts(value);
  return literal?.kind === "literal" && /^0x\w{2}/i.test(literal.tokens[literal.first]?.text ?? "");
}

export function namesake<T extends { readonly name: string }>(fields: readonly T[], name: string): T | undefined {
  const wanted = squeezed(name);
  // `MODE1_0` is a bit of `MODE1`, and not `MODE10`.
  const numbersIn = (each: string): number | undefined => each.match(/\d+/g)?.length;
  return fields.find((field) => squeezed(field.name) === wanted && numbersIn(field.name) === numbersIn(name));
}

function group(candidates: readonly Candidate[], known: readonly NamedRange[]): Family[] {
  // `EDGE_POS` beside `EDGE_NEG` is a value, and no position.
  const isPolarity = ({ rest }: Candidate): boolean =>
    rest.endsWith("_POS") && candidates.some((other) => other.rest === rest.replace(/POS$/, "NEG"));
  const splits = candidates.map((candidate) => ({
    candidate,
    split: isPolarity(candidate) ? undefined : splitSuffix(candidate.rest),
  }));
  const bases = new Set(
    splits.flatMap(({ split }) => (split && !split.weak && split.clue !== "other" ? [split.base] : [])),
  );
  // Two weak suffixes bear each other out: `TIMEOUT_SHIFT` is a field beside `TIMEOUT_SHIFT_S` and `TIMEOUT_SHIFT_V`.
  const weakBases = splits.flatMap(({ split }) => (split?.weak ? split.base : []));
  const hasOwnFamily = (rest: string): boolean =>
    bases.has(rest) || weakBases.indexOf(rest) !== weakBases.lastIndexOf(rest);
  const families = new Map<string, Family>();
  for (const { candidate, split } of splits) {
    // A field's own name may end like a suffix, as in `IRQ_MASK` beside `IRQ_MASK_Pos`.
    const isBare =
      !split || hasOwnFamily(candidate.rest) || (!bases.has(split.base) && !!namesake(known, candidate.rest));
    const name = isBare ? candidate.rest : split.base;
    const family = families.get(name) ?? { name, members: [] };
    family.members.push({ candidate, clue: isBare ? "bare" : split.clue, weak: !isBare && split.weak });
    families.set(name, family);
  }
  return [...families.values()];
}

/** `0xFFFFFFE3`: a mask for `&=`, which names the bits that it leaves out. */
function keepsOthers(definition: Definition): boolean {
  const number = unsignedOf(definition) ?? 0n;
  return !rangeOf(number) && (number & 1n) === 1n && countBits(number) > 12;
}

function numberWith({ members }: Family, clue: Clue | "bare"): bigint | undefined {
  const matching = members.filter(
    (member) => member.clue === clue && member.candidate.definition.constant !== undefined,
  );
  const usable = matching.filter(({ candidate }) => clue !== "mask" || !keepsOthers(candidate.definition));
  const best = usable.find(({ weak }) => !weak) ?? usable[0];
  return best && unsignedOf(best.candidate.definition);
}

/** The field's bits. Where its mask and its position disagree, the known field decides, and failing that the mask. */
function bitsOf(family: Family, known: NamedRange | undefined): Bits | undefined {
  const [position, top, width] = (["position", "top", "width"] as const).map((clue) => {
    const number = numberWith(family, clue);
    return number !== undefined && number <= 64n ? number : undefined;
  });
  const mask =
    numberWith(family, "mask") ||
    (position !== undefined &&
      (numberWith(family, "unshifted-mask") || maskLike(numberWith(family, "bare"), position)));
  if (mask) {
    const fromZero = (mask & 1n) === 1n;
    if (known && mask === maskOf(known)) return { bits: mask };
    const shift = position ?? (known && mask === allOnes(known.width) ? BigInt(known.lsb) : 0n);
    return { bits: fromZero ? mask << shift : mask };
  }
  if (position === undefined) return undefined;
  const length = top !== undefined && top >= position ? top - position + 1n : width || undefined;
  if (length !== undefined) return { bits: allOnes(Number(length)) << position };
  return known?.lsb === Number(position) ? { bits: maskOf(known) } : { bits: 1n << position, widthUnknown: true };
}

function maskLike(bare: bigint | undefined, position: bigint): bigint | undefined {
  const range = bare === undefined ? undefined : rangeOf(bare);
  return range && (range.lsb === 0 || BigInt(range.lsb) === position) ? bare : undefined;
}

/** The definition of a family that is a mask and nothing else. */
function loneMask({ members }: Family): Definition | undefined {
  return members.every(({ clue }) => clue === "mask") ? members[0]?.candidate.definition : undefined;
}

/** `X_M`, with no `X_S` to bear it out, is still a mask if it is a run of ones that no value would be. */
function isWideMask(family: Family): boolean {
  const mask = loneMask(family);
  return !!mask && /_M$/i.test(mask.name) && isHex(mask.value) && (rangeOf(unsignedOf(mask) ?? 0n)?.width ?? 0) > 1;
}

/** `INIT_MASK (A | B)` is made of fields, and is not one. Its own numbered bits make up a field all the same. */
function gathersFields(family: Family, families: readonly Family[]): boolean {
  const value = loneMask(family)?.value;
  const bare = value && withoutCasts(value);
  if (bare?.kind !== "binary" || bare.operator !== "|") return false;
  return !families.some(({ name }) => name !== family.name && withoutNumber(name) === family.name);
}

/** `MODE_MASK 0xF8` beside `MODE_SEND 0x03` is for `&=`: it has zeros over the field, where the values lie. */
function isKeepMask(family: Family, candidates: readonly Candidate[]): boolean {
  const definition = loneMask(family);
  const mask = (definition && isHex(definition.value) && unsignedOf(definition)) || 0n;
  if (countBits(mask) < 4 || mask > 0xffn || !rangeOf(~mask & 0xffn)) return false;
  const values = candidates
    .filter(({ rest }) => rest.startsWith(family.name && `${family.name}_`) && !splitSuffix(rest))
    .map(({ definition }) => (isHex(definition.value) && unsignedOf(definition)) || 0n);
  return values.some(Boolean) && values.every((value) => (value & mask) === 0n);
}

/** The bits that a macro can give for any argument. */
export function reachOf(value: Value): bigint {
  const bare = withoutCasts(value);
  if (bare.constant !== undefined) return bare.constant;
  if (bare.kind !== "binary") return -1n;
  if (bare.operator === "&") return reachOf(bare.left) & reachOf(bare.right);
  const amount = bare.operator === "<<" ? bare.right.constant : undefined;
  return amount === undefined || amount < 0n || amount > 63n ? -1n : reachOf(bare.left) << amount;
}

/** `RANGE(n) (((n) & 3) << 4)`, with no mask beside it. */
function placedByBuilder({ members }: Family, known: NamedRange | undefined): Bits | undefined {
  const builder = members.find(({ clue, candidate }) => clue === "bare" && candidate.definition.macro?.takesArguments);
  const { value, macro } = builder?.candidate.definition ?? {};
  const bits = value && !known && macro?.replacement.parameters.length === 1 ? reachOf(value) : 0n;
  return bits > 0n && rangeOf(bits) ? { bits } : undefined;
}

function roleOf({ clue, weak, candidate: { definition } }: Family["members"][number], bits: bigint): Role {
  if (definition.macro?.takesArguments) return clue === "bare" || clue === "unshifted-value" ? "builder" : "other";
  if (clue === "position")
    return (definition.constant ?? 0n) < 64n && (!weak || definition.constant === BigInt(lowestBit(bits)))
      ? "position"
      : "other";
  if (clue !== "mask" && clue !== "unshifted-mask" && clue !== "bare") return "other";
  const number = unsignedOf(definition);
  if (number === bits) return "mask";
  if (number === bits >> BigInt(lowestBit(bits))) return "unshifted-mask";
  if (clue !== "bare") return "other";
  return number === BigInt(lowestBit(bits))
    ? "position"
    : number !== undefined && (number & ~bits) === 0n
      ? "value"
      : "other";
}

/** The fields that have a family, and the constants that are left over. `whole` names a field that fills its register's name. */
export function readFamilies(candidates: readonly Candidate[], known: readonly NamedRange[], whole: string): Families {
  const fields: HeaderField[] = [];
  const loose: Candidate[] = [];
  const families = group(candidates, known);
  for (const family of families) {
    const name = family.name || whole;
    const documented = namesake(known, name);
    const telling = family.members.filter(
      ({ clue }) => clue !== "bare" && clue !== "other" && clue !== "unshifted-value",
    );
    const credible =
      family.name === ""
        ? new Set(telling.map(({ clue }) => clue)).size > 1
        : !!documented || telling.length > 1 || telling.some(({ weak }) => !weak) || isWideMask(family);
    const isField = !!documented || (!gathersFields(family, families) && !isKeepMask(family, candidates));
    const found = isField
      ? ((credible ? bitsOf(family, documented) : undefined) ?? placedByBuilder(family, documented))
      : undefined;
    if (!found) {
      loose.push(...family.members.map(({ candidate }) => candidate));
      continue;
    }
    const constants = family.members.map((member): Constant => {
      const { definition } = member.candidate;
      return {
        name: definition.name,
        definition,
        role: roleOf(member, found.bits),
        fieldName: name,
        bits: found.bits,
        guessed: found.widthUnknown,
        tie: member.candidate.tie,
      };
    });
    fields.push({ name, ...spanOfMask(found.bits), ...found, constants });
  }
  return withNumberedBitsJoined({ fields, loose }, known);
}
