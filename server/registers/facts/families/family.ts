import { memoize, once } from "../../../../base/memoize";
import { numbered, readTable, type Line, type Table } from "./notation";
import * as avr from "./tables/avr";
import * as stm32 from "./tables/stm32";

/** A family's table, as far as it holds for one part. */
export interface Family {
  readonly table: Table;
  holds(line: Line): boolean;
}

/** The build puts each table in a file of its own, which is loaded when a part first asks for it. */
const TABLES: readonly (readonly [RegExp, () => Table])[] = [
  [/^STM32(?=[A-Z]+\d)/, once(() => readTable(stm32.STM32_TABLE))],
  [/^AT(?=MEGA|TINY|90)/, once(() => readTable(avr.AVR_TABLE))],
];

const families = new Map<string, Family>();

export function hasTable(part: string): boolean {
  return TABLES.some(([prefix]) => prefix.test(part));
}

export function familyOf(part: string | undefined): Family | undefined {
  const [prefix, load] = TABLES.find(([each]) => each.test(part ?? "")) ?? [];
  if (!part || !prefix || !load) return undefined;
  const table = load();
  const family = families.get(part) ?? {
    table,
    holds: memoize((line: Line) => table.holds(line, part.replace(prefix, ""))),
  };
  families.set(part, family);
  return family;
}

export function interruptsOf({ table, holds }: Family): Map<number, string> {
  const names = table.lines.find((line) => line.words[0] === "interrupts" && holds(line))?.cells[0];
  return new Map(numbered(names?.split(" ") ?? []).map(({ from, text }) => [Number(from), text]));
}
