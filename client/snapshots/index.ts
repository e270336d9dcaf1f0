import path from "node:path";
import * as vscode from "vscode";
import type { DeviceInfo, PeripheralInfo, RegisterInfo } from "../../protocol/devices";
import { registerCommands } from "../commands";
import type { Devices } from "../devices";
import { inert } from "../inert";
import type { TreeNode } from "../peripherals/nodes";
import type { Sessions } from "../sessions";
import { compare, resetValues, type Side } from "./compare";
import { parseSnapshot, type Snapshot, takeSnapshot } from "./snapshot";

const SCHEME = "reglens-comparison";
const SUFFIX = ".snapshot.json";
const filters = { "Register snapshots": ["json"] };

export function activateSnapshots(devices: Devices, sessions: Sessions): vscode.Disposable {
  const reports: string[] = [];
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => reports[Number(query)],
    }),
    registerCommands({
      saveSnapshot: (node?: TreeNode, file?: unknown) => save(devices, sessions, node, asUri(file)),
      async compareSnapshots(clicked?: unknown, selected?: unknown) {
        const given = (Array.isArray(selected) ? selected : [clicked]).flatMap((each) => asUri(each) ?? []);
        const report = await comparison(devices, given);
        if (report === undefined) return;
        const query = String(reports.push(report) - 1);
        await vscode.window.showTextDocument(vscode.Uri.from({ scheme: SCHEME, path: "Snapshot comparison", query }));
      },
    }),
  );
}

function asUri(argument: unknown): vscode.Uri | undefined {
  return argument instanceof vscode.Uri ? argument : undefined;
}

async function save(devices: Devices, sessions: Sessions, node?: TreeNode, file?: vscode.Uri): Promise<void> {
  if (!sessions.active?.stopped) throw new Error("To save a snapshot, pause the target in a debug session.");
  const scope = scopeOf(node) ?? (await pickScope(devices));
  if (!scope) return;
  const all = await registersIn(devices, scope.device, scope.peripherals);
  const registers = all.filter((register) => sessions.targetOf(register));
  const [first] = registers;
  if (!first) throw new Error(`This session reaches none of those registers of ${scope.device.name}.`);

  const text = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Reading registers", cancellable: true },
    (progress, token) =>
      takeSnapshot(sessions.stoppedTargetOf(first), scope.device.name, registers, () => {
        progress.report({ increment: 100 / registers.length });
        return !token.isCancellationRequested;
      }),
  );
  if (text === undefined) return;
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const name = (scopeOf(node) ? node?.name : scope.device.name)?.replace(/[^\w-]/g, "_") + SUFFIX;
  file ??= await vscode.window.showSaveDialog({ defaultUri: folder && vscode.Uri.joinPath(folder, name), filters });
  if (file) await vscode.workspace.fs.writeFile(file, Buffer.from(text));
}

interface Scope {
  readonly device: DeviceInfo;
  readonly peripherals: readonly PeripheralInfo[];
}

function scopeOf(node: TreeNode | undefined): Scope | undefined {
  if (node?.kind === "peripheral") return { device: node.device, peripherals: [node.peripheral] };
  if (node?.kind === "group") return { device: node.device, peripherals: node.members };
  return node?.kind === "device" ? { device: node.device, peripherals: node.device.peripherals } : undefined;
}

/** The user chooses, because on some chips a read of a peripheral whose clock is off stalls the bus. */
async function pickScope(devices: Devices): Promise<Scope | undefined> {
  const device = await pickDevice(devices.all);
  if (!device) return undefined;
  const items = device.peripherals.map((peripheral) => ({ label: inert(peripheral.name), picked: true, peripheral }));
  const picked = await vscode.window.showQuickPick(items, { title: "Peripherals to save", canPickMany: true });
  return picked?.length ? { device, peripherals: picked.map(({ peripheral }) => peripheral) } : undefined;
}

async function pickDevice(devices: readonly DeviceInfo[]): Promise<DeviceInfo | undefined> {
  if (devices.length === 0) throw new Error("RegLens knows no device here. Run RegLens: Select Device.");
  if (devices.length === 1) return devices[0];
  const items = devices.map((device) => ({ label: inert(device.name), description: inert(device.file ?? ""), device }));
  return (await vscode.window.showQuickPick(items, { title: "Device" }))?.device;
}

async function registersIn(
  devices: Devices,
  { id }: DeviceInfo,
  peripherals: readonly PeripheralInfo[],
): Promise<RegisterInfo[]> {
  const registers: RegisterInfo[] = [];
  for (const { name } of peripherals) registers.push(...(await devices.registersOf({ device: id, peripheral: name })));
  return registers;
}

async function comparison(devices: Devices, given: readonly vscode.Uri[]): Promise<string | undefined> {
  const firstFile = given[0] ?? (await pickFile("Snapshot to compare"));
  const first = firstFile && (await load(firstFile));
  const secondFile = first && (given[1] ?? (await pickCounterpart()));
  if (!first || !secondFile) return undefined;
  const second = secondFile === "reset" ? undefined : await load(secondFile);
  if (second && second.device !== first.device) {
    throw new Error(`${first.title} is of ${first.device}, but ${second.title} is of ${second.device}.`);
  }

  const device = (await devices.loaded()).find(({ name }) => name === first.device);
  if (!device && !second) throw new Error(`${first.title} is of ${first.device}, which is not among the devices here.`);
  const paths = [...first.values.keys()];
  const peripherals = device?.peripherals.filter(({ name }) => paths.some((each) => each.startsWith(`${name}.`))) ?? [];
  const registers = device ? await registersIn(devices, device, peripherals) : [];
  return second ? compare(first, second, registers) : compare(resetValues(registers, first.values), first, registers);
}

async function load(file: vscode.Uri): Promise<Snapshot & Side> {
  const title = path.basename(file.fsPath);
  return { title, ...parseSnapshot(await vscode.workspace.fs.readFile(file), file.fsPath) };
}

async function pickFile(title: string): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title, filters }))?.[0];
}

async function pickCounterpart(): Promise<vscode.Uri | "reset" | undefined> {
  const [reset, other] = ["The reset values", "A later snapshot…"];
  const choice = await vscode.window.showQuickPick([reset, other], { title: "Compare with" });
  return choice === other ? pickFile("The later snapshot") : choice === reset ? "reset" : undefined;
}
