import * as vscode from "vscode";
import type { DeviceInfo, PeripheralInfo } from "../../protocol/devices";
import type { Devices } from "../devices";
import { inert } from "../inert";
import type { TreeNode } from "../peripherals/nodes";
import type { Sessions } from "../sessions";
import { FILE_FILTERS, SUFFIX, takeSnapshot } from "./snapshot";

export async function save(devices: Devices, sessions: Sessions, node?: TreeNode, file?: vscode.Uri): Promise<void> {
  if (!sessions.active?.stopped) throw new Error("To save a snapshot, pause the target in a debug session.");
  const scope = scopeOf(node) ?? (await pickScope(devices));
  if (!scope) return;
  const all = await devices.registersIn(scope.device, scope.peripherals);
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
  file ??= await pickFile(scope);
  if (file) await vscode.workspace.fs.writeFile(file, Buffer.from(text));
}

function pickFile({ name }: Scope): Thenable<vscode.Uri | undefined> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const defaultUri = folder && vscode.Uri.joinPath(folder, name.replace(/[^\w-]/g, "_") + SUFFIX);
  return vscode.window.showSaveDialog({ defaultUri, filters: FILE_FILTERS });
}

interface Scope {
  readonly name: string;
  readonly device: DeviceInfo;
  readonly peripherals: readonly PeripheralInfo[];
}

function scopeOf(node: TreeNode | undefined): Scope | undefined {
  if (!node || !("device" in node)) return undefined;
  const { name, device } = node;
  if (node.kind === "peripheral") return { name, device, peripherals: [node.peripheral] };
  return { name, device, peripherals: node.kind === "group" ? node.members : device.peripherals };
}

/** The user chooses, because on some chips a read of a peripheral whose clock is off stalls the bus. */
async function pickScope(devices: Devices): Promise<Scope | undefined> {
  const device = await pickDevice(devices.all);
  if (!device) return undefined;
  const items = device.peripherals.map((peripheral) => ({ label: inert(peripheral.name), picked: true, peripheral }));
  const picked = await vscode.window.showQuickPick(items, { title: "Peripherals to save", canPickMany: true });
  if (!picked?.length) return undefined;
  return { name: device.name, device, peripherals: picked.map(({ peripheral }) => peripheral) };
}

async function pickDevice(devices: readonly DeviceInfo[]): Promise<DeviceInfo | undefined> {
  if (devices.length === 0) throw new Error("RegLens knows no device here. Run RegLens: Select Device.");
  if (devices.length === 1) return devices[0];
  const items = devices.map((device) => ({ label: inert(device.name), description: inert(device.file ?? ""), device }));
  return (await vscode.window.showQuickPick(items, { title: "Device" }))?.device;
}
