import path from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { SvdChoice } from "../../protocol/project";
import { activeSource } from "../c-files";
import { inert } from "../inert";
import { ask } from "../requests";
import { storeDevice, storeSvd } from "./store";

interface Item extends vscode.QuickPickItem {
  readonly run?: () => PromiseLike<unknown>;
}

const HEADINGS: Readonly<Record<SvdChoice["group"], string>> = {
  likely: "fits this project",
  workspace: "workspace",
  installed: "installed packs and tools",
};

/** With `svd`, as from a key binding or another extension, that file is taken without asking. */
export async function selectDevice(client: LanguageClient, svd?: vscode.Uri): Promise<void> {
  const source = activeSource();
  const answer = ask(client, "reglens/svdChoices", { file: source?.fsPath });
  const store = async (file: string | undefined): Promise<void> => storeSvd(file, source, (await answer).configuration);
  if (svd instanceof vscode.Uri) return store(svd.fsPath);

  const browse = async (): Promise<void> => {
    const options = { title: "Select the device's SVD", filters: { SVD: ["svd", "xml", "atdf"] } };
    const [file] = (await vscode.window.showOpenDialog(options)) ?? [];
    if (file) await store(file.fsPath);
  };
  const name = async (part: string): Promise<void> => storeDevice(part, source, (await answer).configuration);
  const type = async (): Promise<void> => {
    const part = await vscode.window.showInputBox({ title: "The chip's part number", placeHolder: "STM32F407VG" });
    if (part?.trim()) await name(part.trim());
  };
  const partItems = (parts: readonly string[]): Item[] =>
    parts.length > 0
      ? [separator("chips"), ...parts.map((part) => ({ label: inert(part), run: () => name(part) }))]
      : [];
  const isTie = (choices: readonly SvdChoice[]): boolean => choices.some(({ group }) => group === "likely");
  const items = answer.then(({ choices, parts = [] }): Item[] => [
    ...partItems(isTie(choices) ? [] : parts),
    ...choices.flatMap((choice, index) => [
      ...(choice.group === choices[index - 1]?.group ? [] : [separator(HEADINGS[choice.group])]),
      {
        label: inert(path.parse(choice.file).name),
        description: inert(whereabouts(choice)),
        run: () => store(choice.file),
      },
    ]),
    separator(""),
    { label: "$(edit) Type a part number…", alwaysShow: true, run: type },
    {
      label: "$(cloud-download) Get a description…",
      run: () => vscode.commands.executeCommand("reglens.getDescription"),
    },
    { label: "$(folder-opened) Browse…", alwaysShow: true, run: browse },
    { label: "$(search) Detect automatically", run: () => store(undefined) },
    { label: "$(output) Show project report", run: () => vscode.commands.executeCommand("reglens.showReport") },
  ]);
  const picked = await vscode.window.showQuickPick(items, {
    title: "RegLens: Select Device",
    placeHolder: "The chip, or the SVD file that describes it",
    matchOnDescription: true,
  });
  await picked?.run?.();
}

const separator = (label: string): Item => ({ label, kind: vscode.QuickPickItemKind.Separator });

function whereabouts({ file, group, origin }: SvdChoice): string {
  return group === "installed" ? origin : vscode.workspace.asRelativePath(file);
}
