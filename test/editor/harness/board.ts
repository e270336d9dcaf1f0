import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { fileUri, open } from "./editor";
import { eventually } from "./eventually";
import { freePort } from "./processes.mjs";

/** The example's firmware in QEMU, debugged through gdb. */

/** Every request that the adapter has been sent, by RegLens or by VS Code. */
export const requests: DebugProtocol.Request[] = [];
let stops = 0;

export function buildFirmware(folder: string): void {
  execFileSync("make", { cwd: folder });
}

/** Starts a session and runs to the line that holds `marked`. */
export async function debugUntil(file: string, marked: string): Promise<void> {
  const port = await freePort();
  const program = fileUri("build/firmware.elf").fsPath;
  const flags = `-M netduinoplus2 -display none -serial null -monitor none -S -gdb tcp:127.0.0.1:${port}`;
  const qemu = spawn("qemu-system-arm", [...flags.split(" "), "-kernel", program], { stdio: "ignore" });
  process.on("exit", () => qemu.kill());
  vscode.debug.onDidTerminateDebugSession(() => qemu.kill());
  vscode.debug.registerDebugAdapterTrackerFactory("gdbtarget", {
    createDebugAdapterTracker: () => ({
      onWillReceiveMessage: (message) => requests.push(message),
      onDidSendMessage: (message) => (stops += Number(message.event === "stopped")),
    }),
  });

  await breakAt(file, marked);
  const target = { type: "remote", host: "127.0.0.1", port: String(port) };
  const configuration = {
    name: "QEMU",
    type: "gdbtarget",
    request: "attach",
    gdb: "gdb-multiarch",
    program,
    target,
    internalConsoleOptions: "neverOpen",
  };
  assert.ok(await vscode.debug.startDebugging(vscode.workspace.workspaceFolders![0], configuration));
  await stoppedAt(file, marked);
}

export async function breakAt(file: string, marked: string): Promise<void> {
  const { document, selection } = await open(file, marked);
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  const breakpoint = new vscode.SourceBreakpoint(new vscode.Location(document.uri, selection.active));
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
export async function allowWrites(allowed: boolean): Promise<void> {
  const expression = `>maintenance packet Qqemu.PhyMemMode:${Number(allowed)}`;
  await vscode.debug.activeDebugSession!.customRequest("evaluate", {
    expression,
    context: "repl",
    frameId: focusedFrame(),
  });
}

function focusedFrame(): number | undefined {
  return (vscode.debug.activeStackItem as vscode.DebugStackFrame | undefined)?.frameId;
}
