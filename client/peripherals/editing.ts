import * as vscode from "vscode";
import type { FieldInfo, RegisterInfo } from "../../protocol/devices";
import { allOnes, extract, formatHex, insert, maskOf } from "../../svd/bits";
import { reasonOf } from "../reason";
import { type Edit, storedBits } from "../debug/edit";
import { describeAbsence } from "../debug/reading";
import { inert } from "../inert";
import { choicesOf, describeAccess } from "../values/labels";
import { formatNumber, parseValue } from "../values/numbers";
import type { Sessions } from "../sessions";
import { numberFormat } from "../settings";

const STATUS_MS = 8000;

/** Asks for a new value of a field, or of the whole register, and writes it. */
export async function editValue(sessions: Sessions, register: RegisterInfo, field?: FieldInfo): Promise<void> {
  const reading = sessions.stoppedTargetOf(register).reading(register);
  const range = field ?? { lsb: 0, width: register.size };
  const present = reading.state === "value" ? extract(reading.value, range) : undefined;
  const title = inert(field ? `${register.path}.${field.name} (${describeAccess(field)})` : register.path);

  const chosen = field && choicesOf(field).length > 0 ? await pickChoice(title, field, present) : "number";
  const value = chosen === "number" ? await askNumber(title, range.width, present, noteFor(register, field)) : chosen;
  if (value !== undefined) await write(sessions, register, { mask: maskOf(range), value: insert(0n, range, value) });
}

function noteFor(register: RegisterInfo, field: FieldInfo | undefined): string | undefined {
  if (field) return register.access === "write-only" ? "Other fields are written as at reset." : undefined;
  const flags = register.fields.filter(({ onWrite }) => onWrite).map(({ name }) => name);
  return flags.length > 0 ? `Every bit is written as given, also to the flags ${flags.join(", ")}.` : undefined;
}

async function pickChoice(title: string, field: FieldInfo, present?: bigint): Promise<bigint | "number" | undefined> {
  const items: (vscode.QuickPickItem & { choice: bigint | "number" })[] = choicesOf(field).map(
    ({ value, name, description }) => ({
      label: inert(name ? `${value}: ${name}` : String(value)),
      description: inert([description, value === present && !field.onWrite ? "(now)" : ""].filter(Boolean).join(" ")),
      choice: value,
    }),
  );
  if (BigInt(items.length) <= allOnes(field.width)) items.push({ label: "Another number…", choice: "number" });
  return (await vscode.window.showQuickPick(items, { title, matchOnDescription: true }))?.choice;
}

async function askNumber(title: string, width: number, present?: bigint, note?: string): Promise<bigint | undefined> {
  const text = await vscode.window.showInputBox({
    title,
    prompt: inert(note ?? `A number of ${width} bits.`),
    value: present === undefined ? "" : formatNumber(present, width, numberFormat()),
    validateInput: (typed) => parseValue(typed, width).error,
  });
  const parsed = parseValue(text ?? "", width);
  return parsed.error === undefined ? parsed.value : undefined;
}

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
  if (readBack.state === "value" && ((readBack.value ^ written) & edit.mask & storedBits(register)) !== 0n) {
    const cause = writeProtected ? "It is write-protected." : "Is its clock on, and is it unlocked?";
    void vscode.window.showWarningMessage(`${report} ${cause}`);
  } else {
    vscode.window.setStatusBarMessage(report, STATUS_MS);
  }
}
