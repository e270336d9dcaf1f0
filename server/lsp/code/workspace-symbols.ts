import type { ServerCapabilities, SymbolInformation, WorkspaceSymbolParams } from "vscode-languageserver-protocol";
import { bestSymbols, headerSymbols, matcherFor, svdSymbols, type RegisterSymbol } from "../../features/search/symbols";
import { headerPeripherals } from "../../registers/inventory";
import type { Shell } from "../shell";
import { SYMBOL_KIND } from "../wire/numbers";
import type { Cancellation } from "../wire/rpc";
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
  shell.connection.onRequest(
    "workspace/symbol",
    shell.guard(async ({ query }: WorkspaceSymbolParams, token: Cancellation): Promise<SymbolInformation[]> => {
      if (query.trim() === "") return [];
      const matches = matcherFor(query);
      const found: RegisterSymbol[][] = [];
      for await (const symbols of allSymbols(shell)) {
        found.push(symbols.filter(matches));
        await shell.connection.giveWay();
        stopIfCancelled(token);
      }
      return bestSymbols(found.flat(), query).map(({ kind, path, container, place }) => ({
        name: path,
        kind: kind === "register" ? SYMBOL_KIND.variable : SYMBOL_KIND.field,
        containerName: container,
        location: locationOf(shell, place),
      }));
    }),
  );
  return { workspaceSymbolProvider: true };
}
