import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import { rewritesIn, type Rewrite } from "../../features/rewrite/rewrite";
import type { Analysis } from "../../registers/analysis";
import { shorten } from "../../wording/text";
import { offsetAt } from "../positions";
import { toProtocol } from "./documents";

export const REWRITE = "refactor.rewrite";
const LONGEST_TITLE = 80;

export function rewriteActions(analysis: Analysis, { textDocument, range, context }: CodeActionParams): CodeAction[] {
  const { source } = analysis;
  const action = (title: string, rewrites: readonly Rewrite[]): CodeAction => {
    const edits = rewrites.map((each) => ({ range: toProtocol(each.range), newText: each.text }));
    return { title, kind: REWRITE, edit: { changes: { [textDocument.uri]: edits } } };
  };

  const here = rewritesIn(analysis, offsetAt(source, range.start), offsetAt(source, range.end));
  // Editors ask on every move of the cursor, so the whole file is read only on a number or for the Refactor menu.
  const isAsked = context.only?.some((kind) => REWRITE.startsWith(kind));
  const all = here.length > 0 || isAsked ? rewritesIn(analysis, 0, source.text.length) : [];
  const actions: CodeAction[] = [];
  if (here.length > 1) actions.push(action(`Rewrite the ${here.length} selected numbers with field names`, here));
  else if (here[0]) actions.push(action(shorten(`Rewrite as ${here[0].text.trim()}`, LONGEST_TITLE), here));
  if (all.length > here.length)
    actions.push(action(`Rewrite all numbers in this file with field names (${all.length})`, all));
  return actions;
}
