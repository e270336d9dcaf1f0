import type { Location, Reader, Unit } from "../families/family";
import { calculate, fillIn } from "../families/formula";
import type { FigureData } from "../families/schema";
import type { Crystal } from "./crystal";

/** Clocks, rates and settings, from whatever gives the registers' values: a run, or a chip on the bench. */

export interface Figure {
  readonly peripheral: string;
  readonly name: string;
  /** `Hz`, `baud` or `%`. */
  readonly unit: string;
  readonly value: number;
  /** The crystal is not known, and `value` is a multiple of what has this name. */
  readonly per: string | undefined;
  /** The chip's limit. */
  readonly most: number | undefined;
  /** The registers that set it. */
  readonly at: readonly Location[];
  readonly isDetail: boolean;
}

export interface Setting {
  /** A pin, or the peripheral. */
  readonly subject: string;
  readonly isPin: boolean;
  readonly text: string;
  /** The bits that its text is made from. */
  readonly from: readonly Location[];
  /** A field whose named value says it better. */
  readonly function: Location | undefined;
  readonly isDetail: boolean;
}

function figureOf(unit: Unit, data: FigureData, read: Reader, crystal: Crystal): Figure | undefined {
  const names = unit.names(read, crystal.frequency);
  if (data.when && !calculate(data.when, names)) return undefined;
  const absolute = calculate(data.value, names);
  const value = absolute ?? (crystal.frequency ? undefined : calculate(data.value, unit.names(read, 1)));
  if (value === undefined) return undefined;
  return {
    peripheral: unit.name,
    name: data.name,
    unit: data.unit,
    value,
    per: absolute === undefined ? crystal.name : undefined,
    most: data.most ? calculate(data.most, names) : undefined,
    at: data.at.flatMap((name) => unit.locate(name) ?? []),
    isDetail: !!data.detail,
  };
}

export function figuresOf(unit: Unit, read: Reader, crystal: Crystal): Figure[] {
  return (unit.data.figures ?? []).flatMap((data) => figureOf(unit, data, read, crystal) ?? []);
}

export function settingsOf(unit: Unit, read: Reader): Setting[] {
  return (unit.data.settings ?? []).flatMap(({ pin, when, text: template, function: field, detail }): Setting[] => {
    if (when && !calculate(when, unit.names(read, undefined))) return [];
    const from: Location[] = [];
    const noting: Reader = (location) => (from.push(location) > 0 ? read(location) : undefined);
    const text = fillIn(template, unit.names(noting, undefined));
    const named = field ? unit.locate(field) : undefined;
    return text ? [{ subject: pin ?? unit.name, isPin: !!pin, text, from, function: named, isDetail: !!detail }] : [];
  });
}

/** Whether some of a location's bits lie in the bytes from `address` on, under a mask of them. */
export function touches({ address: start, lsb, width }: Location, address: bigint, mask: bigint): boolean {
  const shift = (start - address) * 8n + BigInt(lsb);
  return shift > -64n && shift < 64n && ((((1n << BigInt(width)) - 1n) << shift) & mask) !== 0n;
}
