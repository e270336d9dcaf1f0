import * as vscode from "vscode";
import type { Devices } from "../devices";
import type { Sessions } from "../sessions";
import { registerLiveHover } from "./hover";
import { registerInlineValues } from "./inline";

/** Live values in the editor. Nothing is registered outside a session, or in a project that has no registers. */
export function activateSource(devices: Devices, sessions: Sessions): vscode.Disposable {
  let providers: vscode.Disposable | undefined;
  const unregister = (): void => {
    providers?.dispose();
    providers = undefined;
  };
  const update = (): void => {
    if (!sessions.active || devices.all.length === 0) return unregister();
    providers ??= vscode.Disposable.from(registerLiveHover(devices, sessions), registerInlineValues(devices, sessions));
  };
  return vscode.Disposable.from(sessions.onDidChange(update), devices.onDidChange(update), { dispose: unregister });
}
