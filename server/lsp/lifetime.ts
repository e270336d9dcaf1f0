import type { Connection } from "./connection";

const LOOK_MS = 3000;

/** Ends the server with its client. The status is 0 only after a `shutdown`, as the protocol has it. */
export class Lifetime {
  private isShutDown = false;

  constructor(connection: Connection, input: NodeJS.ReadableStream) {
    connection.onRequest("shutdown", () => void (this.isShutDown = true));
    connection.onNotification("exit", () => this.end());
    for (const event of ["end", "close"]) input.on(event, () => this.end());
  }

  /** An editor that crashes may leave the input open, in a child of its own. */
  endWith(processId: number): void {
    setInterval(() => {
      try {
        process.kill(processId, 0);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "ESRCH") this.end();
      }
    }, LOOK_MS).unref();
  }

  private end(): void {
    process.exit(this.isShutDown ? 0 : 1);
  }
}
