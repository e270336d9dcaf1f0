import type { Connection } from "./wire/connection";

const LOOK_MS = 3000;

/** Ends the server with its client. The status is 0 only after a `shutdown`, as the protocol has it. */
export class Lifetime {
  private isShutDown = false;

  constructor(connection: Connection, input: NodeJS.ReadableStream, output: NodeJS.WritableStream) {
    connection.onRequest("shutdown", () => void (this.isShutDown = true));
    connection.onNotification("exit", () => this.end());
    // The messages that came before the end of the input are still dealt with.
    for (const event of ["end", "close"]) input.on(event, () => connection.giveWay().then(() => this.end()));
    output.on("error", () => this.end());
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
