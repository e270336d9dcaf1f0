import { isDeepStrictEqual } from "node:util";

/** How long a row may keep the look of the stop before while its register is being read. */
export const PATIENCE_MS = 1000;

interface Canvas<Node> {
  /** How the row should look now. */
  draw(node: Node): unknown;
  isBeingRead(node: Node): boolean;
  redraw(nodes: Node[]): void;
}

/**
 * Redraws as few rows as it can, because VS Code loses a click on a row that it redraws meanwhile. After a step
 * most registers come back the same, so a row waits for its reply.
 */
export class Redraws<Node extends { readonly id: string }> {
  /** The rows on show, by id. One that is due for a redraw leaves until that has happened. */
  private readonly shown = new Map<string, { readonly node: Node; readonly look: unknown }>();
  private deadline: NodeJS.Timeout | undefined;

  constructor(private readonly canvas: Canvas<Node>) {}

  noteDrawn(node: Node, look: unknown): void {
    this.shown.set(node.id, { node, look });
  }

  /** Forgets the rows whose ids start so, or all. */
  forget(prefix = ""): void {
    for (const id of this.shown.keys()) if (id.startsWith(prefix)) this.shown.delete(id);
  }

  update(): void {
    const outdated = this.outdated();
    const due = outdated.filter((node) => !this.canvas.isBeingRead(node));
    if (due.length === outdated.length) this.cancelDeadline();
    else this.deadline ??= setTimeout(() => this.stopWaiting(), PATIENCE_MS);
    this.redraw(due);
  }

  dispose(): void {
    this.cancelDeadline();
  }

  private stopWaiting(): void {
    this.cancelDeadline();
    this.redraw(this.outdated());
  }

  private cancelDeadline(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
  }

  private outdated(): Node[] {
    return [...this.shown.values()]
      .filter(({ node, look }) => !isDeepStrictEqual(this.canvas.draw(node), look))
      .map(({ node }) => node);
  }

  private redraw(nodes: Node[]): void {
    for (const { id } of nodes) this.shown.delete(id);
    if (nodes.length > 0) this.canvas.redraw(nodes);
  }
}
