import { ask, type Link } from "./adapter";
import type { LldbConsole } from "./traits";

const SETTING = "target.process.disable-memory-cache";

/** Whether LLDB itself then says that its cache is off: a command that failed is a success to the protocol. */
export async function turnCacheOff(link: Link, { prefix, context }: LldbConsole): Promise<boolean> {
  const run = async (command: string): Promise<string> => {
    const args = { expression: prefix + command, context, frameId: await link.frameId() };
    return (await ask<{ result: string }>(link, "evaluate", args)).result ?? "";
  };
  try {
    await run(`settings set ${SETTING} true`);
    return /\(boolean\) = true/.test(await run(`settings show ${SETTING}`));
  } catch {
    return false;
  }
}
