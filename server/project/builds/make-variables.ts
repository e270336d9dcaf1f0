import type { Budget } from "./budget";
import { UNKNOWN } from "./command-line";
import { callFunction, patsubst, words } from "./make-functions";

/** What a reference costs in characters even if it gives none. */
const STEP_COST = 16;

/** A Makefile's variables, and their expansion. */
export class MakeVariables {
  readonly values = new Map<string, string>();
  private readonly expanding = new Set<string>();

  constructor(private readonly budget: Budget) {}

  expand(text: string, depth = 0): string {
    let result = "";
    let done = 0;
    for (let start = text.indexOf("$"); start >= 0; start = text.indexOf("$", done)) {
      const end = endOfReference(text, start);
      const isBracketed = end - start > 2;
      const value = isBracketed ? this.reference(text.slice(start + 2, end - 1), depth + 1) : UNKNOWN;
      result += text.slice(done, start) + value;
      done = end;
    }
    return result + text.slice(done);
  }

  private reference(inner: string, depth: number): string {
    if (!this.budget.spend(inner.length + STEP_COST) || !this.budget.allowsDepth(depth)) return UNKNOWN;
    const [, name, rest] = /^([a-z-]+)\s+(.*)$/s.exec(inner) ?? [];
    const value = name
      ? this.call(name, splitArguments(rest ?? ""), depth)
      : this.variable(this.expand(inner, depth), depth);
    return this.budget.spend(value.length) ? value : UNKNOWN;
  }

  private variable(reference: string, depth: number): string {
    const [, name = reference, from, to = ""] = /^([^:]*):([^=]*)=(.*)$/.exec(reference) ?? [];
    if (this.expanding.has(name)) return "";
    this.expanding.add(name);
    const value = this.expand(this.values.get(name) ?? "", depth);
    this.expanding.delete(name);
    if (from === undefined) return value;
    const stem = from.includes("%") ? "" : "%";
    return patsubst(stem + from, stem + to, value).join(" ");
  }

  private call(name: string, [first = "", second = "", third = ""]: string[], depth: number): string {
    const [a, b] = [this.expand(first, depth), this.expand(second, depth)];
    if (name === "foreach") return this.forEach(a.trim(), words(b), third, depth);
    return callFunction(name, a, b, this.expand(third, depth));
  }

  private forEach(variable: string, items: readonly string[], body: string, depth: number): string {
    const outer = this.values.get(variable);
    const results = items.map((item) => {
      this.values.set(variable, item);
      return this.budget.spend(body.length + STEP_COST) ? this.expand(body, depth) : "";
    });
    if (outer === undefined) this.values.delete(variable);
    else this.values.set(variable, outer);
    return results.join(" ");
  }
}

function endOfReference(text: string, start: number): number {
  if (text[start + 1] !== "(" && text[start + 1] !== "{") return start + 2;
  let depth = 0;
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === "(" || text[index] === "{") depth++;
    else if ((text[index] === ")" || text[index] === "}") && --depth === 0) return index + 1;
  }
  return text.length;
}

export function splitArguments(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "$") index = endOfReference(text, index) - 1;
    else if (text[index] === ",") {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)];
}
