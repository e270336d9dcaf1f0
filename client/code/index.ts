import type * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { registerCommands } from "../commands";
import { findAccesses, type Origin } from "./find-accesses";
import { generateHeader } from "./generate-header";

export function activateCode(client: LanguageClient): vscode.Disposable {
  return registerCommands({
    findAccesses: (from?: Origin) => findAccesses(client, from),
    generateHeader: (svd?: vscode.Uri) => generateHeader(client, svd),
  });
}
