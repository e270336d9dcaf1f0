import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { findProgram } from "./cache.mjs";
import { fileUri, open } from "./editor";
import { eventually } from "./eventually";
import { freePort } from "./processes.mjs";
import { workbench } from "./workbench";

/** The example's firmware in QEMU, debugged through gdb or lldb. */

/** Every request that the adapter has been sent, by RegLens or by VS Code. */
export const requests: DebugProtocol.Request[] = [];
let stops = 0;

export function buildFirmware(folder: string): void {
  execFileSync("make", { cwd: folder });
}

const ADAPTERS = {
  gdb: (port: number) => ({
    type: "gdbtarget",
    gdb: "gdb-multiarch",
    target: { type: "remote", host: "127.0.0.1", port: String(port) },
  }),
  lldb: (port: number) => ({ type: "lldb-dap", attachCommands: [`gdb-remote 127.0.0.1:${port}`] }),
};

let trace: string | undefined;

function prepareAdapters(): void {
  vscode.debug.registerDebugAdapterDescriptorFactory("lldb-dap", {
    createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(findProgram("lldb-dap-19", "lldb-dap")),
  });
  vscode.debug.registerDebugAdapterTrackerFactory("*", {
    createDebugAdapterTracker: () => ({
      onWillReceiveMessage: (message) => requests.push(message),
      onDidSendMessage: (message) => (stops += Number(message.event === "stopped")),
    }),
  });
}

/** Starts a session and runs to the line that holds `marked`. */
export async function debugUntil(file: string, marked: string, adapter: keyof typeof ADAPTERS = "gdb"): Promise<void> {
  await breakAt(file, marked);
  await startSession(adapter);
  await stoppedAt(file, marked);
}

/** The session is named after its adapter, and has a QEMU of its own. */
export async function startSession(adapter: keyof typeof ADAPTERS): Promise<void> {
  if (!trace) prepareAdapters();
  const port = await freePort();
  const program = fileUri("build/firmware.elf").fsPath;
  trace = path.join(path.dirname(process.env.REGLENS_TEST_RESULTS!), `packets-${port}.log`);
  const flags = `-M netduinoplus2 -display none -serial null -monitor none -S -gdb tcp:127.0.0.1:${port}`;
  const tracing = ["-trace", "gdbstub_io_command", "-D", trace];
  const qemu = spawn("qemu-system-arm", [...flags.split(" "), ...tracing, "-kernel", program], { stdio: "ignore" });
  process.on("exit", () => qemu.kill());
  vscode.debug.onDidTerminateDebugSession(({ name }) => name === adapter && qemu.kill());

  const configuration = { name: adapter, request: "attach", program, internalConsoleOptions: "neverOpen" };
  const folder = vscode.workspace.workspaceFolders![0];
  assert.ok(await vscode.debug.startDebugging(folder, { ...configuration, ...ADAPTERS[adapter](port) }));
}

/** How often a read that reached the last session's QEMU took a byte of this word, by QEMU's own trace of packets. */
export function timesRead(word: number): number {
  const packets = [...fs.readFileSync(trace!, "utf8").matchAll(/Received: [mx]([\da-f]+),([\da-f]+)$/gim)];
  return packets
    .map(([, start, length]) => [parseInt(start!, 16), parseInt(length!, 16)] as const)
    .filter(([start, length]) => start < word + 4 && word < start + length).length;
}

/** The example's registers that must not be read unasked, and one of their neighbours that is. */
export const GUARDED = { USART1_DR: 0x40011004, USART2_DR: 0x40004404, TIM2_EGR: 0x40000014, SYSTICK_CTRL: 0xe000e010 };
const USART1_BRR = 0x40011008;

export function assertNothingGuardedWasRead(): void {
  assert.ok(timesRead(USART1_BRR) > 0, "The trace does not show what was read.");
  for (const [name, address] of Object.entries(GUARDED)) assert.equal(timesRead(address), 0, name);
}

export async function saveSnapshotOfAll(): Promise<{
  file: vscode.Uri;
  registers: Record<string, string>;
  skipped: Record<string, string>;
}> {
  const file = fileUri("now.snapshot.json");
  const saving = vscode.commands.executeCommand("reglens.saveSnapshot", undefined, file);
  await (await workbench()).locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await saving;
  return { file, ...JSON.parse(fs.readFileSync(file.fsPath, "utf8")) };
}

export async function breakAt(file: string, marked: string): Promise<void> {
  const { document, selection } = await open(file, marked);
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  // lldb-dap finds no breakpoint that has a column.
  const breakpoint = new vscode.SourceBreakpoint(
    new vscode.Location(document.uri, selection.active.with({ character: 0 })),
  );
  vscode.debug.addBreakpoints([breakpoint]);
  const session = vscode.debug.activeDebugSession;
  if (session) await eventually(async () => assert.ok(await session.getDebugProtocolBreakpoint(breakpoint)));
}

export function stoppedAt(file: string, marked: string): Promise<void> {
  return eventually(async () => {
    const { session, threadId } = vscode.debug.activeStackItem as vscode.DebugStackFrame;
    const [top] = (await session.customRequest("stackTrace", { threadId, levels: 1 })).stackFrames;
    assert.ok((await vscode.workspace.openTextDocument(fileUri(file))).lineAt(top.line - 1).text.includes(marked));
    assert.ok(focusedFrame() !== undefined);
  });
}

export async function stepOver(): Promise<void> {
  const before = stops;
  await vscode.commands.executeCommand("workbench.action.debug.stepOver");
  await eventually(() => assert.ok(stops > before));
}

/** QEMU drops a debugger's writes to peripherals, unless it is told to use physical addresses. */
export function allowWrites(allowed: boolean): Promise<void> {
  return poke(`>maintenance packet Qqemu.PhyMemMode:${Number(allowed)}`);
}

/** Evaluates as the Debug Console does, or as a watch, which RegLens takes to change nothing. */
export async function poke(expression: string, context: "repl" | "watch" = "repl"): Promise<void> {
  await vscode.debug.activeDebugSession!.customRequest("evaluate", { expression, context, frameId: focusedFrame() });
}

function focusedFrame(): number | undefined {
  return (vscode.debug.activeStackItem as vscode.DebugStackFrame | undefined)?.frameId;
}
