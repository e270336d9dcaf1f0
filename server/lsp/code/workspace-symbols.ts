import {
  type CancellationToken,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceSymbolParams,
} from "vscode-languageserver";
import { bestSymbols, headerSymbols, matcherFor, svdSymbols, type RegisterSymbol } from "../../features/search/symbols";
import { headerPeripherals } from "../../registers/inventory";
import type { Shell } from "../shell";
import { stopIfCancelled } from "./access-index";
import { kindOf } from "./documents";
import { locationOf } from "./locations";

/** The SVDs' registers, and for an open file without an SVD those of its headers. */
async function* allSymbols(shell: Shell): AsyncGenerator<RegisterSymbol[]> {
  const { project, service, documents } = shell;
  const open = documents
    .all()
    .flatMap((document) => (kindOf(shell, document) === "code" ? shell.pathOf(document.uri) : []));
  const devices = new Set([...project.devices(), ...open.flatMap((file) => project.setup(file).devices)]);
  for (const device of devices) yield* svdSymbols(device);
  for (const file of open.filter((each) => project.setup(each).devices.length === 0))
    yield* headerSymbols(headerPeripherals((await service.analyse(file)).registerMap));
}

export function registerWorkspaceSymbols(shell: Shell): ServerCapabilities {
  shell.connection.onWorkspaceSymbol(
    shell.guard(async ({ query }: WorkspaceSymbolParams, token: CancellationToken): Promise<SymbolInformation[]> => {
      if (query.trim() === "") return [];
      const matches = matcherFor(query);
      const found: RegisterSymbol[][] = [];
      for await (const symbols of allSymbols(shell)) {
        found.push(symbols.filter(matches));
        await shell.giveWay();
        stopIfCancelled(token);
      }
      return bestSymbols(found.flat(), query).map(({ kind, path, container, place }) => ({
        name: path,
        kind: kind === "register" ? SymbolKind.Variable : SymbolKind.Field,
        containerName: container,
        location: locationOf(shell, place),
      }));
    }),
  );
  return { workspaceSymbolProvider: true };
}
