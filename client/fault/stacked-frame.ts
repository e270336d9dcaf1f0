import type { DebugProtocol } from "@vscode/debugprotocol";
import type { SourceLine } from "../debug/lines";

/** Finds the instruction that a Cortex-M exception interrupted. */

export interface Core {
  /** From the top. */
  readonly frames: readonly DebugProtocol.StackFrame[];
  /** As it is in the top frame. */
  register(name: "sp" | "lr" | "psp"): Promise<bigint | undefined>;
  word(address: bigint): Promise<bigint | undefined>;
  lineAt(address: bigint): Promise<SourceLine | undefined>;
}

export interface Site {
  readonly pc?: bigint;
  readonly source?: SourceLine;
  /** The PC has no line, as after a wild jump, and `source` is that of the call before it. */
  readonly isCaller: boolean;
}

/** The core stacks R0 to R3, R12, and then these. */
const [LR, PC, XPSR] = [20n, 24n, 28n];
const WORD = 4n;
/** How far a handler's own pushes are searched. */
const SEARCHED_BYTES = 256n;
const USES_PSP = 4n;
const TO_THREAD = 8n;
/** What GDB and probe-rs call the frame that stands for the exception itself. */
const EXCEPTION_FRAME = /<signal handler called>|<Cause: /;

/** Code and RAM. A stack pointer or a PC that has gone astray must not lead to a read of a peripheral. */
export function isMemory(address: bigint): boolean {
  return (address >= 0n && address < 0x4000_0000n) || (address >= 0x6000_0000n && address < 0xa000_0000n);
}

const isExcReturn = (value: bigint | undefined): value is bigint =>
  value !== undefined && value >> 7n === 0x1ff_ffffn && (value & 2n) === 0n;

export async function faultSite(core: Core): Promise<Site | undefined> {
  const entry = await exceptionEntry(core);
  // Older debuggers unwind every exception on the main stack.
  if (entry && entry.excReturn & USES_PSP) return siteAt(core, await core.register("psp"));
  return unwoundSite(core.frames) ?? (entry && siteAt(core, await frameAbove(core, entry.from, entry.excReturn)));
}

/** The handler still has EXC_RETURN in LR, or has pushed it before its first call. */
async function exceptionEntry(core: Core): Promise<{ excReturn: bigint; from: bigint } | undefined> {
  const [sp, lr] = [await core.register("sp"), await core.register("lr")];
  if (sp === undefined) return undefined;
  if (isExcReturn(lr)) return { excReturn: lr, from: sp };
  for (let address = sp; address < sp + SEARCHED_BYTES; address += WORD) {
    const word = await core.word(address);
    if (word === undefined) break;
    if (!isExcReturn(word)) continue;
    // A small negative number looks the same, so the frame that it points to has to be there.
    const frame = word & USES_PSP ? await core.register("psp") : address + WORD;
    if (frame !== undefined && (await isFrame(core, frame, word))) return { excReturn: word, from: address + WORD };
  }
  return undefined;
}

function unwoundSite(frames: Core["frames"]): Site | undefined {
  const boundary = frames.findIndex(({ name }) => EXCEPTION_FRAME.test(name));
  const [interrupted, ...callers] = boundary < 0 ? [] : frames.slice(boundary + 1);
  const placed = [interrupted, ...callers].find((frame) => frame?.source?.path && frame.line > 0);
  if (!interrupted || !placed?.source?.path) return undefined;
  const reference = /^0x[\da-f]+$/i.exec(interrupted.instructionPointerReference ?? "")?.[0];
  const source = { path: placed.source.path, line: placed.line };
  return { pc: reference === undefined ? undefined : BigInt(reference), source, isCaller: placed !== interrupted };
}

async function frameAbove(core: Core, from: bigint, excReturn: bigint): Promise<bigint | undefined> {
  for (let frame = from; frame < from + SEARCHED_BYTES; frame += WORD)
    if (await isFrame(core, frame, excReturn)) return frame;
  return undefined;
}

async function isFrame(core: Core, frame: bigint, excReturn: bigint): Promise<boolean> {
  const [xpsr, pc] = [await core.word(frame + XPSR), await core.word(frame + PC)];
  if (xpsr === undefined || pc === undefined) return false;
  const isThumb = (xpsr & 0x0100_0000n) !== 0n;
  const wasThread = (xpsr & 0x1ffn) === 0n;
  return isThumb && (xpsr & 0x00f0_0000n) === 0n && pc % 2n === 0n && wasThread === ((excReturn & TO_THREAD) !== 0n);
}

async function siteAt(core: Core, frame: bigint | undefined): Promise<Site | undefined> {
  const pc = frame === undefined ? undefined : await core.word(frame + PC);
  if (frame === undefined || pc === undefined) return undefined;
  const source = await core.lineAt(pc);
  if (source) return { pc, source, isCaller: false };
  const lr = await core.word(frame + LR);
  // LR is past the call, with its lowest bit set. Any call ends in the halfword before.
  return { pc, source: lr === undefined ? undefined : await core.lineAt((lr & ~1n) - 2n), isCaller: true };
}
