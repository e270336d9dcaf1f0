import type { RegisterInfo } from "../../protocol/devices";
import { extract, formatHex, formatRange, maskOf } from "../../svd/bits";
import { undefinedAtReset } from "../values/labels";
import { formatField } from "../values/numbers";

export interface Side {
  readonly title: string;
  readonly values: ReadonlyMap<string, bigint>;
}

/** A bit that has no reset value cannot differ from it, and so is taken from `values`. */
export function resetValues(registers: readonly RegisterInfo[], values: Side["values"]): Side {
  const known = registers.flatMap((register) => {
    const { path, resetValue } = register;
    const [value, open] = [values.get(path), undefinedAtReset(register)];
    return resetValue === undefined || value === undefined
      ? []
      : [[path, (resetValue & ~open) | (value & open)] as const];
  });
  return { title: "reset values", values: new Map(known) };
}

/** A plain-text report of the registers that differ, field by field. */
export function compare(before: Side, after: Side, registers: readonly RegisterInfo[]): string {
  const byPath = new Map(registers.map((register) => [register.path, register]));
  const shared = [...before.values].flatMap(([path, old]) => {
    const now = after.values.get(path);
    return now === undefined ? [] : [{ path, old, now }];
  });
  const changed = shared.filter(({ old, now }) => old !== now);
  const blocks = [
    `${before.title} → ${after.title}\n${changed.length} of ${shared.length} registers differ.`,
    ...changed.map(({ path, old, now }) => block(path, byPath.get(path), old, now)),
    onlyIn(before, after),
    onlyIn(after, before),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function block(path: string, register: RegisterInfo | undefined, old: bigint, now: bigint): string {
  const { size = 32, fields = [] } = register ?? {};
  const changed = fields.filter((field) => extract(old ^ now, field) !== 0n).reverse();
  const rows = changed.map((field) => ({
    name: `${field.name} [${formatRange(field)}]`,
    change: `${formatField(field, old, "hex")} → ${formatField(field, now, "hex")}`,
  }));
  const unnamed = fields.reduce((bits, field) => bits & ~maskOf(field), old ^ now);
  if (fields.length > 0 && unnamed !== 0n) {
    rows.push({ name: "other bits", change: `${formatHex(old & unnamed, size)} → ${formatHex(now & unnamed, size)}` });
  }
  const width = Math.max(...rows.map(({ name }) => name.length));
  const lines = rows.map(({ name, change }) => `  ${name.padEnd(width)}  ${change}`);
  return [`${path}  ${formatHex(old, size)} → ${formatHex(now, size)}`, ...lines].join("\n");
}

function onlyIn(side: Side, other: Side): string {
  const paths = [...side.values.keys()].filter((path) => !other.values.has(path));
  return paths.length > 0 ? [`Only in ${side.title}:`, ...paths].join("\n  ") : "";
}
