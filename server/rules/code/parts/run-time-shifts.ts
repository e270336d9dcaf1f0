import { allOnes, maskOf, maskOfAll, rangeOf } from "../../../../svd/bits";
import { isInside, rootOf } from "../../../c/semantics/value";
import type { Access, Operand } from "../../../registers/access/model";
import { bitsText, maskText } from "../../../wording/registers";
import { countText } from "../../../wording/text";
import { lanesOf, runTimeAmounts, sharingOne, widthOfRow } from "../../evidence/lanes";
import { isChecked, isSameNumber } from "../../evidence/variables";
import { fix, replace, textOfValue, written } from "../../fixes/edits";
import { describedHere } from "../../related";
import type { Report } from "../../rule";

/** The part of wrong-shift that goes by what `x & M` and `x % N` can be. */

/** The bits that a store reaches. */
function widthOf({ place, register, via }: Access): number {
  return via === "lvalue" && place.type.kind === "integer" ? place.type.size * 8 : register.size;
}

/** The lanes that a shift picks do not fit the register, or are not those that its index leaves. */
export function* wrongLanes(access: Access): Generator<Report> {
  const { register, part, via } = access;
  if (via === "copy" || register.onBus || (part && access.place.kind === "member")) return;
  const width = BigInt(widthOf(access));
  for (const { value, site } of runTimeAmounts(access)) {
    const { number, count, stride } = lanesOf(value);
    const sharing = sharingOne(access, number);
    const name = textOfValue(number) ?? "the number";
    const fillsRegister = sharing !== undefined && sharing * stride === width;
    // A mask alone may be generous. It is meant to be exact where the number also picks the register.
    const overflows =
      count === undefined
        ? fillsRegister
        : (count - 1n) * stride >= width && (sharing !== undefined || (stride >= width && count > 1n));
    const repeats = fillsRegister && count !== undefined && count < sharing;
    if ((!overflows && !repeats) || isChecked(number)) continue;
    const reach = count === undefined ? `${width} or more` : `up to ${(count - 1n) * stride}`;
    const advice = fillsRegister ? ` Each register holds ${sharing}, so take ${name} % ${sharing}.` : "";
    yield {
      at: site,
      anyRegister: via === "lvalue",
      message: repeats
        ? `${name} and ${name} + ${count} reach the same bits of ${register.name}.${advice}`
        : `This shifts by ${reach}, but ${register.name} has ${width} bits.${advice}`,
    };
  }
}

/** `MODER |= mode << pin`, or `OTYPER |= 1 << pin * 2`: the step is not the width of the register's fields. */
export function* wrongStride(access: Access, accesses: readonly Access[]): Generator<Report> {
  const { register, part, via, operands } = access;
  const amounts = part || via === "copy" ? [] : runTimeAmounts(access);
  const width = amounts.length > 0 ? widthOfRow(register) : undefined;
  if (!width) return;
  for (const { value, site } of amounts) {
    const { number, stride } = lanesOf(value);
    if (stride === BigInt(width) || !["name", "member"].includes(number.kind)) continue;
    const isFor = (other: Access): boolean =>
      runTimeAmounts(other).some((each) => {
        const lanes = lanesOf(each.value);
        return isSameNumber(lanes.number, number) && lanes.stride === BigInt(widthOfRow(other.register) ?? 0);
      });
    // The number may count bits already, or groups of fields. Another line has to show that it counts pins.
    if (!accesses.some(isFor)) continue;
    if (
      operands.some(
        ({ sense, value }) => sense !== "shift" && value.constant !== undefined && value.constant >> BigInt(width) > 0n,
      )
    )
      continue;
    yield {
      at: site,
      message: `${register.name} has ${countText(width, "bit")} for each ${textOfValue(number) ?? "number"}, but this steps by ${stride}.`,
    };
  }
}

/** The run-time values that a mask of the statement's own cuts to size, with the bits where each lands. */
function maskedValues({ operands, node }: Access): { operand: Operand; lands: bigint }[] {
  return operands.flatMap((operand) => {
    const { sense, value, shift, limit, inverted, within, site } = operand;
    const isData = sense === "set" && value.constant === undefined && !inverted && !within;
    if (!isData || shift === undefined || limit === undefined || rootOf(site) !== rootOf(node)) return [];
    return [{ operand, lands: limit & (allOnes(64) << BigInt(Math.max(shift, 0))) }];
  });
}

/** `(x & 0xFFF) << 12` lands partly on reserved bits, and one field of just that width is left empty. */
export function* besideItsField(access: Access): Generator<Report> {
  const { register, operands, part } = access;
  if (part || register.documented.length === 0) return;
  const values = maskedValues(access);
  for (const { operand, lands } of values) {
    const range = rangeOf(lands);
    if (!range || range.lsb !== operand.shift || (lands & ~maskOfAll(register.fields)) === 0n) continue;
    if (range.width < 2 || register.fields.some(({ lsb }) => lsb === range.lsb)) continue;
    const [field, ...others] = register.fields.filter(
      (each) => each.width === range.width && !values.some((other) => other.lands === maskOf(each)),
    );
    const amount = operands.find(({ operation }) => operation && isInside(operand.value, operation.left));
    if (!field || others.length > 0 || !amount || (maskOf(field) & lands) === 0n) continue;
    const isPlain = amount.site === amount.value && amount.value.constant === BigInt(range.lsb);
    yield {
      at: amount.site,
      message: `This puts ${countText(range.width, "bit")} at ${bitsText(range)} of ${register.name}, where no field has ${maskText(lands & ~maskOfAll(register.fields))}. ${field.name} starts at bit ${field.lsb}.`,
      fixes: [fix(`Shift by ${field.lsb}`, [replace(isPlain ? written(amount.value) : undefined, String(field.lsb))])],
      related: [describedHere(field)],
    };
  }
}

/** `(x & 0xFF) >> 8`, `(x << 4) & 0x0F`, or `x << 8` for a register of one byte. */
export function* shiftedAway(access: Access): Generator<Report> {
  const { register, operands, part, node, bits, via } = access;
  if (!bits || via === "copy" || register.onBus) return;
  const room = part ? maskOf(part) : allOnes(Math.max(widthOf(access), register.size));
  if (operands.some(({ sense, value }) => sense === "limit" && value.constant === 0n)) return;
  for (const { sense, value, shift, limit, inverted, site, moved } of operands) {
    if (sense !== "set" || !moved || value.constant !== undefined || inverted || shift === undefined) continue;
    const reaches = (limit ?? -1n) & (-1n << BigInt(Math.max(shift, 0))) & room;
    const name = textOfValue(site);
    // A macro may send each piece of one argument its own way.
    const isRepeated = operands.some((other) => other.site !== site && name && textOfValue(other.site) === name);
    if (reaches !== 0n || !name || isRepeated || rootOf(site) !== rootOf(node)) continue;
    if (part?.width === 1 && access.place.kind !== "member") continue;
    yield {
      at: site,
      message: `No bit of ${name} reaches ${register.name}: the shifts and masks on its way leave none in ${maskText(room)}.`,
    };
  }
}
