import { addTo } from "../../../base/lists";
import { formatHex } from "../../../svd/bits";
import type { ChipRegister } from "../../program/chip/chip";
import type { Location, Unit } from "../../program/families/family";
import { figuresOf, settingsOf, touches, type Figure, type Setting } from "../../program/figures/figures";
import { figureText } from "../../program/figures/text";
import type { Registers } from "../../program/machine/registers";
import type { Run } from "../../program/program";
import type { Bits } from "../../program/values/value";

/** Says in a few words what some writes have made of the chip. */

/** The bits of each register that count. */
export type Written = ReadonlyMap<ChipRegister, bigint>;

export interface Line {
  readonly subject: string;
  readonly text: string;
}

export interface Summary {
  readonly figures: readonly Figure[];
  readonly clocks: readonly Figure[];
  readonly pins: readonly Line[];
  readonly peripherals: readonly Line[];
}

/** `0x0000200C`; a digit with a bit that is not known is `?`. */
export function bitsText({ value, unknown }: Bits, size: number): string {
  const doubts = formatHex(unknown, size);
  return formatHex(value, size).replace(/(?<=.{2})./g, (digit, at: number) => (doubts[at] === "0" ? digit : "?"));
}

export function isClockTree({ data }: Unit): boolean {
  return !!data.global && !!data.figures;
}

/** The name that the chip's description has for a field's value, such as a pin's signal. */
function namedValue({ address, lsb, width }: Location, registers: Registers): string | undefined {
  const register = registers.chip.at(address + BigInt(lsb >> 3));
  const own = register && lsb - Number(register.address - address) * 8;
  const field = register?.described.svd[0]?.fields.find(
    (each) => each.lsb === own && each.width === width && each.selects,
  );
  const value = registers.read({ address, lsb, width });
  return field?.enumeratedValues.find((each) => each.value === value)?.name;
}

function linesOf(parts: readonly (readonly [string, string])[]): Line[] {
  const texts = new Map<string, string[]>();
  for (const [subject, text] of parts) addTo(texts, subject, text);
  return [...texts].map(([subject, each]) => ({ subject, text: each.join(", ") }));
}

/** With `isBrief`, what a caller hardly asks for is left out. */
export function summarise({ chip, crystal }: Run, registers: Registers, written: Written, isBrief: boolean): Summary {
  const isWritten = (location: Location): boolean =>
    [...written].some(([{ address }, mask]) => touches(location, address, mask));
  const touched = new Set([...written.keys()].map(({ unit }) => unit));
  const units = chip.family.units.filter((unit) => touched.has(unit) || (!isBrief && isClockTree(unit)));
  const figuresIn = (unit: Unit): Figure[] =>
    figuresOf(unit, registers.read, crystal).filter(
      ({ at }) =>
        (isClockTree(unit) && !isBrief) || at.some(isWritten) || (!isBrief && unit.data.figures?.length === 1),
    );
  const settings = units.flatMap((unit) => settingsOf(unit, registers.read));
  const rates = units.filter((unit) => !isClockTree(unit)).flatMap(figuresIn);
  const touchedSubjects = settings.filter(({ from }) => from.some(isWritten)).map(({ subject }) => subject);
  const subjects = new Set([...touchedSubjects, ...rates.map(({ peripheral }) => peripheral)]);
  const shown = settings.filter(({ subject, isDetail }) => subjects.has(subject) && !(isBrief && isDetail));
  const said = (setting: Setting): [string, string] => [
    setting.subject,
    (setting.function && namedValue(setting.function, registers)) ?? setting.text,
  ];
  const clocks = units.filter(isClockTree).flatMap(figuresIn);
  return {
    figures: [...clocks, ...rates],
    clocks,
    pins: linesOf(shown.filter(({ isPin }) => isPin).map(said)),
    peripherals: linesOf([
      ...rates
        .filter(({ isDetail }) => !isDetail)
        .map((figure) => [figure.peripheral, figureText(figure, !isBrief)] as const),
      ...shown.filter(({ isPin }) => !isPin).map(said),
    ]),
  };
}
