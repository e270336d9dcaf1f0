import { termsOf } from "../../protocol/descriptions";
import type { FieldInfo, RegisterInfo } from "../../protocol/devices";
import { extract, formatAddress, formatRange } from "../../svd/bits";
import { describeHazard } from "../debug/guard";
import { describeAbsence, type Reading } from "../debug/reading";
import { describeAccess, describeReset, firstLine } from "../values/labels";
import { formatField, formatNumber, type NumberFormat } from "../values/numbers";
import { addressOf, bitsOf, type TreeNode, type ValueNode } from "./nodes";

/** How a node looks. All of it is plain text. */
export interface Row {
  readonly label: string;
  /** The part of the label to mark as changed. */
  readonly highlight?: [number, number];
  readonly description?: string;
  readonly tooltip?: string;
  readonly icon: string;
  readonly color?: string;
}

const ABSENCE_ICONS = {
  stale: { icon: "history", color: "disabledForeground" },
  running: { icon: "debug-start", color: "disabledForeground" },
  failed: { icon: "error", color: "errorForeground" },
  unread: { icon: "ellipsis", color: "disabledForeground" },
} as const;

const CHOSEN = { neverRead: "never read", alwaysRead: "always read" } as const;

export function rowOf(node: TreeNode, reading: Reading | undefined, format: NumberFormat): Row {
  const label = node.name;
  switch (node.kind) {
    case "offer":
      return {
        label,
        icon: "cloud-download",
        description: termsOf(node.offer),
        tooltip: `Download the description of ${node.offer.part}: ${termsOf(node.offer)}`,
      };
    case "pins":
      return { label, icon: "pinned" };
    case "device": {
      const { description, file = "From the headers" } = node.device;
      return { label, icon: "circuit-board", description: firstLine(description), tooltip: lines(description, file) };
    }
    case "group":
      return { label, icon: "layers", description: `${node.members.length} peripherals` };
    case "cluster":
      return { label, icon: "symbol-namespace", description: addressText(addressOf(node)) };
    case "peripheral": {
      const { peripheral } = node;
      const description = beside(
        addressText(peripheral.address),
        peripheral.choice ? CHOSEN[peripheral.choice.list] : "",
        firstLine(peripheral.description),
      );
      return {
        label,
        icon: "chip",
        description,
        tooltip: lines(beside(label, addressText(peripheral.address)), peripheral.description),
      };
    }
    default:
      return reading ? liveRow(node, reading, format) : restingRow(node);
  }
}

function restingRow(node: ValueNode): Row {
  const { register, name: label } = node;
  if (node.kind === "register") {
    const description = beside(
      addressText(register.address),
      register.choice?.isOwn ? CHOSEN[register.choice.list] : "",
      firstLine(register.description),
    );
    return { label, icon: "symbol-variable", description, tooltip: registerTooltip(register) };
  }
  const description = beside(`[${formatRange(node.field)}]`, firstLine(node.field.description));
  return { label, icon: "symbol-field", description, tooltip: fieldTooltip(node.path, node.field) };
}

function liveRow(node: ValueNode, reading: Reading, format: NumberFormat): Row {
  const resting = restingRow(node);
  const { register, name } = node;
  const show = (value: bigint): string =>
    node.kind === "field" ? formatField(node.field, value, format) : formatNumber(value, register.size, format);

  if (node.kind === "field" && node.field.access === "write-only") return { ...resting, description: "write-only" };
  if (reading.state !== "value") {
    const absence = describeAbsence(reading);
    const description = reading.state === "stale" ? `${absence}: ${show(reading.value)}` : absence;
    const icon = reading.state === "unread" && reading.why ? { icon: "eye-closed" } : ABSENCE_ICONS[reading.state];
    return { label: name, description, tooltip: lines(description, resting.tooltip), ...icon };
  }

  const { value, previous = value } = reading;
  const label = `${name} = ${show(value)}`;
  if (extract(value ^ previous, bitsOf(node)) === 0n) {
    const description = node.kind === "field" ? resting.description : (reading.note ?? firstLine(register.description));
    return { ...resting, label, description };
  }
  return {
    ...resting,
    label,
    highlight: [`${name} = `.length, label.length],
    description: `was ${show(previous)}`,
    icon: "circle-filled",
    color: "charts.yellow",
  };
}

function registerTooltip(register: RegisterInfo): string {
  const { path, size, description, hazard, choice, writeProtected } = register;
  const facts = [
    `${size} bits`,
    describeAccess(register),
    writeProtected && "write-protected",
    describeReset(register),
  ];
  return lines(
    beside(path, addressText(register.address)),
    facts.filter(Boolean).join(", "),
    description,
    hazard && `Read only on request: ${describeHazard(hazard)}.`,
    choice?.list === "alwaysRead" ? "Listed in alwaysRead." : undefined,
  );
}

function fieldTooltip(path: string, field: FieldInfo): string {
  const values = field.enumeratedValues.map(
    ({ value, name, description }) => `${value ?? "Other"} = ${[name, description].filter(Boolean).join(": ")}`,
  );
  return lines(`${path} [${formatRange(field)}], ${describeAccess(field)}`, field.description, ...values);
}

function addressText(address: bigint | undefined): string {
  return address === undefined ? "" : formatAddress(address);
}

function beside(...parts: string[]): string {
  return parts.filter(Boolean).join(" · ");
}

function lines(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n");
}
