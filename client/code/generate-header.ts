import path from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { HeaderRequest } from "../../protocol/code";
import { inert } from "../inert";
import { ask, askAboutDevices } from "../requests";

const TITLE = "Generate Header";

const STYLES = [
  { label: "Masks", description: "USART_CR1_UE_Msk and _Pos", style: "masks" },
  { label: "Bit-fields", description: "USART1->CR1.bit.UE", style: "bitfields" },
  { label: "Both", description: "masks and bit-fields", style: "both" },
] as const;

const DUMPS = [
  { label: "Definitions only", dump: false },
  { label: "With dump functions", description: "They print the registers that are safe to read", dump: true },
] as const;

/** The SVD in front of the user, or else the project's. */
async function chooseSvd(client: LanguageClient): Promise<string | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.languageId === "svd" && document.uri.scheme === "file") return document.fileName;
  const devices = await askAboutDevices(client, "reglens/devices", {});
  const choices = devices.flatMap(({ name, file }) =>
    file ? { label: inert(name), description: inert(vscode.workspace.asRelativePath(file)), file } : [],
  );
  if (choices.length === 0) throw new Error("No SVD file was found. Open one, and run the command again.");
  return (choices.length === 1 ? choices[0] : await vscode.window.showQuickPick(choices, { title: TITLE }))?.file;
}

async function chooseContents(svd: string): Promise<HeaderRequest | undefined> {
  const style = await vscode.window.showQuickPick(STYLES, { title: TITLE, placeHolder: "How to spell fields" });
  const dump = style && (await vscode.window.showQuickPick(DUMPS, { title: TITLE }));
  return dump && { svd, style: style.style, dump: dump.dump };
}

/** The vendor's own header often has the SVD's name, and an SVD outside the workspace belongs to a pack or a tool. */
function suggestedFile(svd: string): vscode.Uri {
  const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(svd))
    ? path.dirname(svd)
    : (vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? path.dirname(svd));
  return vscode.Uri.file(path.join(folder, `${path.parse(svd).name}_registers.h`));
}

export async function generateHeader(client: LanguageClient, given?: vscode.Uri): Promise<void> {
  const svd = given?.fsPath ?? (await chooseSvd(client));
  const request = svd && (await chooseContents(svd));
  if (!request) return;
  const text = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: TITLE },
    (_, token) => ask(client, "reglens/header", request, token),
  );
  const target = await vscode.window.showSaveDialog({ title: TITLE, defaultUri: suggestedFile(request.svd) });
  if (!target) return;
  if (target.fsPath === vscode.Uri.file(request.svd).fsPath)
    throw new Error("That is the SVD itself. Choose another file.");
  await vscode.workspace.fs.writeFile(target, Buffer.from(text));
  await vscode.window.showTextDocument(target);
}
