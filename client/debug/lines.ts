import type { DebugProtocol } from "@vscode/debugprotocol";
import { ask, type Link } from "./adapter";
import { parsePrinted } from "./evaluate";
import { runInLldb } from "./lldb";

export interface SourceLine {
  readonly path: string;
  readonly line: number;
}

type Disassembly = NonNullable<DebugProtocol.DisassembleResponse["body"]>;

/** The line of the instruction at an address. */
export async function lineAt(link: Link, address: bigint): Promise<SourceLine | undefined> {
  const memoryReference = `0x${address.toString(16)}`;
  const { lldb } = link.traits;
  // lldb-dap's disassembly has a line only where one begins.
  if (lldb) {
    const text = await runInLldb(link, lldb, `source info --address ${memoryReference}`);
    const [, path, line] = /^\[0x\S+\): (.+?):(\d+)(?::\d+)?\r?$/m.exec(text) ?? [];
    return path === undefined ? undefined : { path, line: Number(line) };
  }
  const { instructions } = await ask<Disassembly>(link, "disassemble", { memoryReference, instructionCount: 1 });
  const { location, line } = instructions?.find((each) => parsePrinted(each.address) === address) ?? {};
  const path = localPath(location);
  return path && line ? { path, line } : undefined;
}

/** In a remote window, VS Code turns the paths in a reply into its own URIs before it hands the reply on. */
export function localPath(source: DebugProtocol.Source | undefined): string | undefined {
  const [, escaped] = /^[a-z][\w-]+:\/\/[^/]*(.*)/.exec(source?.path ?? "") ?? [];
  return escaped === undefined ? source?.path : decodeURIComponent(escaped);
}
