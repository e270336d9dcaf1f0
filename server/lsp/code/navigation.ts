import type { ServerCapabilities, TypeDefinitionParams } from "vscode-languageserver";
import { svdPlaceOf } from "../../features/search/svd-element";
import { subjectAt } from "../../features/subject";
import { offsetAt, type Shell } from "../shell";
import { registerAccesses } from "./accesses";
import { kindOf } from "./documents";
import { registerHeaderRequest } from "./header-request";
import { locationOf } from "./locations";
import { registerSvdNavigation } from "./svd-navigation";
import { registerWorkspaceSymbols } from "./workspace-symbols";

export function registerNavigation(shell: Shell): ServerCapabilities {
  registerHeaderRequest(shell);
  return {
    ...registerAccesses(shell),
    ...registerWorkspaceSymbols(shell),
    ...registerSvdNavigation(shell),
    ...registerWayToSvd(shell),
  };
}

/** As the type's definition: a second answer to a plain "go to definition" would turn each jump into a choice. */
function registerWayToSvd(shell: Shell): ServerCapabilities {
  shell.connection.onTypeDefinition(
    shell.guard(async ({ textDocument, position }: TypeDefinitionParams) => {
      if (kindOf(shell, textDocument) !== "code") return null;
      const analysis = await shell.service.analyse(shell.pathOf(textDocument.uri));
      const subject = subjectAt(analysis, offsetAt(analysis.source, position));
      const place = subject && svdPlaceOf(subject);
      return place ? locationOf(shell, place) : null;
    }),
  );
  return { typeDefinitionProvider: true };
}
