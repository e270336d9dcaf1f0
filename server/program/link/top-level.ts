import { memoize } from "../../../base/memoize";
import type { Source } from "../../c/source";

const OPAQUE = String.raw`/\*[^]*?\*/|//.*|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)*'|^[ \t]*#(?:.*\\\r?\n)*.*`;
const OUTSIDE = new RegExp(String.raw`${OPAQUE}|[A-Za-z_]\w*|[{}();=]`, "gm");
const INSIDE = new RegExp(String.raw`${OPAQUE}|[{}]`, "gm");

/** A source's text, for a search that must not find what is commented out. */
export const withoutComments = memoize(({ text }: Source): string => text.replace(/\/\*[^]*?\*\/|\/\/.*/g, ""));

/** A `}` in the first column ends a function even where `#if` has left the braces uneven. */
function endOfBlock(text: string, from: number): number {
  INSIDE.lastIndex = from;
  for (let depth = 1, match; (match = INSIDE.exec(text));) {
    if (match[0] === "{") depth++;
    else if (match[0] === "}" && (--depth === 0 || text[match.index - 1] === "\n")) return INSIDE.lastIndex;
  }
  return text.length;
}

/**
 * The names that a source may define, from its text alone, so that only the right one has to be preprocessed.
 * It may hold too many. It lacks those that only a macro's body spells.
 */
export const namesDefinedIn = memoize(({ text }: Source): ReadonlySet<string> => {
  const names = new Set<string>();
  let words: string[] = [];
  let [hasBracket, isAssigned, depth] = [false, false, 0];
  OUTSIDE.lastIndex = 0;
  for (let match; (match = OUTSIDE.exec(text));) {
    const [token] = match;
    if (token === "(" || token === ")") {
      depth = Math.max(0, depth + (token === "(" ? 1 : -1));
      // `(*name)` declares a pointer, and `name(1)` or `name(&x)` an object of a class.
      hasBracket ||=
        token === "(" &&
        depth === 1 &&
        /^\s*(\)|[A-Za-z_]\w*[\s*&]+[\w*)]|void|\w+_t\b)/.test(text.substr(OUTSIDE.lastIndex, 80)) &&
        text[match.index - 1] !== ")";
    } else if (token === "=") isAssigned = true;
    else if (token === "{" || token === ";" || token === "}") {
      const opensScope = token === "{" && (words.includes("namespace") || words.join() === "extern");
      const onlyDeclares = token === ";" && !isAssigned && (hasBracket || words.includes("extern"));
      if (!opensScope && !onlyDeclares && words[0] !== "typedef") for (const word of words) names.add(word);
      if (token === "{" && !opensScope) OUTSIDE.lastIndex = endOfBlock(text, OUTSIDE.lastIndex);
      [words, hasBracket, isAssigned, depth] = [[], false, false, 0];
    } else if (/^\w/.test(token)) words.push(token);
  }
  return names;
});
