import path from "node:path";
import * as vscode from "vscode";
import { formatAddress, formatHex } from "../../svd/bits";
import type { Fault } from "./examine";
import type { Site } from "./stacked-frame";

/** The evidence under the sentence: the line first, since that is where the user goes next. */
export function rowsOf({ causes, address, site, status }: Fault): vscode.TreeItem[] {
  const words = { CFSR: status.cfsr, HFSR: status.hfsr };
  return [
    ...(site ? [siteRow(site)] : []),
    ...(address ? [row("location", `Address ${formatAddress(address.value)}`, address.text)] : []),
    ...causes.flatMap(({ flag, text }) => (flag ? [row("error", flag, text)] : [])),
    ...Object.entries(words).flatMap(([name, value]) =>
      value === undefined ? [] : [row("symbol-variable", `${name} = ${formatHex(value, 32)}`)],
    ),
  ];
}

function siteRow({ pc, source, isCaller }: Site): vscode.TreeItem {
  const stacked = pc === undefined ? "" : `stacked PC ${formatAddress(pc)}`;
  if (!source) return row("debug-stackframe", "No source line", stacked);
  const note = [isCaller && "the call before the fault", stacked].filter(Boolean).join(" · ");
  const selection = new vscode.Range(source.line - 1, 0, source.line - 1, 0);
  return {
    ...row("go-to-file", `${path.basename(source.path)}:${source.line}`, note),
    command: { title: "Open", command: "vscode.open", arguments: [vscode.Uri.file(source.path), { selection }] },
  };
}

function row(icon: string, label: string, description?: string): vscode.TreeItem {
  const text = [label, description].filter(Boolean).join(", ");
  return {
    label,
    description,
    tooltip: text,
    iconPath: new vscode.ThemeIcon(icon),
    accessibilityInformation: { label: text },
  };
}
