import type {
  ProgressToken,
  WorkDoneProgressBegin,
  WorkDoneProgressEnd,
  WorkDoneProgressReport,
} from "vscode-languageserver-protocol";
import type { Connection } from "./wire/connection";

/** A progress bar in the client, or nothing where the client has none. */
export interface Progress {
  /** The user has pressed its button. */
  isCancelled(): boolean;
  report(done: number, total: number): void;
  end(): void;
}

const UNSEEN: Progress = { isCancelled: () => false, report: () => undefined, end: () => undefined };

export class ProgressBars {
  private readonly cancelled = new Set<ProgressToken>();
  private created = 0;

  constructor(
    private readonly connection: Connection,
    private readonly canCreate: boolean,
  ) {
    connection.onNotification("window/workDoneProgress/cancel", ({ token }) => this.cancelled.add(token));
  }

  /** For work whose request brought no token. */
  async create(title: string): Promise<Progress> {
    const token = this.canCreate ? `reglens-${++this.created}` : undefined;
    if (token) await this.connection.request("window/workDoneProgress/create", { token });
    return this.begin(title, token);
  }

  begin(title: string, token: ProgressToken | undefined): Progress {
    if (token === undefined) return UNSEEN;
    const send = (value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd): void =>
      this.connection.notify("$/progress", { token, value });
    send({ kind: "begin", title, percentage: 0, cancellable: true });
    return {
      isCancelled: () => this.cancelled.has(token),
      report: (done, total) =>
        send({ kind: "report", percentage: Math.floor((100 * done) / total), message: `${done} of ${total} files` }),
      end: () => send({ kind: "end" }),
    };
  }
}
