export const NAME = String.raw`[A-Za-z_][\w.:-]*`;
export const CDATA_START = "<![CDATA[";

const OPAQUE_ENDS: Readonly<Record<string, string>> = { "<!--": "-->", [CDATA_START]: "]]>", "<?": "?>" };

/** Matches the start of a comment, a CDATA section or a processing instruction: text in which tags do not count. */
export const OPAQUE_START = String.raw`<!--|<!\[CDATA\[|<\?(?=[A-Za-z])`;

/** The offset after the opaque text that `opener` starts at `start`; undefined if it never ends. */
export function endOfOpaque(text: string, start: number, opener: string): number | undefined {
  const closer = OPAQUE_ENDS[opener] ?? opener;
  const at = text.indexOf(closer, start + opener.length);
  return at < 0 ? undefined : at + closer.length;
}

export interface Root {
  readonly tag: string;
  readonly start: number;
}

/** The first element. A DTD before it is stepped over unread, so its entities are never expanded or fetched. */
export function findRoot(text: string): Root | undefined {
  const token = new RegExp(String.raw`(${OPAQUE_START}|["'])|<!|>|<(${NAME})`, "g");
  if (!/^[\s\uFEFF]*</.test(text)) return undefined;
  let inDeclaration = false;
  for (let match; (match = token.exec(text));) {
    const [found, opener, tag] = match;
    if (tag) return { tag, start: match.index };
    if (!opener) inDeclaration = found === "<!";
    else if (inDeclaration || opener.startsWith("<")) {
      token.lastIndex = endOfOpaque(text, match.index, opener) ?? text.length;
    }
  }
  return undefined;
}
