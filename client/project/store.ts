import path from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { activeSource } from "../c-files";
import { ask } from "../requests";
import { editConfiguration } from "./configuration-file";

const READ_LISTS = ["neverRead", "alwaysRead"] as const;

type Choice = Readonly<Partial<Record<"svd" | "device", string | undefined>>>;

/** Without an `svd`, the chip is detected again. */
export function storeSvd(
  svd: string | undefined,
  source: vscode.Uri | undefined,
  configuration?: string,
): Promise<void> {
  return store(svd === undefined ? { svd, device: undefined } : { svd }, source, configuration);
}

/** An SVD that is stated beside it still holds. */
export function storeDevice(device: string, source: vscode.Uri | undefined, configuration?: string): Promise<void> {
  return store({ device }, source, configuration);
}

/** Records a choice in the reglens.json that governs the source, or else in the settings. `undefined` clears a key. */
async function store(choice: Choice, source: vscode.Uri | undefined, configuration?: string): Promise<void> {
  const folder = (source && vscode.workspace.getWorkspaceFolder(source)) ?? vscode.workspace.workspaceFolders?.[0];
  const settings = vscode.workspace.getConfiguration("reglens", folder?.uri);
  const target = folder ? vscode.ConfigurationTarget.WorkspaceFolder : vscode.ConfigurationTarget.Global;
  const { svd } = choice;
  if (configuration !== undefined) {
    const listed = svd ? { svd: [writtenFrom(path.dirname(configuration), svd)] } : {};
    await editConfiguration(configuration, () => ({ ...choice, ...listed }));
  }
  const written = svd && folder ? { ...choice, svd: writtenFrom(folder.uri.fsPath, svd) } : choice;
  for (const [key, value] of Object.entries(written)) {
    const saved = settings.inspect(key);
    // With the key gone from reglens.json, the setting would take over.
    const isSet = Boolean(folder ? saved?.workspaceFolderValue : saved?.globalValue);
    if (value === undefined ? isSet : configuration === undefined) await settings.update(key, value, target);
  }
}

/** A file in the workspace is named so that the choice holds on other machines too. */
function writtenFrom(folder: string, file: string): string {
  const isShared = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file)) !== undefined;
  return (isShared ? path.relative(folder, file) : file).replaceAll(path.sep, "/");
}

/** Puts a peripheral or a register into one of the lists of a workspace folder's reglens.json, or with no `choice` into neither. */
export async function storeReadChoice(
  client: LanguageClient,
  folder: string | undefined,
  name: string,
  choice: (typeof READ_LISTS)[number] | undefined,
): Promise<void> {
  const source = activeSource();
  const sourceFolder = source && vscode.workspace.getWorkspaceFolder(source)?.uri.fsPath;
  const home = folder ?? sourceFolder ?? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  if (home === undefined) throw new Error("Open a folder first: the choice is kept in its reglens.json.");
  const file = source && sourceFolder === home ? source.fsPath : path.join(home, "*.c");
  const { configuration = path.join(home, "reglens.json") } = await ask(client, "reglens/svdChoices", { file });
  const isOther = (entry: unknown): boolean => String(entry).toLowerCase() !== name.toLowerCase();
  await editConfiguration(configuration, (json) => {
    const changed = READ_LISTS.flatMap((key) => {
      const before = [json[key] ?? []].flat();
      const after = [...before.filter(isOther), ...(key === choice ? [name] : [])];
      return String(before) === String(after) ? [] : [[key, after.length > 0 ? after : undefined] as const];
    });
    return Object.fromEntries(changed);
  });
}
