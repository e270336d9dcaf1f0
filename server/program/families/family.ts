import { addTo } from "../../../base/lists";
import avr from "./avr.json";
import cortexM from "./cortex-m.json";
import { calculate, type Names } from "./formula";
import type { ClockSource, FamilyData, Patterns, UnitData } from "./schema";
import stm32 from "./stm32.json";
import stm32f0 from "./stm32f0.json";
import stm32f1 from "./stm32f1.json";
import stm32f4 from "./stm32f4.json";
import stm32g0 from "./stm32g0.json";
import stm32g4 from "./stm32g4.json";
import stm32l4 from "./stm32l4.json";

/** The general ones first. */
export const FAMILIES: readonly FamilyData[] = [
  cortexM,
  stm32,
  stm32f0,
  stm32f1,
  stm32f4,
  stm32g0,
  stm32g4,
  stm32l4,
  avr,
];

/** Some bits, counted from bit 0 of the byte at an address. */
export interface Location {
  readonly address: bigint;
  readonly lsb: number;
  readonly width: number;
}

/** Gives nothing unless all of the bits are known. */
export type Reader = (location: Location) => bigint | undefined;

/** How the chip in hand is called, and where it has things. */
export interface Part {
  /** The most exact first. */
  readonly names: readonly string[];
  baseOf(peripheral: string): bigint | undefined;
  /** The register that a macro stands for. */
  locate(macro: string): Location | undefined;
}

export interface UnitRegister extends Location {
  readonly name: string;
  readonly unit: Unit;
  readonly reset: { readonly value: bigint; readonly unknown: bigint } | undefined;
}

const REGISTER = /^(\w+)(?: = (\w+))?(?: \? (\w+))?$/;
const FIELD = /^(\w+)(?: (\d+)(?:([:x])(\d+))?)?$/;

function expanded(data: UnitData, mark: string, words: string | undefined): UnitData[] {
  const text = JSON.stringify(data);
  return words === undefined
    ? [data]
    : words.split(" ").map((word) => JSON.parse(text.replaceAll(mark, word)) as UnitData);
}

function merged(parts: readonly UnitData[]): UnitData {
  const all: Record<string, unknown> = {};
  for (const [key, value] of parts.flatMap((part) => Object.entries(part) as [string, unknown][])) {
    if (Array.isArray(value)) all[key] = [...((all[key] as unknown[] | undefined) ?? []), ...(value as unknown[])];
    else all[key] = typeof value === "object" ? Object.assign(all[key] ?? {}, value) : value;
  }
  return all as unknown as UnitData;
}

/** One peripheral, with what its family's data says of it. */
export class Unit {
  readonly registers = new Map<string, UnitRegister>();
  private whole: UnitData | undefined;

  constructor(
    readonly name: string,
    readonly base: bigint | undefined,
    private readonly parts: readonly UnitData[],
    readonly family: Family,
  ) {}

  get data(): UnitData {
    return (this.whole ??= merged(this.parts.flatMap((part) => expanded(part, "@", part.repeat))));
  }

  locate(field: string): Location | undefined {
    const [, name = "", first, mark, second] = FIELD.exec(this.data.fields?.[field] ?? field) ?? [];
    const register = this.registers.get(name);
    if (!register || first === undefined) return register;
    const [a, b] = [Number(first), Number(second ?? first)];
    return { address: register.address, ...(mark === "x" ? { lsb: a * b, width: a } : { lsb: b, width: a - b + 1 }) };
  }

  defines(name: string): boolean {
    return this.data.values?.[name] !== undefined || !!this.locate(name);
  }

  /** What the names in its formulas come to. `source` is the crystal's frequency. */
  names(read: Reader, source: number | undefined): Names {
    const names: Names = (name) => {
      if (name === "SOURCE") return source;
      if (name === "BASE") return Number(this.base);
      const formula = this.data.values?.[name];
      if (formula !== undefined) return calculate(formula, names);
      const location = this.locate(name);
      const bits = location && read(location);
      if (location) return bits === undefined ? undefined : Number(bits);
      return this.family.globals.findLast((unit) => unit.defines(name))?.names(read, source)(name);
    };
    return names;
  }
}

/** All that the data says of one chip. */
export class Family {
  readonly units: Unit[] = [];
  readonly globals: Unit[] = [];
  readonly source: ClockSource | undefined;
  readonly enables: readonly (readonly string[])[];
  private readonly files: readonly FamilyData[];
  private readonly byByte = new Map<bigint, UnitRegister>();
  private readonly patterns = new Map<keyof Patterns, RegExp>();

  constructor(private readonly part: Part) {
    // One name stands for the chip, so that the headers of a related part do not bring their facts too.
    const specific = FAMILIES.slice(1);
    const fits = (pattern: string | undefined, name: string): boolean =>
      !pattern || new RegExp(pattern, "i").test(name);
    const name = part.names.find((each) => specific.some(({ devices }) => fits(devices, each))) ?? part.names[0] ?? "";
    this.files = FAMILIES.filter(({ devices }) => fits(devices, name));
    this.source = this.files.findLast(({ source }) => source)?.source;
    this.enables = this.files.flatMap(({ enables }) => enables ?? []);
    const byPeripheral = new Map<string, UnitData[]>();
    for (const unit of this.files.flatMap(({ units }) => units).filter(({ devices }) => fits(devices, name)))
      for (const each of expanded(unit, "#", unit.each)) addTo(byPeripheral, each.peripheral, each);
    for (const [peripheral, parts] of byPeripheral) this.add(peripheral, parts);
  }

  registerAt(address: bigint): UnitRegister | undefined {
    return this.byByte.get(address);
  }

  matches(kind: keyof Patterns, path: string): boolean {
    const pattern =
      this.patterns.get(kind) ?? new RegExp(["$^", ...this.files.flatMap((file) => file[kind] ?? [])].join("|"), "i");
    this.patterns.set(kind, pattern);
    return pattern.test(path);
  }

  private add(peripheral: string, all: readonly UnitData[]): void {
    const stated = all.find(({ base }) => base)?.base;
    const base = stated ? BigInt(stated) : this.part.baseOf(peripheral);
    const placed = (spec = ""): Location | undefined => {
      const where = REGISTER.exec(spec)?.[1] ?? "";
      if (!/^\d/.test(where)) return this.part.locate(where);
      return base === undefined ? undefined : { address: base + BigInt(where), lsb: 0, width: 32 };
    };
    const parts = all.filter(({ registers = {} }) => Object.values(registers).every(placed));
    const unit = new Unit(peripheral, base, parts, this);
    for (const [name, spec] of parts.flatMap(({ registers = {} }) => Object.entries(registers))) {
      const [, , value, unknown = "0"] = REGISTER.exec(spec ?? "") ?? [];
      const reset =
        value === undefined ? unit.registers.get(name)?.reset : { value: BigInt(value), unknown: BigInt(unknown) };
      const register = { ...(placed(spec) as Location), name, unit, reset };
      unit.registers.set(name, register);
      for (let i = 0; i < register.width / 8; i++) this.byByte.set(register.address + BigInt(i), register);
    }
    if (unit.registers.size === 0 && !stated) return;
    this.units.push(unit);
    if (parts.some(({ global }) => global)) this.globals.push(unit);
  }
}
