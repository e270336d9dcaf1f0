import type { Span } from "../../protocol/devices";

const NAME = String.raw`[\p{L}\p{N}_$]`;
const LINK = String.raw`${NAME}+(?:\[${NAME}+\])*(?:->|\.|::)`;
/** A `*` or `&` counts only where it cannot be a binary operator. */
const UNARY = String.raw`(?<!(?:${NAME}|[)\]&*])\s*)[*&]+`;
const LEAD = new RegExp(String.raw`(?:${UNARY})?(?:${LINK})*${NAME}*$`, "u");
const REST = new RegExp(`^${NAME}*`, "u");
const LONGEST = 300;

/** What an ordinary debug hover evaluates: the name at the column, with the chain of members that leads to it. */
export function expressionAt(line: string, column: number): Span | undefined {
  const end = column + (REST.exec(line.slice(column))?.[0].length ?? 0);
  const before = line.slice(Math.max(0, end - LONGEST), end);
  if (!REST.exec(before.slice(-1))?.[0]) return undefined;
  return { start: end - (LEAD.exec(before)?.[0].length ?? 0), end };
}
