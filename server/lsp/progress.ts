import {
  type ProgressToken,
  WorkDoneProgressCancelNotification,
  WorkDoneProgressCreateRequest,
  type WorkDoneProgressReporter,
} from "vscode-languageserver";
import type { Shell } from "./shell";

interface CancellableBar {
  readonly bar: WorkDoneProgressReporter;
  /** The user has pressed its button. */
  isCancelled(): boolean;
}

/** Makes bars for work whose request brought none. The library's own would miss a click that overtakes the client's answer. */
export function barMaker({ connection, capabilities }: Shell): () => Promise<CancellableBar> {
  const cancelled = new Set<ProgressToken | undefined>();
  let made = 0;
  connection.onNotification(WorkDoneProgressCancelNotification.type, ({ token }) => void cancelled.add(token));
  return async () => {
    const token = capabilities.window?.workDoneProgress ? `reglens-${++made}` : undefined;
    if (token) await connection.sendRequest(WorkDoneProgressCreateRequest.type, { token });
    return { bar: connection.window.attachWorkDoneProgress(token), isCancelled: () => cancelled.has(token) };
  };
}

/** Shows a bar in the client, if it has any, for as long as `work` goes through files. */
export async function withProgress<Result>(
  bar: WorkDoneProgressReporter,
  title: string,
  work: (report: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  bar.begin(title, 0, undefined, true);
  try {
    return await work((done, total) => bar.report(Math.floor((100 * done) / total), `${done} of ${total} files`));
  } finally {
    bar.done();
  }
}
