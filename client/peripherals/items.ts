import * as vscode from "vscode";
import type { ReadChoice } from "../../protocol/devices";
import { isStopped, type Reading } from "../debug/reading";
import { numberFormat } from "../settings";
import { addressOf, placeOf, type TreeNode } from "./nodes";
import { type Row, rowOf } from "./rows";

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export function itemOf(
  node: TreeNode,
  reading?: Reading,
  isPinned = false,
  adjust = (row: Row): Row => row,
): vscode.TreeItem {
  const { label, highlight, description, tooltip = label, icon, color } = adjust(rowOf(node, reading, numberFormat()));
  return {
    id: node.id,
    label: { label, highlights: highlight && [highlight] },
    description,
    tooltip,
    iconPath: new vscode.ThemeIcon(icon, color === undefined ? undefined : new vscode.ThemeColor(color)),
    collapsibleState: collapsibleState(node),
    command:
      node.kind === "offer"
        ? { title: label, command: "reglens.getDescription", arguments: [node.offer.part] }
        : undefined,
    contextValue: traitsOf(node, reading, isPinned).join(" "),
    accessibilityInformation: { label: [label, description].filter(Boolean).join(", ") },
  };
}

function collapsibleState(node: TreeNode): vscode.TreeItemCollapsibleState {
  if (node.kind === "offer" || node.kind === "field" || (node.kind === "register" && node.register.fields.length === 0))
    return None;
  return node.kind === "pins" ? Expanded : Collapsed;
}

/** The words that the menus' `when` clauses look for. */
function traitsOf(node: TreeNode, reading: Reading | undefined, isPinned: boolean): string[] {
  const traits: string[] = [node.kind];
  if (placeOf(node)) traits.push("placed");
  if (addressOf(node) !== undefined) traits.push("addressed");
  if (node.kind === "peripheral") traits.push(...choicesAfter(node.peripheral.choice));
  if (node.kind === "register") traits.push(...choicesAfter(node.register.choice));
  if (!("register" in node)) return traits;

  const { access } = node.kind === "field" ? node.field : node.register;
  if (reading?.state === "value") traits.push("valued");
  if (isStopped(reading) && access !== "read-only") traits.push("writable");
  if (node.kind === "register") {
    if (isStopped(reading)) traits.push("readable");
    traits.push(isPinned ? "pinned" : "loose");
  }
  return traits;
}

function choicesAfter(choice: ReadChoice | undefined): string[] {
  const others = { neverRead: ["allowable"], alwaysRead: ["forbiddable"] };
  return choice?.isOwn ? [...others[choice.list], "chosen"] : ["forbiddable", "allowable"];
}
