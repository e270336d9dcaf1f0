import { ask, type Link } from "./adapter";
import type { LldbConsole } from "./traits";

const SETTING = "target.process.disable-memory-cache";

/** What the command prints. A command that failed is a success to the protocol, so only that tells. */
export async function runInLldb(link: Link, { prefix, context }: LldbConsole, command: string): Promise<string> {
  const args = { expression: prefix + command, context, frameId: await link.frameId() };
  return (await ask<{ result: string }>(link, "evaluate", args)).result ?? "";
}

/** Whether LLDB itself then says that its cache is off. */
export async function turnCacheOff(link: Link, lldb: LldbConsole): Promise<boolean> {
  try {
    await runInLldb(link, lldb, `settings set ${SETTING} true`);
    return /\(boolean\) = true/.test(await runInLldb(link, lldb, `settings show ${SETTING}`));
  } catch {
    return false;
  }
}
