import path from "node:path";
import { memoize } from "../../base/memoize";
import type { FrontEnd } from "../c/front-end";
import { guardOf } from "../c/preprocess/guard";
import { lex } from "../c/preprocess/lexer";
import { isBuiltIn, libraryHeader } from "../c/preprocess/predefined";
import { Preprocessor } from "../c/preprocess/preprocessor";
import { scan } from "../c/preprocess/scan";
import { Segment } from "../c/segment";
import type { BuildFlags, Language, Source } from "../c/source";
import { isVendors } from "../program/vendors";

/**
 * A program's sources each start with headers of their own, and all come to the same vendor's header, which is
 * megabytes long. Where nothing before that header can bear on it, it is read once for all of them.
 */

/** What comes before the vendor's header. */
interface Way {
  readonly through: Set<Source>;
  /** The macros that it defines or tests. */
  readonly names: Set<string>;
}

const MOST_NAMES = 200;
/** A device's header includes it, so to come to it is to have passed that. */
const FOLLOWS_DEVICE = /[/\\](system_|core_cm)\w+\.h$/;

/** Gives `null` where an include under a condition makes it unsure which comes first. */
function firstVendorHeader(source: Source, flags: BuildFlags, way: Way): Source | undefined | null {
  const guard = guardOf(source);
  let depth = guard ? -1 : 0;
  way.through.add(source);
  for (const each of scan(source)) {
    const { directive, start, end } = each;
    if (directive === "define") way.names.add(each.name);
    else if (directive === "endif") depth--;
    else if (directive === "pragma" && !source.text.slice(start, end).includes("once")) return null;
    else if (directive.startsWith("include")) {
      const [, opener, name] = /^\s*([<"])([^>"]+)/.exec(source.text.slice(start, end)) ?? [];
      const header =
        name &&
        (flags.findInclude({ name, angled: opener === "<", from: source.path, next: false }) ?? libraryHeader(name));
      if (!header || isBuiltIn(header) || way.through.has(header)) continue;
      if (depth > 0 || FOLLOWS_DEVICE.test(header.path)) return null;
      const found = isVendors(header) ? header : firstVendorHeader(header, flags, way);
      if (found !== undefined) return found;
    } else {
      if (directive.startsWith("if")) depth++;
      for (const { kind, text } of lex(source, start, end))
        if (kind === "name" && !/^(defined|__\w+|once)$/.test(text)) way.names.add(text);
    }
    if (way.names.size > MOST_NAMES) return null;
  }
  return undefined;
}

const includerOf = memoize((header: Source): Source => ({
  path: path.join(path.dirname(header.path), "<shared>"),
  text: `#include "${path.basename(header.path)}"\n`,
}));

const mentions = memoize((base: Segment) => {
  const known = new Map<string, boolean>();
  return (names: readonly string[]): boolean => {
    const fresh = names.filter((name) => !known.has(name));
    const pattern = new RegExp(String.raw`\b(?:${fresh.join("|")})\b`, "g");
    const found = new Set(fresh.length > 0 ? base.included.flatMap(({ text }) => text.match(pattern) ?? []) : []);
    for (const name of fresh) known.set(name, found.has(name));
    return names.some((name) => known.get(name));
  };
});

export function readSharing(source: Source, flags: BuildFlags, language: Language, frontEnd: FrontEnd): Segment {
  const way: Way = { through: new Set(), names: new Set() };
  const header = firstVendorHeader(source, flags, way);
  const base = header && guardOf(header) ? frontEnd.read(includerOf(header), flags, language).base : undefined;
  for (const each of way.through) way.names.delete(guardOf(each) ?? "");
  if (!base || base.included.some((each) => way.through.has(each)) || mentions(base)([...way.names]))
    return frontEnd.read(source, flags, language);
  const preprocessor = new Preprocessor(flags, base.preprocessor);
  preprocessor.read(source);
  return new Segment(source, preprocessor, base.dialect, base);
}
