import { allOnes, extract, fits, formatHex, maskOf, maskOfAll, sameBits } from "../../../svd/bits";
import type { BitRange } from "../../../svd/model";
import { rootOf, walk, withoutCasts, type Value } from "../../c/semantics/value";
import type { Access, Operand } from "../../registers/access/model";
import { landedBits, touchedFields } from "../../registers/access/touched";
import { fieldsIn } from "../../registers/fields";
import type { Field } from "../../registers/model";
import { MEMORY_ADDRESS } from "../../registers/names/spellings";
import { withoutDigits } from "../../registers/names/words";
import type { Register } from "../../registers/register";
import { countText } from "../../wording/text";
import { namedOperands } from "../evidence/named-operands";
import { describedHere } from "../related";
import type { Report, Rule } from "../rule";

/** All ones, a negative number and a complement all mean "every bit", however many there are. */
function meansEveryBit(value: Value): boolean {
  const number = value.constant ?? 0n;
  if (number < 0n || [8, 16, 32, 64].some((size) => number === allOnes(size))) return true;
  let found = false;
  walk(value, (each) => {
    found ||= (each.kind === "unary" && each.operator !== "+") || (!!each.holds && meansEveryBit(each.holds));
    return !found;
  });
  return found;
}

function overflow(at: Value, number: bigint, name: string, { width }: BitRange): Report {
  return {
    at,
    message: `${number} (${formatHex(number, 4)}) does not fit in ${name}, which has ${countText(width, "bit")} and holds at most ${allOnes(width)}.`,
  };
}

/** The field that a shifted number is meant for: the one whose mask it passes, or by whose position it is shifted. */
function fieldMeant({ value, shift, limit }: Operand, access: Access): Field | undefined {
  const position = namedOperands(access, "position").find(
    ({ sense, shift, operation }) =>
      sense === "shift" && shift === 0 && operation && withoutCasts(operation.left) === withoutCasts(value),
  )?.named.constant;
  const bits = limit ?? (position?.guessed ? undefined : position?.bits);
  return access.register.fields.find((field) => field.lsb === shift && maskOf(field) === bits);
}

/** One number may fill a run of fields on purpose: they are alike, or were cleared for it. */
function fillsNeighbours(number: bigint, field: Field, { register, operands }: Access): boolean {
  const spill = (number << BigInt(field.lsb)) & ~maskOf(field);
  const neighbours = fieldsIn(register, spill);
  if ((spill & ~maskOfAll(neighbours)) !== 0n) return false;
  const areAlike =
    field.width === 1 || neighbours.every(({ name }) => withoutDigits(name) === withoutDigits(field.name));
  // `MSA` and `MSB` are the two bits of one setting.
  if (
    field.width === 1 &&
    neighbours.every(({ name }) => name.slice(0, -1) === field.name.slice(0, -1) && /[B-D]$/.test(name))
  )
    return true;
  if (areAlike && (number & allOnes(field.width)) !== 0n) return true;
  return operands.some(
    ({ sense, value, shift = 0 }) => sense === "clear" && (spill & ~((value.constant ?? 0n) << BigInt(shift))) === 0n,
  );
}

/** A number on its way into one field. */
function inField(operand: Operand, access: Access): Report | undefined {
  const { value, moved, limit, named, sense, inverted, site } = operand;
  const number = value.constant;
  if (sense !== "set" || inverted || !moved || number === undefined) return undefined;
  if ((named && named.constant.role !== "other") || meansEveryBit(value)) return undefined;
  const field = fieldMeant(operand, access);
  if (!field || fits(number, field.width) || rootOf(site) !== rootOf(access.node)) return undefined;
  if (limit === undefined && fillsNeighbours(number, field, access)) return undefined;
  return { ...overflow(site, number, `${access.register.name}.${field.name}`, field), related: [describedHere(field)] };
}

/** The field of a register that is one number. */
function soleField({ documented, fields, implementedBits }: Register): BitRange | undefined {
  if (implementedBits) return { lsb: 0, width: implementedBits };
  const [only] = documented;
  return documented.length === 1 && fields.length === 1 && only?.lsb === 0 && only.width >= 4 ? only : undefined;
}

/** The bits that a store can reach. A function may send several bytes to a register behind a bus. */
function storedRange({ place, node, register }: Access): BitRange | undefined {
  if (place.type.kind === "integer" && node.kind === "assign") return { lsb: 0, width: place.type.size * 8 };
  return register.onBus ? undefined : { lsb: 0, width: register.size };
}

/** A whole constant, stored in a bit-field, a narrow register, or a register that is one field. */
function inWhole(access: Access): Report | undefined {
  const { value, register, part, kind, node, place } = access;
  const isStore = kind === "write" || (!!part && node.kind === "assign" && node.operator === "=");
  if (!isStore || value?.constant === undefined || meansEveryBit(value)) return undefined;
  const isBitBand = part?.width === 1 && place.kind !== "member";
  const isWider = node.kind === "assign" && place.type.kind === "integer" && place.type.size * 8 > register.size;
  const sole = isWider ? undefined : soleField(register);
  const range = part ?? sole ?? storedRange(access);
  if (!range || isBitBand || fits(value.constant, range.width)) return undefined;
  // A bit far above the field, as in `0x80000001`, is a command and no overflow.
  if (range === sole && extract(value.constant, { lsb: range.width, width: 8 }) === 0n) return undefined;
  const field = register.fields.find((each) => sameBits(each, range));
  // The chip ignores the high bits of an address in its memory.
  if (range.width >= 16 && MEMORY_ADDRESS.test(field?.name ?? register.name)) return undefined;
  const name = field && field.name !== register.name ? `${register.name}.${field.name}` : register.name;
  return { ...overflow(value, value.constant, name, range), related: [describedHere(field ?? register)] };
}

/** A function or a table that takes a mask beside the value drops what is outside it. */
function outsideMask({ via, value, operands, register, bits }: Access): Report | undefined {
  if ((via !== "call" && via !== "table") || value?.constant === undefined || meansEveryBit(value)) return undefined;
  const masks = operands.filter(({ sense }) => sense === "clear").map(landedBits);
  if (masks.length === 0 || !masks.every((each) => each !== undefined)) return undefined;
  const mask = masks.reduce((all, each) => all | each);
  if ((value.constant & ~mask & ~(bits?.ones ?? 0n)) === 0n || !operands.some(({ sense }) => sense === "set"))
    return undefined;
  return {
    at: value,
    message: `${formatHex(value.constant, 8)} has bits outside the mask ${formatHex(mask, 8)} beside it, which never reach ${register.name}.`,
  };
}

/** A number outside the range that the description allows for its field. Clearing may be the first half of setting it. */
function outsideRange(access: Access): Report | undefined {
  const { register, bits, value, via } = access;
  if (!bits || !value || via === "copy" || meansEveryBit(value)) return undefined;
  const whole = { ...register, lsb: 0, width: register.size };
  for (const field of [...touchedFields(access), whole]) {
    const { allowed, name } = field;
    if (!allowed || (maskOf(field) & ~(bits.ones | bits.zeros)) !== 0n) continue;
    const number = extract(bits.ones, field);
    if (number === 0n || (allowed.minimum <= number && number <= allowed.maximum)) continue;
    const what = field === whole ? name : `${register.name}.${name}`;
    const message = `${number} is outside the range of ${what}, which takes ${allowed.minimum} to ${allowed.maximum}.`;
    return { at: value, message, related: [describedHere(field)] };
  }
  return undefined;
}

/** A constant that fills a word, and that the very next access overwrites, is a key that unlocks the register. */
function isKey(access: Access, accesses: readonly Access[]): boolean {
  if (fits(access.value?.constant ?? 0n, 28)) return false;
  const next = accesses[accesses.indexOf(access) + 1];
  return next?.kind === "write" && next.register === access.register && next.value?.constant === undefined;
}

export const valueTooWide: Rule = {
  name: "value-too-wide",
  severity: "warning",
  summary: "A constant overflows its field, its register or the mask beside it.",
  *access(access, { accesses }) {
    if (!access.bits) return;
    const reports = [
      ...access.operands.map((operand) => inField(operand, access)),
      isKey(access, accesses) ? undefined : inWhole(access),
      outsideMask(access),
      outsideRange(access),
    ];
    yield* reports.filter((report) => report !== undefined);
  },
};
