const WIDTH = 24;
const CLEAR_LINE = "\r\u001b[K";

/** A bar on standard error, shown only on a terminal. */
export class ProgressBar {
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly stream: NodeJS.WriteStream = process.stderr,
  ) {}

  step(label: string): void {
    this.done = Math.min(this.total, this.done + 1);
    if (!this.stream.isTTY) return;
    const bar = "#".repeat(Math.round((WIDTH * this.done) / this.total)).padEnd(WIDTH, "-");
    this.stream.write(
      CLEAR_LINE + `[${bar}] ${this.done}/${this.total} ${label}`.slice(0, (this.stream.columns || 80) - 1),
    );
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }
}
