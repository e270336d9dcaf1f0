import type { Span } from "../preprocess/origin";
import type { Token } from "../preprocess/token";
import { ASSIGNMENTS } from "../syntax/keywords";

const STEPS = new Set(["++", "--"]);
const OPERAND_ENDS = new Set([")", "]"]);

/** Judged by tokens alone, so it may say yes too often: whether the name at `i` is changed there or has its address taken. */
export function isAssignedAt(tokens: readonly Token[], i: number): boolean {
  let [before, after] = [i - 1, i + 1];
  if (tokens[before]?.text === "." || tokens[before]?.text === "->") return false;
  while (tokens[before]?.text === "(" && tokens[after]?.text === ")") [before, after] = [before - 1, after + 1];
  const [previous, next] = [tokens[before]?.text ?? "", tokens[after]?.text ?? ""];
  if (next === "->") return false;
  if (STEPS.has(next) || STEPS.has(previous)) return true;
  if (previous !== "&") return ASSIGNMENTS.has(next) && previous !== "*";
  const left = tokens[before - 1];
  const afterCast = left?.text === ")" && tokens[before - 2]?.text === "*";
  return afterCast || (left?.kind === "punctuator" && !OPERAND_ENDS.has(left.text));
}

export function assignedNames({ tokens, first, last }: Span): Set<string> {
  const names = new Set<string>();
  for (let i = first; i <= last; i++) {
    const token = tokens[i];
    if (token?.kind === "name" && isAssignedAt(tokens, i)) names.add(token.text);
  }
  return names;
}
