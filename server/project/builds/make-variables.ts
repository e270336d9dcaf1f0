import path from "node:path";
import { LIMITS } from "../limits";
import type { Budget } from "./budget";
import { UNKNOWN } from "./command-line";

/** What a reference costs in characters even if it gives none. */
const STEP_COST = 16;

const words = (text = ""): string[] => text.split(/\s+/).filter(Boolean);

function substitute(pattern: string, replacement: string, word: string): string {
  const [before = "", after] = pattern.split("%");
  if (after === undefined) return word === pattern ? replacement : word;
  const fits = word.startsWith(before) && word.endsWith(after);
  return fits ? replacement.replace("%", () => word.slice(before.length, word.length - after.length)) : word;
}

/** The functions that flags are commonly put together with. Any other, `shell` above all, is not run. */
const FUNCTIONS: Readonly<Record<string, (a: string, b: string, c: string) => string[]>> = {
  addprefix: (prefix, list) => words(list).map((word) => prefix.trim() + word),
  addsuffix: (suffix, list) => words(list).map((word) => word + suffix.trim()),
  patsubst: (pattern, replacement, list) =>
    words(list).map((word) => substitute(pattern.trim(), replacement.trim(), word)),
  subst: (from, to, text) => [from ? text.split(from).join(to.slice(0, 256)) : text],
  filter: (patterns, list) => words(list).filter((word) => words(patterns).some((each) => !substitute(each, "", word))),
  findstring: (part, text) => (text.includes(part) ? [part] : []),
  if: (condition, then, otherwise) => [condition.trim() ? then : otherwise],
  dir: (list) => words(list).map((word) => `${path.posix.dirname(word)}/`),
  firstword: (list) => words(list).slice(0, 1),
  lastword: (list) => words(list).slice(-1),
  strip: words,
  sort: words,
  abspath: words,
  realpath: words,
  wildcard: words,
};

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
    return words(value)
      .map((word) => substitute(stem + from, stem + to, word))
      .join(" ");
  }

  private call(name: string, [first = "", second = "", third = ""]: string[], depth: number): string {
    const [a, b] = [this.expand(first, depth), this.expand(second, depth)];
    if (name === "foreach") {
      const bodies = words(b).map((word) => {
        this.values.set(a.trim(), word);
        return this.budget.spend(third.length + STEP_COST) ? this.expand(third, depth) : "";
      });
      return bodies.join(" ");
    }
    const c = this.expand(third, depth);
    // No function's result is longer than this product, so it is checked before the result is made.
    const longest = (a.length + b.length) * words(`${b} ${c}`).length;
    if (!Object.hasOwn(FUNCTIONS, name) || (name !== "if" && longest > LIMITS.buildExpansion * 16)) return UNKNOWN;
    return FUNCTIONS[name]?.(a, b, c).join(" ") ?? UNKNOWN;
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
