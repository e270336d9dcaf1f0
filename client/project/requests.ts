import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ParamsOf, ProjectMethod, ResultOf } from "../../protocol/project";

export function ask<M extends ProjectMethod>(
  client: LanguageClient,
  method: M,
  params: ParamsOf<M>,
): Promise<ResultOf<M>> {
  return client.sendRequest(method, params);
}

/** The C or C++ file in front of the user. */
export function activeSource(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document?.uri.scheme === "file" && ["c", "cpp"].includes(document.languageId) ? document.uri : undefined;
}
