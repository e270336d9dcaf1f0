import type { ExpectedValue } from "../../protocol/program";
import { allOnes, extract } from "../../svd/bits";
import type { Reading } from "../debug/reading";
import { bitsOf, type ValueNode } from "../peripherals/nodes";
import type { Row } from "../peripherals/rows";
import { formatField, formatNumber, type NumberFormat } from "../values/numbers";

/** How the code's values show in the Peripherals view. */

/** What the code leaves in a node's bits. The code may know a register by its bytes, or as a wider one. */
function partOf(
  node: ValueNode,
  all: readonly ExpectedValue[],
): { value: bigint; known: bigint; from: ExpectedValue } | undefined {
  const { address = -1n, size } = node.register;
  const parts = all.filter(
    (each) => each.address < address + BigInt(size / 8) && address < each.address + BigInt(each.size / 8),
  );
  const gathered = (key: "value" | "known"): bigint =>
    extract(
      parts.reduce((sum, each) => sum | (each[key] << ((each.address - address) * 8n)), 0n),
      bitsOf(node),
    );
  const from = parts.find(({ figures }) => figures) ?? parts[0];
  return from && { value: gathered("value"), known: gathered("known"), from };
}

function textOf(node: ValueNode, value: bigint, known: bigint, format: NumberFormat): string {
  const { lsb, width } = bitsOf(node);
  const doubt = allOnes(width) & ~known;
  if (doubt === 0n)
    return node.kind === "field"
      ? formatField(node.field, value << BigInt(lsb), format)
      : formatNumber(value, width, format);
  const style = node.kind === "field" || format === "binary" ? "binary" : "hex";
  const doubts = formatNumber(doubt, width, style);
  return formatNumber(value, width, style).replace(/(?<=.{2})[^_]/g, (digit, at: number) =>
    doubts[at] === "0" ? digit : "?",
  );
}

function beside(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}

/** With no board. */
export function withExpected(row: Row, node: ValueNode, all: readonly ExpectedValue[], format: NumberFormat): Row {
  const part = partOf(node, all);
  if (!part || part.known === 0n) return row;
  const { figures, writtenAt } = part.from;
  const description = node.kind === "register" ? beside(figures, writtenAt) : row.description;
  return { ...row, label: `${node.name} = ${textOf(node, part.value, part.known, format)}`, description };
}

/** In a session. */
export function withDifference(
  row: Row,
  node: ValueNode,
  reading: Reading,
  all: readonly ExpectedValue[],
  figures: string,
  format: NumberFormat,
): Row {
  if (reading.state !== "value") return row;
  const part = partOf(node, all);
  if (!part || ((extract(reading.value, bitsOf(node)) ^ part.value) & part.known) === 0n)
    return figures ? { ...row, description: beside(figures, row.description) } : row;
  const expected = `the code leaves ${textOf(node, part.value, part.known, format)}`;
  return {
    ...row,
    description: beside(expected, figures),
    tooltip: `Here ${expected}, last written at ${part.from.writtenAt}.\n${row.tooltip ?? ""}`,
    icon: "warning",
    color: "list.warningForeground",
  };
}
