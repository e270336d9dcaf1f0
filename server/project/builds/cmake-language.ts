import type { Budget } from "./budget";
import { UNKNOWN } from "./command-line";

export interface Command {
  /** In lower case. */
  readonly name: string;
  /** As written, quotes included. An inner bracket is a word of its own. */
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
    if (depth === 0) {
      if (token === "(") depth = 1;
      else name = token.toLowerCase();
      continue;
    }
    if (token === "(") depth++;
    else if (token === ")") depth--;
    if (depth > 0) words.push(token);
    else {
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
    const unescaped = (isQuoted ? word.slice(1, -1) : word).replace(/\\(["\\ ]|\r?\n)/g, "$1");
    const value = substitute(unescaped, variables, budget);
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
