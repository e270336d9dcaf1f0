import path from "node:path";
import * as vscode from "vscode";
import type { Mention, RegisterInfo } from "../../protocol/devices";
import { type LiveValue, liveValue, registerBehind, type Stop } from "../debug/live-value";
import { C_FILES, type Devices } from "../devices";
import type { Sessions } from "../sessions";

export function mentionsIn(devices: Devices, document: vscode.TextDocument): Promise<readonly Mention[]> {
  if (!vscode.languages.match(C_FILES, document)) return Promise.resolve([]);
  return devices.ask("reglens/mentions", { source: document.fileName });
}

export async function mentionAt(
  devices: Devices,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<Mention | undefined> {
  const offset = document.offsetAt(position);
  return (await mentionsIn(devices, document)).find(({ start, end }) => start <= offset && offset <= end);
}

/** The line of the focused stack frame, if it is in this document. */
export function stoppedLine(sessions: Sessions, document: vscode.TextDocument): vscode.TextLine | undefined {
  const frame = sessions.active?.stopped ? sessions.active.frames.focused : undefined;
  if (!frame?.source?.path || path.relative(frame.source.path, document.fileName) !== "") return undefined;
  return frame.line >= 1 && frame.line <= document.lineCount ? document.lineAt(frame.line - 1) : undefined;
}

export function isInFrame(sessions: Sessions, document: vscode.TextDocument, { scope }: Mention): boolean {
  const line = stoppedLine(sessions, document);
  if (!line || !scope) return false;
  return scope.start <= document.offsetAt(line.range.end) && document.offsetAt(line.range.start) <= scope.end;
}

function stopFor(
  devices: Devices,
  sessions: Sessions,
  document: vscode.TextDocument,
  mention: Mention,
): Stop | undefined {
  const target = sessions.active;
  if (!target?.stopped) return undefined;
  return {
    target,
    inFrame: isInFrame(sessions, document, mention),
    isDebugged: (register) => sessions.targetOf(register) === target,
    registersAt: (address) => devices.ask("reglens/registersAt", { address }),
  };
}

export async function liveValueOf(
  devices: Devices,
  sessions: Sessions,
  document: vscode.TextDocument,
  mention: Mention,
): Promise<LiveValue | undefined> {
  const stop = stopFor(devices, sessions, document, mention);
  return stop && liveValue(mention, stop);
}

/** In a stopped session, the instance that a pointer leads to now. */
export async function registerAtCursor(devices: Devices, sessions: Sessions): Promise<RegisterInfo | undefined> {
  const editor = vscode.window.activeTextEditor;
  const mention = editor && (await mentionAt(devices, editor.document, editor.selection.active));
  if (!mention) return undefined;
  const stop = stopFor(devices, sessions, editor.document, mention);
  return (stop && (await registerBehind(mention, stop))) ?? mention.register;
}
