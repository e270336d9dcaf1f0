import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { type LanguageClient, WorkDoneProgress } from "vscode-languageclient/node";
import type { AccessList, AccessQuery } from "../../protocol/code";
import { activeCEditor } from "../c-files";
import { reportingErrors } from "../commands";
import { inert } from "../inert";
import { ask } from "../requests";
import { type AccessNode, accessTree, locationOf } from "./access-tree";
import { referencesView, type ViewInput, viewIsShown } from "./references-view";

/** A path, an item of the Peripherals view, or the file whose context menu was used. */
export type Origin = string | { readonly path: string; readonly register?: { readonly device: string } } | vscode.Uri;

/** Undefined if the user cancels it. */
async function search(client: LanguageClient, query: AccessQuery): Promise<AccessList | null | undefined> {
  const options = { location: vscode.ProgressLocation.Notification, title: "Finding accesses", cancellable: true };
  return vscode.window.withProgress(options, async (progress, token) => {
    const workDoneToken = randomUUID();
    let shown = 0;
    const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
      if (step.kind !== "report") return;
      const { message, percentage = shown } = step;
      progress.report({ message, increment: percentage - shown });
      shown = percentage;
    });
    try {
      const list = await ask(client, "reglens/accesses", { ...query, workDoneToken }, token);
      return token.isCancellationRequested ? undefined : list;
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
  });
}

/** With at least one access. Any other outcome has been told to the user. */
async function searchAndTell(client: LanguageClient, query: AccessQuery): Promise<AccessList | undefined> {
  const list = await search(client, query);
  if (list === null) throw new Error("There is no register at the cursor.");
  if (!list || list.groups.length > 0) return list;
  void vscode.window.showInformationMessage(
    inert([`No accesses of ${list.title} were found.`, ...list.failures.slice(0, 1)].join(" ")),
  );
  return undefined;
}

function queryAt({ uri, range: { start } }: vscode.Location): AccessQuery {
  return { place: { path: uri.fsPath, line: start.line + 1, column: start.character + 1 } };
}

function inputFor(
  client: LanguageClient,
  query: AccessQuery,
  location: vscode.Location,
  known?: AccessList,
): ViewInput<AccessNode> {
  return {
    contextValue: "reglens.accesses",
    title: "Accesses",
    location,
    with: (moved) => inputFor(client, "place" in query ? queryAt(moved) : query, moved),
    async resolve() {
      let list = known;
      if (!list) await reportingErrors(async () => (list = await searchAndTell(client, query)));
      await viewIsShown();
      return list && accessTree(list);
    },
  };
}

function cursor(): vscode.Location | undefined {
  const editor = activeCEditor();
  return editor && new vscode.Location(editor.document.uri, editor.selection.start);
}

async function show(client: LanguageClient, query: AccessQuery, from?: vscode.Location): Promise<void> {
  const view = await referencesView();
  const list = await searchAndTell(client, query);
  const first = list?.groups[0]?.accesses[0];
  if (first) view.setInput(inputFor(client, query, from ?? locationOf(first), list));
}

export async function findAccesses(client: LanguageClient, origin?: Origin): Promise<void> {
  if (typeof origin === "string") return show(client, { path: origin });
  if (origin && !(origin instanceof vscode.Uri))
    return show(client, { path: origin.path, device: origin.register?.device });
  const place = cursor();
  if (place) return show(client, queryAt(place), place);
  const path = await vscode.window.showInputBox({
    title: "Find Accesses",
    prompt: "A register, a field or an address",
    placeHolder: "USART1.CR1.UE",
  });
  if (path) await show(client, { path });
}
