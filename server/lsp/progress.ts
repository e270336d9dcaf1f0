import type {
  ProgressToken,
  WorkDoneProgressBegin,
  WorkDoneProgressEnd,
  WorkDoneProgressReport,
} from "vscode-languageserver-protocol";
import type { Connection } from "./connection";

/** A progress bar in the client, or nothing where the client has none. */
export interface Progress {
  /** The user has pressed its button. */
  isCancelled: boolean;
  report(done: number, total: number): void;
  end(): void;
}

export class ProgressBars {
  private readonly shown = new Map<ProgressToken, Progress>();
  private created = 0;

  constructor(
    private readonly connection: Connection,
    private readonly canCreate: boolean,
  ) {
    connection.onNotification("window/workDoneProgress/cancel", ({ token }) => {
      const progress = this.shown.get(token);
      if (progress) progress.isCancelled = true;
    });
  }

  /** For work whose request brought no token. */
  async create(title: string): Promise<Progress> {
    const token = this.canCreate ? `reglens-${++this.created}` : undefined;
    if (token) await this.connection.request("window/workDoneProgress/create", { token });
    return this.begin(title, token);
  }

  begin(title: string, token: ProgressToken | undefined): Progress {
    const send = (value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd): void => {
      if (token !== undefined) this.connection.notify("$/progress", { token, value });
    };
    const progress: Progress = {
      isCancelled: false,
      report: (done, total) =>
        send({ kind: "report", percentage: Math.floor((100 * done) / total), message: `${done} of ${total} files` }),
      end: () => {
        send({ kind: "end" });
        if (token !== undefined) this.shown.delete(token);
      },
    };
    if (token !== undefined) this.shown.set(token, progress);
    send({ kind: "begin", title, percentage: 0, cancellable: true });
    return progress;
  }
}
