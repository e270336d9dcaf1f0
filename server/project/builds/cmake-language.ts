import type { Budget } from "./budget";
import { UNKNOWN } from "./command-line";

export interface Command {
  /** In lower case. */
  readonly name: string;
  /** As written, quotes included. */
  readonly words: readonly string[];
}

export type Variables = Map<string, string>;

const TOKEN = /#\[(=*)\[[^]*?(?:\]\1\]|$)|#.*|[()]|(?:"(?:\\[^]|[^"\\])*"|\\.|[^\s()#"])+/g;

export function parseCommands(text: string): Command[] {
  const commands: Command[] = [];
  let name = "";
  let words: string[] = [];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith("#")) continue;
    if (token === "(") depth++;
    else if (depth === 0) name = token.toLowerCase();
    else if (token !== ")") words.push(token);
    else if (--depth === 0) {
      commands.push({ name, words });
      words = [];
    }
  }
  return commands;
}

/** Substitutes variables, and splits the lists among unquoted arguments. */
export function evaluateWords(words: readonly string[], variables: Variables, budget: Budget): string[] {
  return words.flatMap((word) => {
    const isQuoted = word.length > 1 && word.startsWith('"') && word.endsWith('"');
    const value = substitute(
      (isQuoted ? word.slice(1, -1) : word).replace(/\\(["\\ ]|\r?\n)/g, "$1"),
      variables,
      budget,
    );
    return isQuoted ? [value] : value.split(";").filter(Boolean);
  });
}

function substitute(word: string, variables: Variables, budget: Budget): string {
  const valueOf = (_: string, environment: string, name: string): string => {
    const value = (environment ? process.env[name] : variables.get(name)) ?? UNKNOWN;
    return budget.spend(value.length) ? value : UNKNOWN;
  };
  const reference = /\$(ENV)?\{([^${}]*)\}/g;
  // The second pass is for a name that is itself put together from a variable.
  return word
    .replace(reference, valueOf)
    .replace(reference, valueOf)
    .replace(/^\$<(?:BUILD_INTERFACE|\$<COMPILE_LANGUAGE:C(?:,[^>]*)?>):(.*)>$/, "$1")
    .replace(/\$<.*/, UNKNOWN);
}

/** The common forms of `if`. Whatever cannot be told is false, as an unset variable is. */
export function holds(words: readonly string[], variables: Variables): boolean {
  return split(words, "OR").some((side) => split(side, "AND").every((term) => termHolds(term, variables)));
}

function split(words: readonly string[], operator: string): string[][] {
  const groups: string[][] = [[]];
  for (const word of words) {
    if (word === operator) groups.push([]);
    else groups.at(-1)?.push(word);
  }
  return groups;
}

function termHolds(term: readonly string[], variables: Variables): boolean {
  const isNegated = term[0] === "NOT";
  const [left = "", operator, right = ""] = isNegated ? term.slice(1) : term;
  const value = (word: string): string => variables.get(word) ?? word;
  let result = false;
  if (left === "DEFINED") result = variables.has(operator ?? "");
  else if (operator === "STREQUAL" || operator === "EQUAL") result = value(left) === value(right);
  else if (operator === "MATCHES") result = value(left).includes(right.replace(/^\^|\.?[*$]$/g, ""));
  else if (operator === undefined) {
    result = variables.has(left)
      ? !/^(0|OFF|NO|FALSE|N|.*NOTFOUND|)$/i.test(value(left))
      : /^([1-9]\d*|ON|YES|TRUE|Y)$/i.test(left);
  }
  return result !== isNegated;
}
