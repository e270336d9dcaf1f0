import path from "node:path";
import * as vscode from "vscode";
import type { Devices } from "../devices";
import { compare, resetValues, type Side } from "./compare";
import { FILE_FILTERS, parseSnapshot, type Snapshot } from "./snapshot";

/** The report, after asking for whichever of the two sides is not given. */
export async function comparison(devices: Devices, given: readonly vscode.Uri[]): Promise<string | undefined> {
  const firstFile = given[0] ?? (await pickFile("Snapshot to compare"));
  if (!firstFile) return undefined;
  const first = await load(firstFile);
  const secondFile = given[1] ?? (await pickCounterpart());
  if (!secondFile) return undefined;
  const second = secondFile === "reset" ? undefined : await load(secondFile);
  if (second && second.device !== first.device) {
    throw new Error(`${first.title} is of ${first.device}, but ${second.title} is of ${second.device}.`);
  }

  const device = (await devices.loaded()).find(({ name }) => name === first.device);
  if (!device && !second) throw new Error(`${first.title} is of ${first.device}, which is not among the devices here.`);
  const paths = [...first.values.keys()];
  const peripherals = device?.peripherals.filter(({ name }) => paths.some((each) => each.startsWith(`${name}.`))) ?? [];
  const registers = device ? await devices.registersIn(device, peripherals) : [];
  return second ? compare(first, second, registers) : compare(resetValues(registers, first.values), first, registers);
}

async function load(file: vscode.Uri): Promise<Snapshot & Side> {
  const title = path.basename(file.fsPath);
  return { title, ...parseSnapshot(await vscode.workspace.fs.readFile(file), file.fsPath) };
}

async function pickFile(title: string): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title, filters: FILE_FILTERS }))?.[0];
}

async function pickCounterpart(): Promise<vscode.Uri | "reset" | undefined> {
  const [reset, other] = ["The reset values", "A later snapshot…"];
  const choice = await vscode.window.showQuickPick([reset, other], { title: "Compare with" });
  if (choice === undefined) return undefined;
  return choice === reset ? "reset" : pickFile("The later snapshot");
}
