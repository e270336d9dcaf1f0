import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import type { Locator } from "../../protocol/devices";
import type { Reading } from "../debug/reading";
import type { Devices } from "../devices";
import type { Sessions } from "../sessions";
import { numberFormat } from "../settings";
import { addressOf, childrenOf, type Contents, locate, placeOf, type RegisterNode, type TreeNode } from "./nodes";
import type { Pins } from "./pins";
import { rowOf } from "./rows";

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
const REVEAL_ATTEMPTS = 4;

export class PeripheralTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<TreeNode[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView("reglens.peripherals", {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  /** The registers whose parents are all expanded, by id, each with how it was last drawn. */
  private readonly shown = new Map<string, { readonly node: RegisterNode; readonly drawn: vscode.TreeItem }>();
  /** VS Code knows a node by its identity, and ignores a change to a copy. */
  private readonly nodes = new Map<string, TreeNode>();
  /** A refresh in the middle of a reveal makes VS Code lose its way. */
  private revealing: Promise<void> = Promise.resolve();

  constructor(
    private readonly devices: Devices,
    private readonly sessions: Sessions,
    private readonly pins: Pins,
  ) {
    this.view.onDidChangeVisibility(() => this.updateValues());
    this.view.onDidCollapseElement(({ element }) => {
      for (const id of this.shown.keys()) if (id.startsWith(`${element.id}/`)) this.shown.delete(id);
      // This makes VS Code ask for the children again when they are next shown.
      this.changed.fire([element]);
    });
  }

  async rebuild(): Promise<void> {
    const [only, ...others] = this.devices.all;
    this.view.description = others.length === 0 ? only?.name : undefined;
    await this.revealing;
    this.shown.clear();
    this.nodes.clear();
    this.changed.fire(undefined);
  }

  /** Reads what is shown or pinned. Only rows that differ are redrawn, because a redraw swallows a click. */
  async updateValues(): Promise<void> {
    for (const register of await this.pins.registers()) void this.sessions.targetOf(register)?.read(register);
    await this.revealing;
    if (!this.view.visible) return;
    const outdated = [...this.shown.values()].filter(({ node, drawn }) => !isDeepStrictEqual(this.draw(node), drawn));
    if (outdated.length > 0) this.changed.fire(outdated.map(({ node }) => node));
  }

  async reveal(locator: Locator): Promise<void> {
    const node = await locate(locator, (parent) => this.getChildren(parent));
    if (!node) return;
    const revealed = this.select(node);
    this.revealing = revealed.catch(() => undefined);
    await revealed;
  }

  async getChildren(parent?: TreeNode): Promise<TreeNode[]> {
    return (await childrenOf(parent, await this.contents())).map((node) => {
      if (!this.nodes.has(node.id)) this.nodes.set(node.id, node);
      return this.nodes.get(node.id) ?? node;
    });
  }

  getParent(node: TreeNode): TreeNode | undefined {
    return node.parent;
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    const drawn = this.draw(node);
    if (node.kind === "register") this.shown.set(node.id, { node, drawn });
    return drawn;
  }

  dispose(): void {
    this.view.dispose();
    this.changed.dispose();
  }

  private draw(node: TreeNode): vscode.TreeItem {
    const target = "register" in node ? this.sessions.targetOf(node.register) : undefined;
    if ("register" in node) void target?.read(node.register);
    const reading = "register" in node ? target?.reading(node.register) : undefined;
    const { label, highlight, description, tooltip = label, icon, color } = rowOf(node, reading, numberFormat());
    return {
      id: node.id,
      label: { label, highlights: highlight && [highlight] },
      description,
      tooltip,
      iconPath: new vscode.ThemeIcon(icon, color === undefined ? undefined : new vscode.ThemeColor(color)),
      collapsibleState: collapsibleState(node),
      contextValue: this.traits(node, reading).join(" "),
      accessibilityInformation: { label: [label, description].filter(Boolean).join(", ") },
    };
  }

  /** A hidden view saves up its refreshes, and catches up in the middle of the reveal that shows it. */
  private async select(node: TreeNode): Promise<void> {
    for (let attempt = 0; attempt < REVEAL_ATTEMPTS; attempt++) {
      const wasVisible = this.view.visible;
      await this.view.reveal(node, { focus: true, expand: true });
      if (wasVisible && this.view.selection[0]?.id === node.id) return;
    }
  }

  private async contents(): Promise<Contents> {
    const devices = await this.devices.loaded();
    return { devices, pinned: await this.pins.registers(), registersOf: (each) => this.devices.registersOf(each) };
  }

  /** The words that the menus' `when` clauses look for. */
  private traits(node: TreeNode, reading: Reading | undefined): string[] {
    const traits: Record<string, unknown> = {
      [node.kind]: true,
      placed: placeOf(node),
      addressed: addressOf(node) !== undefined,
    };
    if ("register" in node) {
      const stopped = reading !== undefined && reading.state !== "running";
      const { access } = node.kind === "field" ? node.field : node.register;
      traits.valued = reading?.state === "value";
      traits.readable = stopped && node.kind === "register";
      traits.writable = stopped && access !== "read-only";
      traits[this.pins.has(node.register) ? "pinned" : "loose"] = node.kind === "register";
    }
    return Object.keys(traits).filter((trait) => traits[trait]);
  }
}

function collapsibleState(node: TreeNode): vscode.TreeItemCollapsibleState {
  if (node.kind === "field" || (node.kind === "register" && node.register.fields.length === 0)) return None;
  return node.kind === "pins" ? Expanded : Collapsed;
}
