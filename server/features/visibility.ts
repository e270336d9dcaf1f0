import { memoize } from "../../base/memoize";
import type { Range } from "../c/lines";
import { scan } from "../c/preprocess/scan";
import type { Token } from "../c/preprocess/token";
import type { Segment } from "../c/segment";
import { isLocal, walk } from "../c/semantics/value";
import type { Source } from "../c/source";
import type { Analysis, Section } from "../registers/analysis";
import type { Definition } from "../registers/headers/definitions";

/** An analysis knows the names at the end of a translation unit. This tells which of them can be used earlier in it. */

/** Where a file includes a header of this name; before its first line for a header that the command line forces. */
function offsetOfInclude(source: Source, name: string): number {
  const lines = scan(source)
    .filter(({ directive }) => directive.startsWith("include"))
    .map(({ hash, start, end }) => ({ hash, text: source.text.slice(start, end) }));
  const literal = lines.find(({ text }) => text.includes(`"${name}"`) || text.includes(`<${name}>`));
  return (literal ?? lines.findLast(({ text }) => !/^\s*["<]/.test(text)))?.hash ?? -1;
}

/** For each header, the offsets of the `#include` lines that first lead to it from the source. */
const routesOf = memoize((unit: Segment) => {
  const routes = new Map<string, { source: Source; offsets: readonly number[] }>();
  for (const [{ from, name }, found] of [
    ...(unit.base?.preprocessor.reader.lookups ?? []),
    ...unit.preprocessor.reader.lookups,
  ]) {
    if (!found || routes.has(found.path) || found.path === unit.file.path) continue;
    const { source, offsets } = routes.get(from) ?? { source: unit.file, offsets: [] };
    routes.set(found.path, { source: found, offsets: [...offsets, offsetOfInclude(source, name)] });
  }
  return routes;
});

function comesBefore(unit: Segment, a: Range, b: Range): boolean {
  if (a.source.path === b.source.path) return a.start < b.start;
  const isLeading = a.source.path !== unit.file.path && !unit.preprocessor.reader.included.has(a.source);
  if (isLeading && b.source === unit.file) return true;
  const orderOf = ({ source, start }: Range): number[] => {
    const isSource = source.path === unit.file.path;
    return [...(routesOf(unit).get(source.path)?.offsets ?? (isSource ? [] : [-1])), start];
  };
  const other = orderOf(b);
  const differences = orderOf(a).map((offset, i) => offset - (other[i] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

const localsOf = memoize((section: Section) => {
  const names = new Set<string>();
  for (const root of section.roots()) {
    walk(root, (value) => {
      if (value.kind === "name" && isLocal(value)) names.add(value.token.text);
      return true;
    });
  }
  return names;
});

export function isVisible({ unit }: Analysis, section: Section, at: Range, definition: Definition): boolean {
  const { name, range, macro, value } = definition;
  if (!comesBefore(unit, range, at)) return false;
  const expandsHere = ({ origin }: Token): boolean =>
    !origin || (comesBefore(unit, origin.macro, at) && expandsHere(origin.name));
  if (macro) return value?.tokens.every(expandsHere) ?? true;
  return !!section.segment.declared(section.chunk).lookup(name) && !localsOf(section).has(name);
}
