import path from "node:path";
import * as vscode from "vscode";
import type { Mention } from "../../protocol/devices";
import { C_FILES } from "../c-files";
import { type LiveValue, liveValue, registerBehind, type Stop } from "../debug/live-value";
import { type Devices, locatorOf } from "../devices";
import type { Sessions } from "../sessions";

/** Those of the function around the position. */
async function mentionsAround(
  devices: Devices,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<readonly Mention[]> {
  if (!vscode.languages.match(C_FILES, document)) return [];
  return devices.ask("reglens/mentions", { source: document.fileName, offset: document.offsetAt(position) });
}

/** Those that have a meaning in the focused stack frame. */
export async function mentionsInFrame(
  devices: Devices,
  sessions: Sessions,
  document: vscode.TextDocument,
): Promise<Mention[]> {
  const line = stoppedLine(sessions, document);
  const mentions = line ? await mentionsAround(devices, document, line.range.end) : [];
  return mentions.filter((mention) => isInFrame(sessions, document, mention));
}

export async function mentionAt(
  devices: Devices,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<Mention | undefined> {
  const offset = document.offsetAt(position);
  return (await mentionsAround(devices, document, position)).find(({ start, end }) => start <= offset && offset <= end);
}

/** The line of the focused stack frame, if it is in this document. */
export function stoppedLine(sessions: Sessions, document: vscode.TextDocument): vscode.TextLine | undefined {
  const frame = sessions.active?.stopped ? sessions.active.frames.focused : undefined;
  if (!frame?.source?.path || path.relative(frame.source.path, document.fileName) !== "") return undefined;
  return frame.line >= 1 && frame.line <= document.lineCount ? document.lineAt(frame.line - 1) : undefined;
}

export function isInFrame(sessions: Sessions, document: vscode.TextDocument, { scope }: Mention): boolean {
  const line = stoppedLine(sessions, document);
  if (!line) return false;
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
export async function mentionAtCursor(devices: Devices, sessions: Sessions): Promise<Mention | undefined> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const mention = await mentionAt(devices, editor.document, editor.selection.active);
  if (mention?.lvalue === undefined) return mention;
  const stop = stopFor(devices, sessions, editor.document, mention);
  const register = stop && (await registerBehind(mention, stop));
  return register ? { ...mention, register, listed: locatorOf(register) } : mention;
}
