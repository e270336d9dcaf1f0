import type * as lsp from "vscode-languageserver-protocol";

/** The protocol's numbers that the server uses. The types hold each to the library's value. */

type Values<Library, Names extends Record<string, keyof Library>> = { readonly [K in keyof Names]: Library[Names[K]] };
type Lower<Library, Name extends keyof Library & string> = Values<Library, { [K in Name as Uncapitalize<K>]: K }>;

export const MESSAGE_TYPE: Lower<typeof lsp.MessageType, "Error" | "Warning" | "Info"> = {
  error: 1,
  warning: 2,
  info: 3,
};

export const SEVERITY: Values<
  typeof lsp.DiagnosticSeverity,
  { error: "Error"; warning: "Warning"; info: "Information" }
> = { error: 1, warning: 2, info: 3 };

export const COMPLETION_KIND: Lower<typeof lsp.CompletionItemKind, "Function" | "Field" | "EnumMember" | "Constant"> = {
  function: 3,
  field: 5,
  enumMember: 20,
  constant: 21,
};

export const SYMBOL_KIND: Lower<typeof lsp.SymbolKind, "Module" | "Field" | "Variable" | "Struct"> = {
  module: 2,
  field: 8,
  variable: 13,
  struct: 23,
};

export const HIGHLIGHT_KIND: Lower<typeof lsp.DocumentHighlightKind, "Text" | "Read" | "Write"> = {
  text: 1,
  read: 2,
  write: 3,
};

export const ERROR_CODE: Lower<typeof lsp.ErrorCodes, "ParseError" | "MethodNotFound" | "InternalError"> &
  Lower<typeof lsp.LSPErrorCodes, "RequestCancelled" | "RequestFailed"> = {
  parseError: -32700,
  methodNotFound: -32601,
  internalError: -32603,
  requestCancelled: -32800,
  requestFailed: -32803,
};

export const SNIPPET_FORMAT: typeof lsp.InsertTextFormat.Snippet = 2;
export const INCREMENTAL_SYNC: typeof lsp.TextDocumentSyncKind.Incremental = 2;
