import { addTo } from "../../base/lists";
import { memoize } from "../../base/memoize";
import { lex } from "../c/preprocess/lexer";
import type { Token } from "../c/preprocess/token";
import type { Source } from "../c/source";
import type { Finding } from "../rules/rule";

/** What a finding is known by. It has neither line nor message, so it outlasts moving code and rewording. */
export interface Mark {
  readonly rule: string;
  readonly function?: string;
  /** The statement, condition or directive, without comments. */
  readonly code: string;
}

interface Clause {
  readonly tokens: readonly Token[];
  readonly function?: string;
}

const ENDS = new Set([";", "{", "}", ":", "else", "do"]);
const CONTROLS = new Set(["if", "while", "for", "switch"]);
const COMMENTS_AND_SPLICES = /\/\*[^]*?\*\/|\\\r?\n/g;

/** The name before the last pair of brackets, as in `__attribute__((weak)) void name(void)`. */
function nameIn(heading: readonly Token[]): string | undefined {
  let depth = 0;
  const open = heading.findLastIndex(({ text }) => {
    depth += Number(text === ")") - Number(text === "(");
    return text === "(" && depth === 0;
  });
  return heading[open - 1]?.kind === "name" ? heading[open - 1]?.text : undefined;
}

/** Cuts the text as it is written, so that no header, define or device bears on a mark. */
const clausesOf = memoize((source: Source): Clause[] => {
  const clauses: Clause[] = [];
  const functions: (string | undefined)[] = [];
  let tokens: Token[] = [];
  let [depth, end] = [0, 0];
  const close = (): void => {
    if (tokens.length > 0) clauses.push({ tokens, function: functions.at(-1) });
    [tokens, depth] = [[], 0];
  };
  const isInDirective = (): boolean => tokens[0]?.text === "#";

  for (const token of lex(source)) {
    const { text } = token;
    const opensLine = /[\r\n]/.test(source.text.slice(end, token.start).replace(COMMENTS_AND_SPLICES, ""));
    end = token.end;
    if (opensLine && (isInDirective() || text === "#")) close();
    if (isInDirective() || !ENDS.has(text)) {
      tokens.push(token);
      depth += Number(text === "(") - Number(text === ")");
      if (text === ")" && depth === 0 && CONTROLS.has(tokens[0]?.text ?? "")) close();
      continue;
    }
    const name = text === "{" ? (functions.at(-1) ?? nameIn(tokens)) : undefined;
    close();
    if (text === "{") functions.push(name);
    if (text === "}") functions.pop();
  }
  close();
  return clauses;
});

export function markOf({ rule, range }: Pick<Finding, "rule" | "range">): Mark {
  const clause = clausesOf(range.source).find(({ tokens }) => (tokens.at(-1)?.end ?? 0) > range.start);
  const code = clause?.tokens.map(({ text, spaced }) => (spaced ? ` ${text}` : text)).join("") ?? "";
  return { rule, function: clause?.function, code: code.trim() };
}

/**
 * Those of `items` that no known mark accounts for, each mark accounting for one. A mark goes to an item in its own
 * function if it can, and otherwise to any, since functions get renamed and code moves between them.
 */
export function unmatched<Item>(items: readonly Item[], mark: (item: Item) => Mark, known: readonly Mark[]): Item[] {
  const loose = ({ rule, code }: Mark): string => `${rule} ${code.replace(/\s/g, "")}`;
  const exact = (each: Mark): string => `${each.function} ${loose(each)}`;
  let [left, unused] = [items.map((item) => ({ item, own: mark(item) })), known];
  for (const keyOf of [exact, loose]) {
    const byKey = new Map<string, Mark[]>();
    for (const each of unused) addTo(byKey, keyOf(each), each);
    left = left.filter(({ own }) => !byKey.get(keyOf(own))?.pop());
    unused = [...byKey.values()].flat();
  }
  return left.map(({ item }) => item);
}
