import {
  type DefinitionParams,
  DefinitionRequest,
  type DocumentSymbol,
  type DocumentSymbolParams,
  DocumentSymbolRequest,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import { once } from "../../../base/memoize";
import type { Source } from "../../c/source";
import { svdDefinition } from "../../features/svd/definition";
import { svdOutline, type SvdSymbol } from "../../features/svd/outline";
import { offsetAt, type Shell } from "../shell";
import { kindOf, toProtocol } from "./documents";

const SVD_FILES = [{ language: "svd" }, { pattern: "**/*.{svd,SVD}" }];

type Kinds = Readonly<Record<SvdSymbol["kind"], SymbolKind>>;

const KINDS: Kinds = {
  peripheral: SymbolKind.Module,
  cluster: SymbolKind.Struct,
  register: SymbolKind.Variable,
  field: SymbolKind.Field,
};

function nested(symbols: readonly SvdSymbol[], source: Source, kinds: Kinds): DocumentSymbol[] {
  return symbols.map(({ kind, name, detail, span, nameSpan, children }) => ({
    // An editor drops the whole outline for one empty name.
    name: name.trim() || `<${kind}>`,
    detail,
    kind: kinds[kind],
    range: toProtocol({ source, ...span }),
    selectionRange: toProtocol({ source, ...nameSpan }),
    children: nested(children, source, kinds),
  }));
}

function flat(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flat(children, uri, name),
  ]);
}

/** The outline of an SVD file, and the way from a `derivedFrom` to its base. */
export function registerSvdNavigation(shell: Shell): ServerCapabilities {
  const { connection, project } = shell;
  const { documentSymbol, definition } = shell.capabilities.textDocument ?? {};
  // A client that lists no kinds knows only those of the protocol's first version.
  const kinds = documentSymbol?.symbolKind?.valueSet ? KINDS : { ...KINDS, cluster: SymbolKind.Class };

  connection.onDocumentSymbol(
    shell.guard(({ textDocument }: DocumentSymbolParams) => {
      if (kindOf(shell, textDocument) !== "svd") return null;
      const source = project.read(shell.pathOf(textDocument.uri));
      const symbols = nested(svdOutline(source), source, kinds);
      return documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flat(symbols, textDocument.uri);
    }),
  );
  connection.onDefinition(
    shell.guard(({ textDocument, position }: DefinitionParams) => {
      if (kindOf(shell, textDocument) !== "svd") return null;
      const source = project.read(shell.pathOf(textDocument.uri));
      const found = svdDefinition(source, offsetAt(source, position));
      if (!found) return null;
      const name = toProtocol({ source, ...found.nameSpan });
      if (!definition?.linkSupport) return [{ uri: textDocument.uri, range: name }];
      return [
        {
          originSelectionRange: toProtocol({ source, ...found.origin }),
          targetUri: textDocument.uri,
          targetRange: toProtocol({ source, ...found.span }),
          targetSelectionRange: name,
        },
      ];
    }),
  );

  // What is offered at the start holds for C files too, and would give each a second, empty outline.
  const offer = once(() => {
    const options = { documentSelector: SVD_FILES };
    if (documentSymbol?.dynamicRegistration)
      connection.client.register(DocumentSymbolRequest.type, options).catch(shell.logFailure);
    if (definition?.dynamicRegistration)
      connection.client.register(DefinitionRequest.type, options).catch(shell.logFailure);
  });
  shell.documents.onDidOpen(({ document }) => kindOf(shell, document) === "svd" && offer());
  return {
    ...(!documentSymbol?.dynamicRegistration && { documentSymbolProvider: true }),
    ...(!definition?.dynamicRegistration && { definitionProvider: true }),
  };
}
