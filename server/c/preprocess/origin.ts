import type { Range } from "../lines";
import { writtenToken } from "./expand";
import type { Expansion, Token } from "./token";

/** A run of expanded tokens; both ends are inside it. */
export interface Span {
  readonly tokens: readonly Token[];
  readonly first: number;
  readonly last: number;
}

export function cameThrough(token: Token | undefined, expansion: Expansion): boolean {
  for (let at = token?.origin; at; at = at.name.origin) if (at === expansion) return true;
  return false;
}

/** The macro uses that expand to exactly these tokens, outermost first. */
export function expansionsOf(tokens: readonly Token[], first: number, last: number): Expansion[] {
  const found: Expansion[] = [];
  for (let at = tokens[first]?.origin; at; at = at.name.origin) {
    if (cameThrough(tokens[first - 1], at) || cameThrough(tokens[last + 1], at)) break;
    if (cameThrough(tokens[last], at)) found.unshift(at);
  }
  return found;
}

function outermost(token: Token): Expansion | undefined {
  let expansion = token.origin;
  while (expansion?.name.origin) expansion = expansion.name.origin;
  return expansion;
}

/** What the user wrote to get this token: the token, or a macro with its arguments. */
export function writtenRange(token: Token): Range {
  const expansion = outermost(token);
  if (!expansion) return token;
  const { name } = expansion;
  const last = writtenToken(expansion.last);
  return {
    source: name.source,
    start: name.start,
    end: last.source === name.source ? Math.max(name.end, last.end) : name.end,
  };
}

/** The smallest stretch of the user's text that gives all of these tokens. */
export function writtenRangeOf({ tokens, first, last }: Span): Range {
  const head = writtenRange(tokens[first] as Token);
  let { start, end } = head;
  for (let i = first + 1; i <= last; i++) {
    const range = writtenRange(tokens[i] as Token);
    if (range.source !== head.source) continue;
    start = Math.min(start, range.start);
    end = Math.max(end, range.end);
  }
  return { source: head.source, start, end };
}

/** Whether `writtenRangeOf` gives these tokens and no others, so that replacing its text replaces just them. */
export function isWrittenWhole({ tokens, first, last }: Span): boolean {
  for (let i = first; i <= last; i++) {
    const expansion = outermost(tokens[i] as Token);
    if (expansion && (cameThrough(tokens[first - 1], expansion) || cameThrough(tokens[last + 1], expansion)))
      return false;
  }
  return true;
}
