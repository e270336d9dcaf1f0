import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { registerCommands } from "../commands";
import { keepHoverFirst } from "../hover-order";
import { findAccesses, type Origin } from "./find-accesses";
import { generateHeader } from "./generate-header";

export function activateCode(client: LanguageClient): vscode.Disposable {
  const commands = registerCommands({
    findAccesses: (from?: Origin) => findAccesses(client, from),
    generateHeader: (svd?: vscode.Uri) => generateHeader(client, svd),
  });
  return vscode.Disposable.from(commands, keepHoverFirst(client));
}
