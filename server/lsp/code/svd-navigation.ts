import type {
  DefinitionParams,
  DocumentSymbol,
  DocumentSymbolParams,
  ServerCapabilities,
  SymbolInformation,
  SymbolKind,
} from "vscode-languageserver-protocol";
import { once } from "../../../base/memoize";
import type { Source } from "../../c/source";
import { svdDefinition } from "../../features/svd/definition";
import { svdOutline, type SvdSymbol } from "../../features/svd/outline";
import { offsetAt, type Shell } from "../shell";
import { SYMBOL_KIND } from "../wire/numbers";
import { kindOf, toProtocol } from "./documents";

const SVD_FILES = [{ language: "svd" }, { pattern: "**/*.{svd,SVD}" }];

const KINDS: Readonly<Record<SvdSymbol["kind"], SymbolKind>> = {
  peripheral: SYMBOL_KIND.module,
  cluster: SYMBOL_KIND.struct,
  register: SYMBOL_KIND.variable,
  field: SYMBOL_KIND.field,
};

function nested(symbols: readonly SvdSymbol[], source: Source): DocumentSymbol[] {
  return symbols.map(({ kind, name, detail, span, nameSpan, children }) => ({
    // An editor drops the whole outline for one empty name.
    name: name.trim() || `<${kind}>`,
    detail,
    kind: KINDS[kind],
    range: toProtocol({ source, ...span }),
    selectionRange: toProtocol({ source, ...nameSpan }),
    children: nested(children, source),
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

  connection.onRequest(
    "textDocument/documentSymbol",
    shell.guard(({ textDocument }: DocumentSymbolParams) => {
      if (kindOf(shell, textDocument) !== "svd") return null;
      const source = project.read(shell.pathOf(textDocument.uri));
      const symbols = nested(svdOutline(source), source);
      return documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flat(symbols, textDocument.uri);
    }),
  );
  connection.onRequest(
    "textDocument/definition",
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
    if (documentSymbol?.dynamicRegistration) connection.register("textDocument/documentSymbol", options);
    if (definition?.dynamicRegistration) connection.register("textDocument/definition", options);
  });
  shell.documents.onChange((document) => kindOf(shell, document) === "svd" && offer());
  return {
    ...(!documentSymbol?.dynamicRegistration && { documentSymbolProvider: true }),
    ...(!definition?.dynamicRegistration && { definitionProvider: true }),
  };
}
