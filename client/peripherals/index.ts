import * as vscode from "vscode";
import { extract, formatAddress } from "../../svd/bits";
import { readingAsC } from "../values/c-text";
import { registerCommands } from "../commands";
import type { Devices } from "../devices";
import { formatNumber } from "../values/numbers";
import type { Sessions } from "../sessions";
import { numberFormat, selectNumberFormat } from "../settings";
import { mentionAtCursor } from "../source/mentions";
import { editValue } from "./editing";
import { addressOf, type FieldNode, placeOf, type RegisterNode, type TreeNode } from "./nodes";
import { Pins } from "./pins";
import { pickMatch } from "./search";
import { PeripheralTree } from "./tree";

type ValueNode = RegisterNode | FieldNode;

export function activatePeripherals(state: vscode.Memento, devices: Devices, sessions: Sessions): vscode.Disposable {
  const pins = new Pins(state, devices);
  const tree = new PeripheralTree(devices, sessions, pins);
  const fieldOf = (node: ValueNode): FieldNode["field"] | undefined => (node.kind === "field" ? node.field : undefined);
  const pin = (pinned: boolean) => (node: RegisterNode) => pins.set(node.register, pinned).then(() => tree.rebuild());

  const commands = registerCommands({
    async showPeripherals() {
      await setContext("peripheralsRequested", true);
      await vscode.commands.executeCommand("reglens.peripherals.focus");
    },
    async searchRegisters() {
      const match = await pickMatch(devices, "Search registers", () => true);
      if (match) await tree.reveal(match);
    },
    async revealRegister() {
      const mention = await mentionAtCursor(devices, sessions);
      if (!mention) throw new Error("There is no register at the cursor.");
      if (!mention.listed) throw new Error(`${mention.register.path} is not in the tree: no device lists it.`);
      await tree.reveal(mention.listed);
    },
    openDefinition,
    copyAddress(node: TreeNode) {
      const address = addressOf(node);
      return address !== undefined && vscode.env.clipboard.writeText(formatAddress(address));
    },
    copyValue(node: ValueNode) {
      const reading = sessions.targetOf(node.register)?.reading(node.register);
      if (reading?.state !== "value") throw new Error(`${node.path} has no value now.`);
      const range = fieldOf(node) ?? { lsb: 0, width: node.register.size };
      const text = formatNumber(extract(reading.value, range), range.width, numberFormat());
      return vscode.env.clipboard.writeText(text.replaceAll("_", ""));
    },
    async copyExpression(node: ValueNode) {
      const spelling = await devices.ask("reglens/spelling", { source: devices.source, register: node.register });
      await vscode.env.clipboard.writeText(readingAsC(node.register, spelling, fieldOf(node)));
    },
    pinRegister: pin(true),
    unpinRegister: pin(false),
    readRegister: ({ register }: RegisterNode) => sessions.stoppedTargetOf(register).readOnRequest(register),
    editValue: (node: ValueNode) => editValue(sessions, node.register, fieldOf(node)),
    refreshValues: () => sessions.active?.note("memory-changed"),
    selectNumberFormat,
  });

  return vscode.Disposable.from(
    tree,
    commands,
    devices.onDidChange(() => Promise.all([setContext("hasRegisters", devices.all.length > 0), tree.rebuild()])),
    sessions.onDidChange(() => tree.updateValues()),
  );
}

function setContext(key: string, value: boolean): Thenable<unknown> {
  return vscode.commands.executeCommand("setContext", `reglens.${key}`, value);
}

async function openDefinition(node: TreeNode): Promise<void> {
  const place = placeOf(node);
  if (!place) return;
  const position = new vscode.Position(place.line - 1, place.column - 1);
  await vscode.window.showTextDocument(vscode.Uri.file(place.path), {
    selection: new vscode.Range(position, position),
  });
}
