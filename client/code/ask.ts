import type * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { CodeMethod, ParamsOf, ResultOf } from "../../protocol/code";

export function ask<M extends CodeMethod>(
  client: LanguageClient,
  method: M,
  params: ParamsOf<M>,
  token: vscode.CancellationToken,
): Promise<ResultOf<M>> {
  return client.sendRequest(method, params, token);
}
