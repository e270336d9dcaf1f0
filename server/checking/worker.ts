import { parentPort, workerData } from "node:worker_threads";
import { Project } from "../project/project";
import { Service } from "../service";
import { checkerOn } from "./checker";
import type { Call, Start } from "./thread";

// The entry of a checker's thread. A failure here ends the thread, and reaches `thread.ts` as its error.
const { workspace, documents } = workerData as Start;
const project = new Project(workspace.folders, workspace.overrides);
for (const { path, text } of documents) project.setDocument(path, text);
const checker = checkerOn(new Service(project));

parentPort?.on("message", async (call: Call) =>
  parentPort?.postMessage(await ("open" in call ? checker.open(call.open) : checker.check(call.check))),
);
