import { memoize } from "../../../base/memoize";
import type { Source } from "../../c/source";
import { looksLikePart, partName } from "../devices/part-names";

/** The directives that decide which files a source includes. It is a sketch: the preprocessor has the last word. */
export type Item =
  | { readonly kind: "include"; readonly name: string; readonly angled: boolean }
  | { readonly kind: "define"; readonly name: string }
  | { readonly kind: "complaint" }
  | { readonly kind: "conditional"; readonly branches: Branch[] };

export interface Branch {
  /** Absent for `#else`. */
  readonly condition?: string;
  /** The macros in the condition that are named after a part. */
  readonly parts: readonly string[];
  readonly items: Item[];
}

/** Only defines without a value or with the value 1 are kept: they are the switches, and the rest are very many. */
const DIRECTIVE =
  /\/\*[^]*?\*\/|\/\/.*|#[ \t]*(?:(if|ifdef|ifndef|elif|else|endif|include|error|warning)\b((?:[^\\/\r\n]|\\\r?\n|\\|\/(?![*/])){0,20000})|define[ \t]+(\w+)(?=(?:[ \t]+1)?[ \t]*(?:[\r\n]|\/[*/]|$)))/g;

const MOST_NESTING = 64;

export const outlineOf = memoize(({ text }: Source): readonly Item[] => readOutline(text));

function readOutline(text: string): Item[] {
  const top: Item[] = [];
  const open: Branch[][] = [];
  // An unclosed comment runs to the end, and closing it here keeps the search for its end from being repeated.
  for (const [, directive, written = "", defined] of (text.lastIndexOf("/*") > text.lastIndexOf("*/")
    ? `${text}*/`
    : text
  ).matchAll(DIRECTIVE)) {
    if (!directive && !defined) continue;
    const items = open.at(-1)?.at(-1)?.items ?? top;
    const rest = written.replace(/\\\r?\n/g, " ").trim();
    if (defined) items.push({ kind: "define", name: defined });
    else if (directive === "include") {
      const [, opener, name] = /^(["<])([^">]+)/.exec(rest) ?? [];
      if (name) items.push({ kind: "include", name, angled: opener === "<" });
    } else if (directive === "error" || directive === "warning") items.push({ kind: "complaint" });
    else if (directive === "endif") open.pop();
    else if (directive === "else" || directive === "elif")
      open.at(-1)?.push(branchOf(directive === "elif" ? rest : undefined));
    else {
      const condition = directive === "if" ? rest : `${directive === "ifndef" ? "!" : ""}defined(${rest})`;
      const branches = [branchOf(condition)];
      if (open.length < MOST_NESTING) items.push({ kind: "conditional", branches });
      open.push(branches);
    }
  }
  return top;
}

function branchOf(condition?: string): Branch {
  const names = condition?.match(/\b[A-Za-z_]+\d\w*/g) ?? [];
  return { condition, parts: names.filter((name) => looksLikePart(partName(name))), items: [] };
}

const TERM = /defined\s*(?:\(\s*(\w+)\s*\)|\s(\w+))/g;

/** The macros of a condition that holds when any of them is defined; none if it is of another form. */
export function alternativesOf(condition: string): string[] {
  const isPlain = /^[\s()|]*$/.test(condition.replace(TERM, ""));
  return isPlain ? [...condition.matchAll(TERM)].map(([, a, b]) => a ?? b ?? "") : [];
}

/** The macros of a condition that holds when none of them is defined; none if it is of another form. */
export function absenteesOf(condition: string): string[] {
  const terms = condition.split("&&").map((term) => /^[\s(]*!(.*)$/.exec(term)?.[1] ?? "");
  const macros = terms.map(alternativesOf);
  return macros.every((each) => each.length > 0) ? macros.flat() : [];
}

/** Undefined where the answer depends on a macro's value. One that is named after a part is taken to be 1 if defined. */
export function evaluate({ condition = "1", parts }: Branch, defined: ReadonlySet<string>): boolean | undefined {
  const bit = (name: string): string => (defined.has(name) ? "1" : "0");
  let rest = condition
    .replace(TERM, (_, a?: string, b?: string) => bit(a ?? b ?? ""))
    .replace(/\w+/g, (name) => (parts.includes(name) ? bit(name) : name))
    .replace(/\s/g, "");
  if (rest.length > 1000) return undefined;
  for (let before = ""; before !== rest;) {
    before = rest;
    rest = rest
      .replace(/\(([01])\)/g, "$1")
      .replace(/!([01])/g, (_, a) => (a === "1" ? "0" : "1"))
      .replace(/(?<=^|[(|&])([01])&&([01])(?=$|[)|&])/g, (_, a, b) => (a === "1" ? b : "0"))
      .replace(/(?<=^|[(|])([01])\|\|([01])(?=$|[)|])/g, (_, a, b) => (a === "1" ? "1" : b));
  }
  return rest === "0" || rest === "1" ? rest === "1" : undefined;
}
