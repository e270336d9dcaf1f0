import type { DebugProtocol } from "@vscode/debugprotocol";
import { ask, type Link } from "./adapter";
import { evaluateInteger, parsePrinted } from "./evaluate";
import { runInLldb } from "./lldb";

/** One register's place in memory. It is always read and written whole, and alone. */
export interface Cell {
  readonly address: bigint;
  /** In bits. */
  readonly size: number;
  readonly bigEndian: boolean;
}

type Route = "standard" | "custom" | "evaluate";

const C_TYPES: Readonly<Record<number, string>> = {
  8: "unsigned char",
  16: "unsigned short",
  32: "unsigned int",
  64: "unsigned long long",
};

function readRoute({ traits, capabilities }: Link): Route {
  if (traits.hasOwnRequests) return "custom";
  return capabilities.supportsReadMemoryRequest ? "standard" : "evaluate";
}

function writeRoute({ traits, capabilities }: Link): Route {
  if (traits.hasOwnRequests) return "custom";
  return capabilities.supportsWriteMemoryRequest ? "standard" : "evaluate";
}

/** `evaluate` needs a stack frame, and the custom requests go unanswered until the target stops. So do LLDB's commands. */
export function mayReadWhileRunning(link: Link): boolean {
  const { liveWatch, lldb } = link.traits;
  return liveWatch ? liveWatch.isOn : !lldb && readRoute(link) === "standard";
}

/**
 * Through Cortex-Debug's Live Watch connection. A watch expression would become a variable object, which is cached, and
 * which GDB reads again at every refresh of the Live Watch view for the rest of the session. A command leaves nothing.
 */
export async function readCellLive(link: Link, cell: Cell): Promise<bigint> {
  const args = { expression: `-data-evaluate-expression "${lvalue(cell)}"`, context: "repl" };
  const { result = "" } = await ask<{ result: string }>(link, "liveEvaluate", args);
  // The result is GDB's record, as JSON.
  const value = parsePrinted(/"value","(\w+)/.exec(result)?.[1] ?? result);
  if (value === undefined) throw new Error(result || "Live Watch gave no value.");
  return BigInt.asUintN(byteCount(cell) * 8, value);
}

export async function readCell(link: Link, cell: Cell): Promise<bigint> {
  const count = byteCount(cell);
  const route = readRoute(link);
  if (route === "evaluate") return BigInt.asUintN(count * 8, await evaluateInteger(link, lvalue(cell)));

  const { address, bytes } = await (route === "standard" ? readStandard : readCustom)(link, cell);
  if (bytes.length === 0) throw new Error("The debugger returned no data.");
  if (bytes.length !== count) throw new Error(`The debugger returned ${bytes.length} of ${count} bytes.`);
  if (parsePrinted(String(address)) !== cell.address) throw new Error(`The debugger answered for address ${address}.`);
  return BigInt(`0x${(cell.bigEndian ? bytes : bytes.reverse()).toString("hex")}`);
}

interface Reply {
  readonly address: unknown;
  readonly bytes: Buffer;
}

async function readStandard(link: Link, cell: Cell): Promise<Reply> {
  // No `offset`: some adapters ignore it, and others leave it out of their reply.
  const args: DebugProtocol.ReadMemoryArguments = { memoryReference: reference(cell), count: byteCount(cell) };
  const reply = await ask<{ address: string; data: string; unreadableBytes: number }>(link, "readMemory", args);
  return { address: reply.address, bytes: Buffer.from(reply.unreadableBytes ? "" : (reply.data ?? ""), "base64") };
}

async function readCustom(link: Link, cell: Cell): Promise<Reply> {
  const args = { address: Number(cell.address), length: byteCount(cell) };
  const reply = await ask<{ startAddress: unknown; bytes: number[] }>(link, "read-memory", args);
  return { address: reply.startAddress, bytes: Buffer.from(reply.bytes ?? []) };
}

export async function writeCell(link: Link, cell: Cell, value: bigint): Promise<void> {
  const digits = value.toString(16).padStart(byteCount(cell) * 2, "0");
  const bytes = Buffer.from(digits, "hex");
  if (!cell.bigEndian) bytes.reverse();

  switch (writeRoute(link)) {
    case "standard": {
      const args = { memoryReference: reference(cell), data: bytes.toString("base64") };
      const { bytesWritten = bytes.length } = await ask<{ bytesWritten: number }>(link, "writeMemory", args);
      if (bytesWritten !== bytes.length)
        throw new Error(`The debugger wrote ${bytesWritten} of ${bytes.length} bytes.`);
      return;
    }
    case "custom":
      await ask(link, "write-memory", { address: Number(cell.address), data: bytes.toString("hex") });
      return;
    case "evaluate": {
      const { lldb } = link.traits;
      if (!lldb) return void (await evaluateInteger(link, `${lvalue(cell)} = 0x${digits}`));
      // LLDB gives the value of an assignment by reading the register.
      const printed = await runInLldb(link, lldb, `memory write --size ${bytes.length} ${reference(cell)} 0x${digits}`);
      const [failure] = /^error: .*/m.exec(printed) ?? [];
      if (failure) throw new Error(failure);
    }
  }
}

/** A register of 24 bits, say, lives in the next size that a bus can carry. */
export function byteCount({ size, address }: Cell): number {
  const count = [1, 2, 4, 8].find((bytes) => size <= bytes * 8);
  if (count === undefined) throw new Error(`A register of ${size} bits cannot be read in one access.`);
  // Byte-wide buses put 16-bit registers at odd addresses, and 32-bit buses put 64-bit ones on any word.
  if (count >= 4 && address % 4n !== 0n) throw new Error(`The address is not aligned for a ${size}-bit access.`);
  return count;
}

function reference({ address }: Cell): string {
  return `0x${address.toString(16)}`;
}

function lvalue(cell: Cell): string {
  return `*(volatile ${C_TYPES[byteCount(cell) * 8]} *)${reference(cell)}`;
}
