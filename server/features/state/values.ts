import type { Expected, LiveFigures, RegisterValue } from "../../../protocol/program";
import { allOnes } from "../../../svd/bits";
import { locate, type Range } from "../../c/lines";
import { writtenRangeOf } from "../../c/preprocess/origin";
import type { Family, Reader } from "../../program/families/family";
import type { Crystal } from "../../program/figures/crystal";
import type { Point } from "../../program/machine/points";
import type { Run } from "../../program/program";
import { briefText, figuresAt } from "./remarks";

/** Values and figures for the Peripherals view. */

function placeText({ source, start }: Range): string {
  return `${source.path.replace(/.*[\\/]/, "")}:${locate(source, start).line}`;
}

export function expectedAt({ crystal }: Run, { range, registers }: Point): Expected {
  const values = registers.written().map(({ register, writes }) => {
    const { address, size, all, unit } = register;
    const { value, unknown } = registers.peek(register);
    const last = writes.at(-1);
    const figures = briefText(figuresAt(unit, register, registers.read, crystal, true));
    return {
      address,
      size,
      value,
      known: all & ~unknown,
      figures,
      writtenAt: last ? placeText(writtenRangeOf(last.span)) : "",
    };
  });
  return { at: placeText(range), registers: values };
}

/** It asks for one register at a time, so that only those which the chip's present settings use are read. */
export function liveFigures(
  family: Family,
  crystal: Crystal,
  address: bigint,
  values: readonly RegisterValue[],
): LiveFigures {
  const register = family.registerAt(address);
  let needs: bigint | undefined;
  const read: Reader = ({ address: start, lsb, width }) => {
    let bits = 0n;
    for (let byte = lsb >> 3; byte * 8 < lsb + width; byte++) {
      const at = start + BigInt(byte);
      const known = values.find((each) => each.address <= at && at - each.address < each.size / 8);
      if (!known) return void (needs ??= at);
      bits |= ((known.value >> ((at - known.address) * 8n)) & 0xffn) << BigInt(byte * 8);
    }
    return (bits >> BigInt(lsb)) & allOnes(width);
  };
  const setsFigures = register?.unit.data.figures?.some(({ at }) => at[0] === register.name);
  if (!register || !setsFigures) return { text: "" };
  const text = briefText(
    figuresAt(register.unit, { address: register.address, all: allOnes(register.width) }, read, crystal, true),
  );
  return { text, needs };
}
