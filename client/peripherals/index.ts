import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ReadChoice } from "../../protocol/devices";
import { extract, formatAddress } from "../../svd/bits";
import { registerCommands } from "../commands";
import type { Offers } from "../descriptions/offers";
import type { Devices } from "../devices";
import type { Overlay } from "../program/overlay";
import { storeReadChoice } from "../project/store";
import { readNow } from "../read";
import type { Sessions } from "../sessions";
import { numberFormat, selectNumberFormat } from "../settings";
import { mentionAtCursor } from "../source/mentions";
import { readingAsC } from "../values/c-text";
import { formatNumber } from "../values/numbers";
import { editValue } from "./editing";
import {
  addressOf,
  bitsOf,
  fieldOf,
  placeOf,
  type PeripheralNode,
  type RegisterNode,
  type TreeNode,
  type ValueNode,
} from "./nodes";
import { Pins } from "./pins";
import { pickMatch } from "./search";
import { PeripheralTree } from "./tree";

export function activatePeripherals(
  client: LanguageClient,
  state: vscode.Memento,
  devices: Devices,
  sessions: Sessions,
  overlay: Overlay,
  offers: Offers,
): vscode.Disposable {
  const pins = new Pins(state, devices);
  const tree = new PeripheralTree(devices, sessions, pins, overlay, offers);
  const rebuild = (): Promise<unknown> =>
    Promise.all([
      setContext("hasRegisters", devices.all.length > 0),
      offers.current && setContext("peripheralsRequested", true),
      tree.rebuild(),
    ]);
  const setPinned = async ({ register }: RegisterNode, pinned: boolean): Promise<void> => {
    await pins.set(register, pinned);
    await tree.rebuild();
  };
  const choose = (list?: ReadChoice["list"]): ((node?: RegisterNode | PeripheralNode) => unknown) =>
    onRow((node) => {
      const id = node.kind === "register" ? node.register.device : node.device.id;
      return storeReadChoice(client, devices.all.find((device) => device.id === id)?.folders[0], node.path, list);
    });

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
    refreshValues: () => sessions.active?.refresh(),
    selectNumberFormat,
    openDefinition: onRow(openDefinition),
    copyAddress: onRow(copyAddress),
    copyValue: onRow((node: ValueNode) => copyValue(sessions, node)),
    copyExpression: onRow((node: ValueNode) => copyExpression(devices, node)),
    pinRegister: onRow((node: RegisterNode) => setPinned(node, true)),
    unpinRegister: onRow((node: RegisterNode) => setPinned(node, false)),
    readRegister: onRow(({ register }: RegisterNode) => readNow(sessions, register)),
    neverRead: choose("neverRead"),
    alwaysRead: choose("alwaysRead"),
    resetReadChoice: choose(),
    editValue: onRow((node: ValueNode) => editValue(sessions, node)),
  });

  return vscode.Disposable.from(
    tree,
    commands,
    devices.onDidChange(rebuild),
    offers.onDidChange(rebuild),
    sessions.onDidChange(() => tree.updateValues()),
    overlay.onDidChange(() => tree.updateValues()),
  );
}

/** VS Code passes no node for a row that it is redrawing, nor from a key binding. */
function onRow<Node extends TreeNode>(command: (node: Node) => unknown): (node?: Node) => unknown {
  return (node) => {
    if (!node)
      throw new Error("This needs a row of the Peripherals view. If you clicked one as it changed, try again.");
    return command(node);
  };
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

async function copyAddress(node: TreeNode): Promise<void> {
  const address = addressOf(node);
  if (address !== undefined) await vscode.env.clipboard.writeText(formatAddress(address));
}

async function copyValue(sessions: Sessions, node: ValueNode): Promise<void> {
  const reading = sessions.targetOf(node.register)?.reading(node.register);
  if (reading?.state !== "value") throw new Error(`${node.path} has no value now.`);
  const bits = bitsOf(node);
  const text = formatNumber(extract(reading.value, bits), bits.width, numberFormat());
  await vscode.env.clipboard.writeText(text.replaceAll("_", ""));
}

async function copyExpression(devices: Devices, node: ValueNode): Promise<void> {
  const spelling = await devices.spellingOf(node.register);
  await vscode.env.clipboard.writeText(readingAsC(node.register, spelling, fieldOf(node)));
}
