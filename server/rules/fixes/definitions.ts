import { formatHex, lowestBit, maskOf } from "../../../svd/bits";
import type { BitRange } from "../../../svd/model";
import type { Token } from "../../c/preprocess/token";
import type { Definition } from "../../registers/headers/definitions";
import { bitsText } from "../../wording/registers";
import { placementOf } from "../evidence/header/placement";
import type { WrittenField } from "../evidence/header/written-fields";
import type { Edit, Fix } from "../rule";
import { fix, replace } from "./edits";

/** Fixes that change a number in a macro, in the notation that it has. */

const DIGITS = /^(0x[\da-f]+|0b[01]+|\d+)/i;

function numbersIn({ macro }: Definition): Token[] {
  return macro?.replacement.body.filter(({ kind }) => kind === "number") ?? [];
}

function numberOf({ text }: Token): bigint | undefined {
  const digits = DIGITS.exec(text)?.[0];
  return digits === undefined || /^0\d/.test(digits) ? undefined : BigInt(digits);
}

function respelled({ text }: Token, number: bigint): string {
  return text.replace(DIGITS, (digits) => {
    if (/^0b/i.test(digits)) return `0b${number.toString(2)}`;
    if (!/^0x/i.test(digits)) return String(number);
    const hex = formatHex(number, (digits.length - 2) * 4);
    return /[a-f]/.test(digits) ? hex.toLowerCase() : hex;
  });
}

function isAmount({ source, start }: Token): boolean {
  return /<<[\s(]*$/.test(source.text.slice(Math.max(start - 8, 0), start));
}

/** Nothing, unless the macro has that number just once, besides the amounts of its shifts. */
export function changeNumber(definition: Definition, from: bigint, to: bigint): Edit | undefined {
  const [token, ...others] = numbersIn(definition).filter((each) => numberOf(each) === from && !isAmount(each));
  return token && others.length === 0 ? replace(token, respelled(token, to)) : undefined;
}

export function changeShift(definition: Definition, from: number, to: number): Edit | undefined {
  const numbers = numbersIn(definition);
  const token = numbers.findLast((each) => numberOf(each) === BigInt(from) && (numbers.length === 1 || isAmount(each)));
  return token && replace(token, respelled(token, BigInt(to)));
}

function editsToMove(
  { definition, constants, bits, lsb, width, widthUnknown }: WrittenField,
  to: BitRange,
): (Edit | undefined)[] {
  const position = constants.find(({ role }) => role === "position")?.definition;
  const placement = placementOf(definition);
  const moves = lsb === to.lsb ? [] : [changeShift(position ?? definition, lsb, to.lsb)];
  if (placement?.kind === "hex" && placement.bits === bits)
    return [changeNumber(definition, bits, maskOf(to)), ...(position ? moves : [])];
  const ones = bits >> BigInt(lowestBit(bits));
  const isResized = !widthUnknown && width !== to.width;
  return [...moves, ...(isResized ? [changeNumber(definition, ones, maskOf({ lsb: 0, width: to.width }))] : [])];
}

export function moveField(field: WrittenField, to: BitRange): Fix | undefined {
  const isInOneFile = field.constants.every(
    ({ definition }) => definition.range.source === field.definition.range.source,
  );
  return isInOneFile ? fix(`Put it at ${bitsText(to)}`, editsToMove(field, to)) : undefined;
}
