import { once } from "../../base/memoize";
import type { Span } from "../model";
import type { Source } from "../source";
import { edited, excerptOf } from "../xml/excerpt";
import { endOfOpaque, findRoot, OPAQUE_START } from "../xml/markup";
import { parseElement } from "../xml/parse";
import { AtdfElement } from "./element";

const TOKEN = String.raw`(${OPAQUE_START})|<(/?)(modules?)(\s[^<>]*?)?(/?)>`;
const NAME = /\sname\s*=\s*(?:"([^"]*)"|'([^']*)')/;

export interface AtdfFile {
  /** Without its modules. */
  readonly root: AtdfElement | undefined;
  /** By name. Each is parsed on first use. */
  readonly modules: ReadonlyMap<string, () => AtdfElement | undefined>;
}

/** The modules hold the registers, and are nearly all of the file. */
export function openAtdf(source: Source): AtdfFile {
  const { text } = source;
  const start = findRoot(text)?.start ?? 0;
  const spans = findModules(text, start);
  const parse = (span: Span, cuts: readonly Span[] = []): AtdfElement | undefined => {
    const edits = cuts.map((cut) => ({ start: cut.start - span.start, end: cut.end - span.start, text: "" }));
    const xml = parseElement(source, edited(excerptOf(text, span), edits));
    return xml && new AtdfElement(source, xml);
  };
  return {
    root: parse({ start, end: text.length }, spans),
    modules: new Map(spans.toReversed().map((span) => [span.name, once(() => parse(span))])),
  };
}

/** Those in `<modules>`. A device's list of peripherals has elements of the same tag. */
function findModules(text: string, from: number): (Span & { name: string })[] {
  const token = new RegExp(TOKEN, "g");
  token.lastIndex = from;
  const spans: (Span & { name: string })[] = [];
  let isInList = false;
  let open: { name: string; start: number } | undefined;
  for (let match; (match = token.exec(text));) {
    const { 1: opener, 2: slash, 3: tag, 4: attributes = "", 5: isEmpty, index } = match;
    if (opener) token.lastIndex = endOfOpaque(text, index, opener) ?? text.length;
    else if (tag === "modules") isInList = !slash && !isEmpty;
    else if (isInList) {
      if (!slash) open = { name: NAME.exec(attributes)?.slice(1).join("").trim() ?? "", start: index };
      if (!open || !(slash || isEmpty)) continue;
      spans.push({ ...open, end: token.lastIndex });
      open = undefined;
    }
  }
  return spans;
}
