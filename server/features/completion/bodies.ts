import { endOfComment, endOfQuoted, lex } from "../../c/preprocess/lexer";
import { scan } from "../../c/preprocess/scan";
import type { Token } from "../../c/preprocess/token";
import type { Source } from "../../c/source";

/** Finds functions by their braces alone, so that completion has to read only the one that is being typed in. */

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface Surroundings {
  /** The last brace before the cursor ends here, so the statement being typed starts no earlier. */
  readonly landmark: number;
  /** The inside of the function that holds the cursor, if it is in one that is closed. */
  readonly body: Stretch | undefined;
  /** The end of the top-level declaration that holds the cursor. */
  readonly end: number;
  /** The code in the bodies of the other functions up to there. */
  readonly elsewhere: readonly Stretch[];
}

interface Brace {
  readonly at: number;
  readonly isBody: boolean;
}

const LANDMARK = /[{}#"']|\/[*/]/g;
const BEFORE_BODY = /\)(?:\s|const|noexcept|override)*$/;
/** A function that only returns something may be how the code reaches a register, so it stays. */
const LONGEST_KEPT = 400;

function endOfSkipped(text: string, at: number): number {
  if (text[at] === "/") return endOfComment(text, at);
  // A quote after a digit separates digits.
  return text[at] === "'" && /\d/.test(text[at - 1] ?? "") ? at + 1 : endOfQuoted(text, at);
}

/** The stretches of a body between its directives, which have to stay. */
function codeOf(source: Source, start: number, end: number): Stretch[] {
  const inside = scan(source).filter(({ hash }) => start <= hash && hash < end);
  return [...inside, { hash: end }].map(({ hash }, i) => ({ start: inside[i - 1]?.end ?? start, end: hash }));
}

export function tokensOf(source: Source, start: number, end: number): Token[] {
  return codeOf(source, start, end).flatMap((stretch) => lex(source, stretch.start, stretch.end));
}

/** Nothing if the cursor is in a comment, a string or a directive, or outside all braces. */
export function surroundingsOf(source: Source, cursor: number): Surroundings | undefined {
  const { text } = source;
  const directives = new Map(scan(source).map((directive) => [directive.hash, directive]));
  const elsewhere: Stretch[] = [];
  // Each branch of an `#if` starts with the same braces open.
  const branches: (readonly Brace[])[] = [];
  let open: readonly Brace[] = [];
  let landmark = 0;
  let body: Stretch | undefined;

  for (let at = 0; ;) {
    LANDMARK.lastIndex = at;
    const found = LANDMARK.exec(text)?.index ?? text.length;
    if (found >= cursor && open.length === 0) return at > cursor ? { landmark, body, end: at, elsewhere } : undefined;
    const mark = text[found];
    if (!mark) return { landmark, body, end: text.length, elsewhere };

    const directive = directives.get(found);
    at = directive?.end ?? ("{}#".includes(mark) ? found + 1 : endOfSkipped(text, found));
    const runsToLineEnd = !!directive || text.startsWith("//", found);
    if (found < cursor && (cursor < at || (cursor === at && runsToLineEnd))) return undefined;
    if (at <= cursor && (mark === "{" || mark === "}")) landmark = at;

    if (directive?.directive.startsWith("if")) branches.push(open);
    else if (directive?.directive.startsWith("el")) open = branches.at(-1) ?? open;
    else if (directive?.directive === "endif") branches.pop();
    else if (mark === "{") {
      const isInBody = open.some(({ isBody }) => isBody);
      open = [...open, { at, isBody: !isInBody && BEFORE_BODY.test(text.slice(Math.max(0, found - 40), found)) }];
    } else if (mark === "}") {
      const brace = open.at(-1);
      open = open.slice(0, -1);
      if (!brace?.isBody || brace.at < (elsewhere.at(-1)?.end ?? 0)) continue;
      if (brace.at <= cursor && cursor <= found) body = { start: brace.at, end: found };
      else if (found - brace.at > LONGEST_KEPT || !text.slice(brace.at, found).includes("return"))
        elsewhere.push(...codeOf(source, brace.at, found));
    }
  }
}
