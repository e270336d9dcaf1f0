import path from "node:path";
import { addTo } from "../../../../base/lists";
import type { Files } from "../../files";
import { LIMITS } from "../../limits";

/** Something that holds if all of its conditions do. */
export interface Guarded {
  readonly value: string;
  readonly conditions: readonly string[];
}

/** One `config` or `choice` entry. A symbol may have several. */
export interface Entry {
  readonly name: string;
  /** Its own `depends on`, and those of the blocks around it. */
  readonly conditions: string[];
  readonly defaults: Guarded[];
  readonly choice?: Entry;
  readonly members: Entry[];
  type?: string;
  /** The user can set it only where this holds. */
  prompt?: Guarded;
}

export interface Symbols {
  readonly entries: ReadonlyMap<string, readonly Entry[]>;
  /** For each symbol, those that select it. */
  readonly selectors: ReadonlyMap<string, readonly Guarded[]>;
  /** The limit at which reading stopped. */
  readonly limitHit?: string;
}

const HELP = /^([ \t]*)(?:---)?help(?:---)?[ \t]*\r?\n\s*?^([ \t]+).*(?:\r?\n(?:\2.*|[ \t]*$))*/gm;
const STATEMENT = /^[ \t]*([a-z_]+)\b[ \t]*((?:"[^"\n]*"|[^#\n"])*)/gm;

/** The entries of a Kconfig file and of those that it sources. Macros and variables are not expanded. */
export function readSymbols(files: Files, file: string, top: string): Symbols {
  const entries = new Map<string, Entry[]>();
  const selectors = new Map<string, Guarded[]>();
  const blocks: Entry[] = [];
  const visited = new Set<string>();
  const entryOf = (name: string, ...own: string[]): Entry => {
    const conditions = [...(blocks.at(-1)?.conditions ?? []), ...own];
    return { name, conditions, defaults: [], members: [], choice: blocks.findLast((each) => each.name === "choice") };
  };

  const read = (current: string): void => {
    if (visited.has(current)) return;
    if (visited.add(current).size > LIMITS.kconfigFiles) throw new Error(`${LIMITS.kconfigFiles} files`);
    const text = files
      .text(current)
      .replace(HELP, "")
      .replace(/\\\r?\n/g, " ");
    let entry = entryOf("");
    for (const [, keyword = "", written = ""] of text.matchAll(STATEMENT)) {
      if (blocks.length > LIMITS.buildNesting) throw new Error(`${LIMITS.buildNesting} nested blocks`);
      const rest = written.trim();
      const [, value = "", condition] = /^((?:"[^"]*"|[^"])*?)(?:\s+if\b(.*))?$/.exec(rest) ?? [];
      const guarded = { value, conditions: condition ? [condition] : [] };
      if (keyword === "config" || keyword === "menuconfig") {
        addTo(entries, rest, (entry = entryOf(rest)));
        entry.choice?.members.push(entry);
      } else if (keyword === "if") blocks.push(entryOf(keyword, rest));
      else if (keyword === "menu" || keyword === "choice") blocks.push((entry = entryOf(keyword)));
      else if (keyword.startsWith("end")) blocks.pop();
      else if (keyword === "comment") entry = entryOf("");
      else if (keyword === "depends") entry.conditions.push(rest.replace(/^on\b/, ""));
      else if (keyword === "select") addTo(selectors, value, { ...guarded, value: entry.name });
      else if (keyword.endsWith("source"))
        read(path.resolve(/^o?r/.test(keyword) ? path.dirname(current) : top, rest.replaceAll('"', "")));
      else describe(entry, keyword, guarded);
    }
  };
  try {
    read(file);
    return { entries, selectors };
  } catch (error) {
    return { entries, selectors, limitHit: `it is past the limits of the reader (${(error as Error).message})` };
  }
}

function describe(entry: Entry, keyword: string, guarded: Guarded): void {
  const [, sets, type] = /^(def_)?(bool|tristate|string|int|hex)$/.exec(keyword) ?? [];
  entry.type ??= type;
  if (sets ?? keyword === "default") entry.defaults.push(guarded);
  else if (keyword === "prompt" || (type && guarded.value)) entry.prompt = guarded;
}
