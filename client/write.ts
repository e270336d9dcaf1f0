import * as vscode from "vscode";
import type { RegisterInfo } from "../protocol/devices";
import { formatHex, maskOf } from "../svd/bits";
import { type Doubt, type Edit, storedBits } from "./debug/edit";
import { describeAbsence } from "./debug/reading";
import { inert } from "./inert";
import { reasonOf } from "./reason";
import type { Sessions } from "./sessions";

const STATUS_MS = 8000;

/** Writes, and tells the user what the hardware then holds. False if the user, when asked, wanted no write. */
export async function write(sessions: Sessions, register: RegisterInfo, edit: Edit): Promise<boolean> {
  const { path, size, writeProtected } = register;
  const result = await sessions
    .stoppedTargetOf(register)
    .write(register, edit, (doubt) => askAbout(register, doubt))
    .catch((error: unknown) => {
      throw new Error(`${path} could not be written. ${reasonOf(error)}`);
    });
  if (!result) return false;

  const { written, readBack } = result;
  const after = readBack.state === "value" ? `it reads ${formatHex(readBack.value, size)}` : describeAbsence(readBack);
  const report = inert(`Wrote ${formatHex(written, size)} to ${path}; ${after}.`);
  const lostBits = readBack.state === "value" ? (readBack.value ^ written) & edit.mask & storedBits(register) : 0n;
  if (lostBits !== 0n) {
    const cause = writeProtected ? "It is write-protected." : "Is its clock on, and is it unlocked?";
    void vscode.window.showWarningMessage(`${report} ${cause}`);
  } else {
    vscode.window.setStatusBarMessage(report, STATUS_MS);
  }
  return true;
}

async function askAbout(register: RegisterInfo, doubt: Doubt): Promise<bigint | undefined> {
  const { path, size, key } = register;
  const names = (bits: bigint): string => {
    const fields = register.fields.filter((field) => (maskOf(field) & bits) !== 0n).map(({ name }) => name);
    return `${fields.toReversed().join(", ") || "bits"} (${formatHex(bits, size)})`;
  };
  const concerns = [
    doubt.bits !== 0n && `writing back the 1 in ${names(doubt.bits)} may clear a flag or start something`,
    doubt.disturbed !== 0n && `any write changes ${names(doubt.disturbed)}`,
    doubt.lacksKey && key && `the value of the key in ${names(maskOf(key))} is not known, so the write may be ignored`,
  ];
  const item = (word: bigint, detail?: string): vscode.QuickPickItem & { word?: bigint } => ({
    label: `Write ${formatHex(word, size)}`,
    detail: detail && inert(detail),
    word,
  });
  const choices =
    doubt.bits === 0n
      ? [item(doubt.without)]
      : [
          item(doubt.without, `0 in ${names(doubt.bits)}: right for a flag that 1 clears, or a command`),
          item(doubt.with, `1 in ${names(doubt.bits)}: right for a setting, or a flag that 0 clears`),
        ];
  const title = inert(`${path}: ${concerns.filter(Boolean).join("; ")}`);
  return (
    await vscode.window.showQuickPick([...choices, { label: "Write nothing", word: undefined }], {
      title,
      ignoreFocusOut: true,
    })
  )?.word;
}
