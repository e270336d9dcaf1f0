import { allOnes, formatHex, maskOf } from "../../svd/bits";
import type { BitRange } from "../../svd/model";
import { rootOf, walk, withoutCasts, type Value } from "../c/semantics/value";
import type { Access, Operand } from "../registers/access/model";
import { maskOfAll, sameBits } from "../registers/merge";
import { describedHere, withoutDigits } from "./meaning";
import type { Report, Rule } from "./rule";

/** All ones, a negative number and a complement all mean "every bit", however many there are. */
function meansEveryBit(value: Value): boolean {
  const number = value.constant ?? 0n;
  let complemented = false;
  walk(
    value,
    (each) =>
      !(complemented ||=
        (each.kind === "unary" && each.operator !== "+") || (each.holds !== undefined && meansEveryBit(each.holds))),
  );
  return complemented || number < 0n || [8, 16, 32, 64].some((size) => number === allOnes(size));
}

function overflow(at: Value, number: bigint, name: string, { width }: BitRange): Report {
  return {
    at,
    message: `${number} (${formatHex(number, 4)}) does not fit in ${name}, which has ${width === 1 ? "1 bit" : `${width} bits`} and holds at most ${allOnes(width)}.`,
  };
}

/** A number on its way into one field, by that field's position or under its mask. */
function inField(operand: Operand, access: Access): Report | undefined {
  const { value, shift, moved, limit, named, sense, inverted, site } = operand;
  const { register, operands, bits } = access;
  if (
    sense !== "set" ||
    inverted ||
    !moved ||
    value.constant === undefined ||
    (named && named.constant.role !== "other") ||
    meansEveryBit(value)
  )
    return undefined;
  const position = operands.find(
    (each) =>
      each.sense === "shift" &&
      each.named?.constant.role === "position" &&
      each.operation &&
      withoutCasts(each.operation.left) === withoutCasts(value) &&
      each.shift === 0,
  );
  const constant = position?.named?.constant;
  const field = register.fields.find(
    (each) => each.lsb === shift && maskOf(each) === (limit ?? (constant?.guessed ? 0n : constant?.bits)),
  );
  if (!field || value.constant >> BigInt(field.width) === 0n || rootOf(site) !== rootOf(access.node)) return undefined;
  const spill = (value.constant << BigInt(field.lsb)) & ~maskOf(field);
  const neighbours = register.fields.filter((each) => (maskOf(each) & spill) !== 0n);
  // One number may fill a run of fields on purpose: they are alike, or were cleared for it.
  const isAlike =
    field.width === 1 || neighbours.every(({ name }) => withoutDigits(name) === withoutDigits(field.name));
  const isRun = isAlike && (value.constant & allOnes(field.width)) !== 0n;
  const wasCleared =
    operands.some(
      (each) => each.sense === "clear" && (((each.value.constant ?? 0n) << BigInt(each.shift ?? 0)) & spill) === spill,
    ) && !!bits;
  if (limit === undefined && (spill & ~maskOfAll(neighbours)) === 0n && (isRun || wasCleared)) return undefined;
  return {
    ...overflow(site, value.constant, `${register.name}.${field.name}`, field),
    related: [describedHere(field)],
  };
}

/** A whole constant, stored in a bit-field, a narrow register, or a register that is one field. */
function inWhole({ value, register, part, kind, node, place }: Access): Report | undefined {
  if (
    value?.constant === undefined ||
    meansEveryBit(value) ||
    (kind !== "write" && !(part && node.kind === "assign" && node.operator === "="))
  )
    return undefined;
  const [only, ...others] = register.documented;
  const width =
    place.type.kind === "integer" && node.kind === "assign"
      ? place.type.size * 8
      : register.onBus
        ? Infinity
        : register.size;
  const sole =
    only?.lsb === 0 && only.width >= 4 && others.length === 0 && register.fields.length === 1 ? only : undefined;
  const range = part ?? sole ?? { lsb: 0, width };
  if (
    range.width === Infinity ||
    value.constant >> BigInt(range.width) === 0n ||
    (part?.width === 1 && place.kind !== "member")
  )
    return undefined;
  // A bit far above the field, as in `0x80000001`, is a command and no overflow.
  if (
    range === sole &&
    value.constant >> BigInt(range.width) > 0xfn &&
    ((value.constant >> BigInt(range.width)) & 0xffn) === 0n
  )
    return undefined;
  const field = register.fields.find((each) => sameBits(each, range));
  return {
    ...overflow(
      value,
      value.constant,
      field && field.name !== register.name ? `${register.name}.${field.name}` : register.name,
      range,
    ),
    related: [describedHere(field ?? register)],
  };
}

/** A function or a table that takes a mask beside the value drops what is outside it. */
function outsideMask({ via, value, operands, register }: Access): Report | undefined {
  const masks = operands.filter(({ sense }) => sense === "clear");
  if (
    (via !== "call" && via !== "table") ||
    value?.constant === undefined ||
    meansEveryBit(value) ||
    !operands.some(({ sense }) => sense === "set")
  )
    return undefined;
  if (masks.length === 0 || masks.some((each) => each.value.constant === undefined || each.shift === undefined))
    return undefined;
  const mask = masks.reduce((all, each) => all | ((each.value.constant ?? 0n) << BigInt(each.shift ?? 0)), 0n);
  if ((value.constant & ~mask) === 0n) return undefined;
  return {
    at: value,
    message: `${formatHex(value.constant, 8)} has bits outside the mask ${formatHex(mask, 8)} beside it, which never reach ${register.name}.`,
  };
}

export const valueTooWide: Rule = {
  name: "value-too-wide",
  severity: "warning",
  summary: "A constant overflows its field, its register or the mask beside it.",
  *access(access) {
    if (!access.bits) return;
    const reports = [
      ...access.operands.map((operand) => inField(operand, access)),
      inWhole(access),
      outsideMask(access),
    ];
    yield* reports.filter((report) => report !== undefined);
  },
};
