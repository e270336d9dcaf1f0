import * as vscode from "vscode";
import type { RegisterInfo } from "../protocol/devices";
import { warningBeforeRead } from "./debug/guard";
import { inert } from "./inert";
import type { Sessions } from "./sessions";

/** For a user who asks for one register. If the adapter would do more than that, they are told first. */
export async function readNow(sessions: Sessions, register: RegisterInfo): Promise<void> {
  const warning = warningBeforeRead(register, sessions.stoppedTargetOf(register).traits);
  if (warning) {
    const choice = await vscode.window.showWarningMessage(inert(warning), "Read Anyway");
    if (!choice) return;
  }
  await sessions.stoppedTargetOf(register).readOnRequest(register);
}
