import { allOnes, countBits, lowestBit, maskOf, rangeOf, spanOfMask } from "../../../../svd/bits";
import type { BitRange } from "../../../../svd/model";
import { SUFFIXES, WEAK_SUFFIXES, type Clue } from "../../names/spellings";
import { squeezed } from "../../names/words";
import type { Constant, HeaderField, Role } from "../../register";
import type { Definition } from "../definitions";

/** Finds the fields that a header spells as a family of constants: `X_Pos`, `X_Msk`, `X` and the like. */

/** A constant of one register. `rest` is its name in its own letter case, without the register's stem. */
export interface Candidate {
  readonly definition: Definition;
  readonly rest: string;
}

export interface NamedRange extends BitRange {
  readonly name: string;
}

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

export function namesake<T extends { readonly name: string }>(fields: readonly T[], name: string): T | undefined {
  const wanted = squeezed(name);
  return fields.find((field) => squeezed(field.name) === wanted);
}

function group(candidates: readonly Candidate[], known: readonly NamedRange[]): Family[] {
  const splits = candidates.map((candidate) => ({ candidate, split: splitSuffix(candidate.rest) }));
  const bases = new Set(
    splits.flatMap(({ split }) => (split && !split.weak && split.clue !== "other" ? [split.base] : [])),
  );
  const families = new Map<string, Family>();
  for (const { candidate, split } of splits) {
    // A field's own name may end like a suffix, as in `IRQ_MASK` beside `IRQ_MASK_Pos`.
    const isBare = !split || bases.has(candidate.rest) || (!bases.has(split.base) && !!namesake(known, candidate.rest));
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
function bitsOf(family: Family, known: NamedRange | undefined): { bits: bigint; widthUnknown?: boolean } | undefined {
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
export function readFamilies(
  candidates: readonly Candidate[],
  known: readonly NamedRange[],
  whole: string,
): { fields: HeaderField[]; loose: Candidate[] } {
  const fields: HeaderField[] = [];
  const loose: Candidate[] = [];
  for (const family of group(candidates, known)) {
    const name = family.name || whole;
    const documented = namesake(known, name);
    const telling = family.members.filter(
      ({ clue }) => clue !== "bare" && clue !== "other" && clue !== "unshifted-value",
    );
    const credible =
      family.name === ""
        ? new Set(telling.map(({ clue }) => clue)).size > 1
        : !!documented || telling.length > 1 || telling.some(({ weak }) => !weak);
    const found = credible ? bitsOf(family, documented) : undefined;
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
      };
    });
    fields.push({ name, ...spanOfMask(found.bits), ...found, constants });
  }
  return { fields, loose };
}
