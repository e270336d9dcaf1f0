import * as vscode from "vscode";
import type { RegisterInfo } from "../protocol/devices";
import { formatHex } from "../svd/bits";
import { type Edit, storedBits } from "./debug/edit";
import { describeAbsence } from "./debug/reading";
import { inert } from "./inert";
import { reasonOf } from "./reason";
import type { Sessions } from "./sessions";

const STATUS_MS = 8000;

/** Writes, and tells the user what the hardware then holds. */
export async function write(sessions: Sessions, register: RegisterInfo, edit: Edit): Promise<void> {
  const { path, size, hazard, writeProtected } = register;
  const { written, readBack } = await sessions
    .stoppedTargetOf(register)
    .write(register, edit)
    .catch((error: unknown) => {
      throw new Error(`${path} could not be written. ${reasonOf(error)}`);
    });

  const after =
    readBack.state === "value" ? `it reads ${formatHex(readBack.value, size)}` : describeAbsence(readBack, hazard);
  const report = inert(`Wrote ${formatHex(written, size)} to ${path}; ${after}.`);
  const lostBits = readBack.state === "value" ? (readBack.value ^ written) & edit.mask & storedBits(register) : 0n;
  if (lostBits !== 0n) {
    const cause = writeProtected ? "It is write-protected." : "Is its clock on, and is it unlocked?";
    void vscode.window.showWarningMessage(`${report} ${cause}`);
  } else {
    vscode.window.setStatusBarMessage(report, STATUS_MS);
  }
}
