import * as vscode from "vscode";
import type { Locator } from "../../protocol/devices";
import type { Offers } from "../descriptions/offers";
import type { Devices } from "../devices";
import type { Overlay } from "../program/overlay";
import type { Sessions } from "../sessions";
import { Caption } from "./caption";
import { itemOf } from "./items";
import { childrenOf, type Contents, locate, type TreeNode, type ValueNode } from "./nodes";
import type { Pins } from "./pins";
import { Redraws } from "./redraws";

const REVEAL_ATTEMPTS = 4;
const NOTHING: Contents = { devices: [], pinned: [], registersOf: async () => [] };

export class PeripheralTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<TreeNode[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView("reglens.peripherals", {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly redraws = new Redraws<ValueNode>({
    draw: (node) => this.draw(node),
    isBeingRead: ({ register }) => this.sessions.targetOf(register)?.isReading(register) ?? false,
    redraw: (nodes) => this.changed.fire(nodes),
  });
  private readonly caption: Caption;
  /** VS Code knows a node by its identity, and ignores a change to a copy. */
  private readonly nodes = new Map<string, TreeNode>();
  /** A refresh in the middle of a reveal makes VS Code lose its way. */
  private revealing: Promise<void> = Promise.resolve();

  constructor(
    private readonly devices: Devices,
    private readonly sessions: Sessions,
    private readonly pins: Pins,
    private readonly overlay: Overlay,
    private readonly offers: Offers,
  ) {
    this.caption = new Caption(this.view, devices, sessions, overlay);
    this.view.onDidChangeVisibility(() => this.updateValues());
    this.view.onDidCollapseElement(({ element }) => {
      this.redraws.forget(`${element.id}/`);
      // This makes VS Code ask for the children again when they are next shown.
      this.changed.fire([element]);
    });
  }

  async rebuild(): Promise<void> {
    this.caption.update();
    await this.revealing;
    this.redraws.forget();
    this.nodes.clear();
    this.changed.fire(undefined);
  }

  /** Reads what is shown or pinned. */
  async updateValues(): Promise<void> {
    this.caption.update();
    for (const register of await this.pins.registers()) void this.sessions.targetOf(register)?.read(register);
    await this.revealing;
    if (this.view.visible) this.redraws.update();
  }

  async reveal(locator: Locator): Promise<void> {
    const node = await locate(locator, (parent) => this.getChildren(parent));
    if (!node) return;
    const revealed = this.select(node);
    this.revealing = revealed.catch(() => undefined);
    await revealed;
  }

  async getChildren(parent?: TreeNode): Promise<TreeNode[]> {
    // VS Code disowns the fields of a register that it redraws until they are listed again, so those wait for nothing.
    const contents = parent?.kind === "register" ? NOTHING : await this.contents();
    return (await childrenOf(parent, contents)).map((node) => {
      if (!this.nodes.has(node.id)) this.nodes.set(node.id, node);
      return this.nodes.get(node.id) ?? node;
    });
  }

  getParent(node: TreeNode): TreeNode | undefined {
    return node.parent;
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    if (!("register" in node)) return itemOf(node);
    const item = this.draw(node);
    this.redraws.noteDrawn(node, item);
    return item;
  }

  dispose(): void {
    this.caption.dispose();
    this.redraws.dispose();
    this.view.dispose();
    this.changed.dispose();
  }

  /** Also starts a read, if the value at hand is out of date. */
  private draw(node: ValueNode): vscode.TreeItem {
    const { register } = node;
    const target = this.sessions.targetOf(register);
    void target?.read(register);
    const reading = target?.reading(register);
    return itemOf(node, reading, this.pins.has(register), (row) => this.overlay.adjust(row, node, reading));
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
    return {
      devices,
      offer: this.offers.current,
      pinned: await this.pins.registers(),
      registersOf: (each) => this.devices.registersOf(each),
    };
  }
}
