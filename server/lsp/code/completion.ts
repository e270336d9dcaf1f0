import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
  InsertTextFormat,
  type Range,
  type ServerCapabilities,
} from "vscode-languageserver";
import { complete } from "../../features/completion/complete";
import { draftAt, opensUnasked, type Draft } from "../../features/completion/draft";
import type { Item } from "../../features/completion/item";
import { offsetAt, rangeAt, type Shell } from "../shell";
import { kindOf } from "./documents";

const KINDS: Readonly<Record<Item["kind"], CompletionItemKind>> = {
  register: CompletionItemKind.Field,
  field: CompletionItemKind.Constant,
  value: CompletionItemKind.EnumMember,
  builder: CompletionItemKind.Function,
};

/** A client that lists no kinds knows only those of the protocol's first version. */
function kindFor({ capabilities }: Shell, kind: CompletionItemKind): CompletionItemKind {
  const isKnown =
    kind <= CompletionItemKind.Reference || capabilities.textDocument?.completion?.completionItemKind?.valueSet;
  return isKnown ? kind : CompletionItemKind.Value;
}

function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}

function toCompletionItem(shell: Shell, item: Item, index: number, range: Range): CompletionItem {
  const { kind, label, text, closing, place, summary, documentation } = item;
  const supports = shell.capabilities.textDocument?.completion?.completionItem;
  const detail = [place, summary].filter(Boolean).join(" · ");
  const isSnippet = closing !== undefined && !!supports?.snippetSupport;
  const newText = isSnippet
    ? `${escapeSnippet(text)}\${1:value}${escapeSnippet(closing)}`
    : text + (closing === undefined ? "" : `value${closing}`);
  return {
    label,
    kind: kindFor(shell, KINDS[kind]),
    filterText: label.replace(/^\(value << |\)$/g, ""),
    // In one part, so that a narrow list cuts the description short and not the bits.
    labelDetails: supports?.labelDetailsSupport ? { detail: `  ${detail}` } : undefined,
    detail: supports?.labelDetailsSupport ? undefined : detail,
    documentation: [supports?.labelDetailsSupport && summary, documentation].filter(Boolean).join("\n") || undefined,
    // Other C extensions' keys start with a digit or a letter, and `!` sorts before both.
    sortText: `!${String(index).padStart(4, "0")}`,
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
    textEdit: { range, newText },
  };
}

export function registerCompletion(shell: Shell): ServerCapabilities {
  let last: { path: string; text: string; items: readonly Item[] } | undefined;
  shell.project.onChange(({ kind, paths }) => {
    if (kind !== "document" || paths.some((path) => path !== last?.path)) last = undefined;
  });

  async function itemsFor(path: string, draft: Draft): Promise<readonly Item[]> {
    const { text } = draft;
    if (last?.path === path && last.text === text) return last.items;
    const items = complete(await shell.service.analyseText(path, text), draft);
    last = { path, text, items };
    return items;
  }

  shell.connection.onCompletion(
    shell.guard(async ({ textDocument, position, context }: CompletionParams) => {
      if (kindOf(shell, textDocument) !== "code") return null;
      const path = shell.pathOf(textDocument.uri);
      const source = shell.project.read(path);
      const draft = draftAt(source, offsetAt(source, position));
      if (!draft || (context?.triggerCharacter && !opensUnasked(source, draft))) return null;
      const range = rangeAt(source, draft.word.start, draft.word.end);
      return (await itemsFor(path, draft)).map((item, index) => toCompletionItem(shell, item, index, range));
    }),
  );
  return { completionProvider: { triggerCharacters: [">", ".", " ", "~"] } };
}
