import * as vscode from "vscode";
import type { FieldInfo, RegisterInfo } from "../../protocol/devices";
import { allOnes, extract, insert, maskOf } from "../../svd/bits";
import { valueToWrite } from "../debug/edit";
import { whyNotWritable } from "../debug/guard";
import { UNTOUCHED } from "../decoder/draft";
import { inert } from "../inert";
import type { Sessions } from "../sessions";
import { numberFormat } from "../settings";
import { choicesOf, describeAccess, triggerOf } from "../values/labels";
import { formatNumber, parseValue } from "../values/numbers";
import { write } from "../write";
import { bitsOf, fieldOf, type ValueNode } from "./nodes";

/** Asks for a new value of a field, or of the whole register, and writes it. */
export async function editValue(sessions: Sessions, node: ValueNode): Promise<void> {
  const { register, path } = node;
  const field = fieldOf(node);
  const target = sessions.stoppedTargetOf(register);
  const obstacle = whyNotWritable(register, target.traits);
  if (obstacle) throw new Error(`${path} cannot be written. ${obstacle}`);
  const reading = target.reading(register);
  const range = bitsOf(node);
  const present = reading.state === "value" ? extract(reading.value, range) : undefined;
  // Accepting the box as it opens must not write a flag back.
  const offered =
    reading.state === "value"
      ? extract(field && !triggerOf(field) ? reading.value : valueToWrite(register, UNTOUCHED, reading.value), range)
      : undefined;
  const title = inert(field ? `${path} (${describeAccess(field)})` : path);

  const chosen = field && choicesOf(field).length > 0 ? await pickChoice(title, field, present) : "number";
  const value =
    chosen === "number" ? await askNumber(title, field ?? range, offered, noteFor(register, field)) : chosen;
  if (value !== undefined) await write(sessions, register, { mask: maskOf(range), value: insert(0n, range, value) });
}

function noteFor(register: RegisterInfo, field: FieldInfo | undefined): string | undefined {
  if (field) return register.access === "write-only" ? "Other fields are written as at reset." : undefined;
  const flags = register.fields
    .filter(({ onWrite, access }) => onWrite && access !== "read-only")
    .map(({ name }) => name);
  return flags.length > 0 ? `Every bit is written as given, also to the flags ${flags.join(", ")}.` : undefined;
}

async function pickChoice(title: string, field: FieldInfo, present?: bigint): Promise<bigint | "number" | undefined> {
  const items: (vscode.QuickPickItem & { choice: bigint | "number" })[] = choicesOf(field).map(
    ({ value, name, description }) => ({
      label: inert(name ? `${value}: ${name}` : String(value)),
      description: inert(
        [description, value === present && !triggerOf(field) ? "(now)" : ""].filter(Boolean).join(" "),
      ),
      choice: value,
    }),
  );
  if (BigInt(items.length) <= allOnes(field.width)) items.push({ label: "Another number…", choice: "number" });
  return (await vscode.window.showQuickPick(items, { title, matchOnDescription: true }))?.choice;
}

async function askNumber(
  title: string,
  { width, range }: Pick<FieldInfo, "width" | "range">,
  present?: bigint,
  note?: string,
): Promise<bigint | undefined> {
  const text = await vscode.window.showInputBox({
    title,
    prompt: inert(
      note ?? (range ? `A number from ${range.minimum} to ${range.maximum}.` : `A number of ${width} bits.`),
    ),
    value: present === undefined ? "" : formatNumber(present, width, numberFormat()),
    validateInput: (typed) => parseValue(typed, width, range).error,
  });
  const parsed = parseValue(text ?? "", width, range);
  return parsed.error === undefined ? parsed.value : undefined;
}
