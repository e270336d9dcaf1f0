import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Offer, PartList } from "../../protocol/descriptions";
import { registerCommands } from "../commands";
import { inert } from "../inert";
import { storeDevice } from "../project/store";
import { ask } from "../requests";
import { withDownload } from "./download";
import type { Offers } from "./offers";
import { pickPart } from "./picker";

export function activateDescriptions(
  client: LanguageClient,
  offers: Offers,
  onDidChangeDevices: vscode.Event<unknown>,
): vscode.Disposable {
  const update = (): void => void offers.update();
  return vscode.Disposable.from(
    onDidChangeDevices(update),
    client.onDidChangeState(() => setTimeout(update)),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidSaveTextDocument(update),
    vscode.workspace.onDidChangeConfiguration(update),
    registerCommands({
      // With a part, as from a row that has shown the offer, it is got without a further question.
      async getDescription(part?: unknown) {
        await (typeof part === "string" ? get(client, { part }) : choose(client, offers));
        update();
      },
    }),
  );
}

async function choose(client: LanguageClient, offers: Offers, list?: PartList): Promise<void> {
  const { source } = offers;
  const { offer, configuration } = await offers.projectPart();
  const choice = await pickPart(client, offer, (list ?? (await ask(client, "reglens/parts", {}))).parts);
  switch (choice?.kind) {
    case "file":
      return vscode.commands.executeCommand("reglens.selectDevice");
    case "lists": {
      const got = await withDownload(client, "Getting the lists of parts", (download, token) =>
        ask(client, "reglens/getParts", download, token),
      );
      for (const failure of got?.failures ?? []) void vscode.window.showWarningMessage(inert(failure));
      return got && choose(client, offers, got);
    }
    case "offer":
      return void (await get(client, choice.offer));
    case "typed":
    case "listed":
    case "kept":
      if (choice.kind === "kept" || (await get(client, choice.offer)))
        await storeDevice(choice.offer.part, source, configuration);
  }
}

/** False if the user cancels. */
async function get(client: LanguageClient, { part, source }: Pick<Offer, "part"> & Partial<Offer>): Promise<boolean> {
  const got = await withDownload(client, `Getting the description of ${part}`, (download, token) =>
    ask(client, "reglens/getDescription", { ...download, part, source }, token),
  );
  if (got) vscode.window.setStatusBarMessage(`$(check) ${inert(`${got.part} from ${got.source}`)} is kept`, 8000);
  return got !== undefined;
}
