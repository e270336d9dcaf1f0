import { Worker } from "node:worker_threads";
import type { Source } from "../c/source";
import type { Workspace } from "../project/context";
import type { Project } from "../project/project";
import type { Checker } from "./checker";

/** All that a thread needs to see the project as it is now. */
export interface Start {
  readonly workspace: Workspace;
  readonly documents: readonly Source[];
}

export type Call = { readonly open: string } | { readonly check: readonly string[] };

/** A checker on a thread of its own, which reads the project afresh. */
export function checkerThread(project: Project): Checker {
  const documents = project.files.openFiles().map((file) => project.read(file));
  const workerData: Start = { workspace: project.workspace, documents };
  const worker = new Worker(new URL("check-worker.js", import.meta.url), { workerData });
  let file = "";
  let failure: Error | undefined;
  let asked: { resolve(answer: never): void; reject(error: Error): void } | undefined;
  worker.on("message", (answer) => asked?.resolve(answer as never));
  worker.on("error", (cause) => asked?.reject((failure = new Error(`${file}: ${cause.message}`, { cause }))));

  const ask = <Answer>(call: Call): Promise<Answer> =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      asked = { resolve, reject };
      worker.postMessage(call);
    });
  return {
    open: (path) => ask({ open: (file = path) }),
    check: (claimed) => ask({ check: claimed }),
    close: () => void worker.terminate(),
  };
}
