import { allOnes, countBits, maskOf } from "../../svd/bits";
import { macrosOf, rootOf, withoutCasts, type Value } from "../c/semantics/value";
import type { Access, Bits, Operand } from "../registers/access/model";
import { fieldsIn, maskOfAll } from "../registers/merge";
import { fix, operandText, replace, textOfValue, written } from "./edits";
import { definedHere, fieldsWith, masksFromPositions, namedOperands, namesIn, type NamedOperand } from "./meaning";
import type { Fix, Report, Rule } from "./rule";

/** The widest expression around an operand that is made of masks alone. */
function maskAround(operand: Value, access: Access): Value {
  const { node, place } = access;
  const { parent } = operand;
  const isMasks =
    parent &&
    parent !== node &&
    (parent.kind === "unary" ||
      parent.kind === "cast" ||
      (parent.kind === "binary" && (parent.constant !== undefined || parent.operator === "<<")));
  return isMasks && parent !== place && written(parent) ? maskAround(parent, access) : operand;
}

function complementOver(value: Value): Value | undefined {
  const { parent } = value;
  if (parent?.kind === "unary" && parent.operator === "~") return parent;
  return parent?.kind === "binary" || parent?.kind === "cast" ? complementOver(parent) : undefined;
}

function dropComplement({ site }: Operand): Fix | undefined {
  const complement = complementOver(site);
  return complement?.kind === "unary" ? fix("Drop the ~", [replace(complement.token, "")]) : undefined;
}

function* setsAllOthers({ register, kind, operands }: Access, bits: Bits): Generator<Report> {
  const inverted = operands.find((each) => each.sense === "set" && each.inverted);
  // `~0` and `~0xFF` are ways to write many ones; the slip comes with a name.
  const isNamed = ({ value, named }: Operand): boolean => !!named || macrosOf(value).length > 0;
  if (!inverted || !operands.some((each) => isNamed(each) && complementOver(each.site))) return;
  const isMixed = operands.some((each) => each.sense === "set" && !each.inverted);
  // `SR = ~FLAG` is how flags that clear on 0 are cleared, with any control bits kept beside it.
  const mayClearFlags = !isMixed && fieldsWith(register, "oneToSet").length === 0;
  if (
    operands.some(({ sense }) => sense === "keep") ||
    (kind === "write" && (mayClearFlags || fieldsWith(register, "zeroToClear").length > 0))
  )
    return;
  if (countBits(bits.ones | (inverted.limit === undefined ? bits.runtime : 0n)) * 4 < register.size) return;
  const constant = operands.find((each) => each.named && complementOver(each.site))?.named?.constant;
  yield {
    at: complementOver(inverted.site) ?? inverted.site,
    message: `This sets every bit of ${register.name} except ${constant?.fieldName || "those of the mask"}.`,
    fixes: [dropComplement(inverted)],
    related: [constant && definedHere(constant)],
  };
}

/** `&= ~A | B`: the complement takes in only the first mask. */
function* clearsOnlyFirst(access: Access, masks: readonly NamedOperand[], bits: Bits): Generator<Report> {
  for (const mask of masks) {
    let chain = (mask.sense === "clear" ? complementOver(mask.site) : mask.site)?.parent;
    if (
      chain?.kind !== "binary" ||
      chain.operator !== "|" ||
      (mask.sense !== "keep" && mask.sense !== "clear") ||
      mask.shift !== 0
    )
      continue;
    while (chain.parent?.kind === "binary" && chain.parent.operator === "|") chain = chain.parent;
    const isCleared = (mask.named.constant.bits & bits.kept) === 0n;
    const hasComplement = access.operands.some(
      ({ sense, site }) =>
        sense === "clear" && rootOf(site) === rootOf(mask.site) && site.first >= chain.first && site.last <= chain.last,
    );
    if (isCleared || !hasComplement) continue;
    const text = textOfValue(chain);
    yield {
      at: chain,
      message: `This does not clear ${mask.named.constant.fieldName} in ${access.register.name}: ~ applies only to the mask next to it.`,
      fixes: [fix("Put the masks in brackets", [replace(written(chain), text && `~(${text.replaceAll("~", "")})`)])],
    };
  }
}

function* clearsAllOthers(access: Access, masks: readonly NamedOperand[], bits: Bits): Generator<Report> {
  const { register, node, operands } = access;
  const kept = masks.filter(({ sense, site }) => sense === "keep" && rootOf(site) === rootOf(node));
  const [first] = kept;
  if (
    !first ||
    access.kind !== "modify" ||
    operands.some(
      ({ sense, site }) =>
        sense === "keep" && !kept.some((each) => each.site.first <= site.first && site.last <= each.site.last),
    )
  )
    return;
  const keptBits = kept.reduce((all, { named }) => all | named.constant.bits, 0n);
  const writable = maskOfAll(register.fields.filter((field) => field.access !== "read-only"));
  if (
    fieldsIn(register, keptBits).some(({ onWrite }) => onWrite?.value === "oneToClear") ||
    (keptBits & allOnes(register.size)) === allOnes(register.size)
  )
    return;
  // Keeping some fields and writing others anew is sound. Writing into the fields that were kept is not.
  const values = operands.filter(({ sense }) => sense === "set");
  if (values.some(({ inverted, limit }) => inverted || (limit !== undefined && (limit & keptBits) === 0n))) return;
  // `value | (REG & FIELD)` is how one field is carried over into a new value.
  if (
    values.some(
      ({ value, site, moved }) =>
        value.constant === undefined && !moved && site.first < first.site.first && rootOf(site) === rootOf(node),
    )
  )
    return;
  const elsewhere = ({ value, shift }: Operand): boolean =>
    shift !== undefined &&
    (value.constant === undefined
      ? shift > 0 && ((1n << BigInt(shift)) & keptBits) === 0n
      : value.constant !== 0n && ((value.constant << BigInt(shift)) & keptBits) === 0n);
  if (
    first.shift === 0 &&
    ((values.some(elsewhere) &&
      values.every((each) => elsewhere(each) || (each.value.constant === undefined && !each.moved))) ||
      ((writable & ~keptBits) === 0n && values.length === 0 && register.fields.length > 1) ||
      (bits.kept & ~keptBits) !== 0n)
  )
    return;
  const whole = maskAround(first.site, access);
  const isDouble = withoutCasts(whole).kind === "unary";
  yield {
    at: whole,
    message: `This keeps ${namesIn(kept)} and clears every other bit of ${register.name}.`,
    fixes: [isDouble ? dropComplement(first) : addComplement(whole)],
    related: [definedHere(first.named.constant)],
  };
}

function addComplement(value: Value): Fix | undefined {
  return fix("Add ~", [replace(written(value, true), operandText(value)?.replace(/^/, "~"))]);
}

export const wrongComplement: Rule = {
  name: "wrong-complement",
  severity: "warning",
  summary: "A ~ is missing, extra or badly bracketed.",
  anyRegister: true,
  *access(access) {
    const { bits, via } = access;
    if (!bits || via === "copy" || access.part) return;
    const masks = [...namedOperands(access, "mask", "value", "unshifted-mask"), ...masksFromPositions(access)].filter(
      ({ named }) =>
        fieldsIn(named.register, named.constant.bits).length <= 1 ||
        named.register.fields.some((field) => maskOf(field) === named.constant.bits),
    );
    yield* setsAllOthers(access, bits);
    yield* clearsOnlyFirst(access, masks, bits);
    yield* clearsAllOthers(access, masks, bits);
  },
};
