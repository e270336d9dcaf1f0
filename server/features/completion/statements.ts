import { scan } from "../../c/preprocess/scan";
import type { Token } from "../../c/preprocess/token";
import { ASSIGNMENTS } from "../../c/syntax/keywords";
import { tokensOf, type Stretch } from "./bodies";

/** Tells, by tokens alone, which statements of a function have no bearing on one of them. */

/** A simple statement without its semicolon, or a condition without its brackets. */
type Piece = readonly Token[];

const CONDITIONS = new Set(["if", "while"]);
const OTHER_HEADS = new Set(["for", "switch"]);

/** `heads` are all the rest, which is never left out: labels, the heads of `for` and `switch`, and what is unfinished. */
function piecesOf(tokens: readonly Token[]): { pieces: Piece[]; heads: Piece[] } {
  const [pieces, heads]: [Piece[], Piece[]] = [[], []];
  let [first, depth] = [0, 0];
  tokens.forEach(({ text }, i) => {
    const head = tokens[first]?.text ?? "";
    depth += text === "(" ? 1 : text === ")" ? -1 : 0;
    if (text === ")" && depth === 0 && CONDITIONS.has(head)) pieces.push(tokens.slice(first + 2, i));
    else if (text === ")" && depth === 0 && OTHER_HEADS.has(head)) heads.push(tokens.slice(first, i));
    else if (text === ";" && head !== "for") (depth === 0 ? pieces : heads).push(tokens.slice(first, i));
    else if (text === "{" || text === "}" || (text === ":" && (head === "case" || i === first + 1)))
      heads.push(tokens.slice(first, i));
    else if (text !== "else" && text !== "do") return;
    [first, depth] = [i + 1, 0];
  });
  return { pieces, heads: [...heads, tokens.slice(first)] };
}

function isDeclaration([first, second]: Piece): boolean {
  const startsType = first?.kind === "name" && first.text !== "return";
  return startsType && (second?.kind === "name" || ["*", "&", "::", "<"].includes(second?.text ?? ""));
}

function namesIn(piece: Piece): Token[] {
  return piece.filter(({ kind }, i) => kind === "name" && !["->", "."].includes(piece[i - 1]?.text ?? ""));
}

/** The variables that it may give a value: by assignment, to an element or a member too, or through their address. */
function assignedIn(piece: Piece): string[] {
  const isAssignment = piece.some(({ text }) => ASSIGNMENTS.has(text));
  const names = new Set(namesIn(piece));
  return piece.flatMap((token, i) => {
    const [before, after = ""] = [piece[i - 1]?.text, piece[i + 1]?.text];
    const isPassed = before === "&" && after !== "->" && ["(", ",", ")"].includes(piece[i - 2]?.text ?? "");
    const isTarget = ASSIGNMENTS.has(after) || (i === 0 && isAssignment && (after === "[" || after === "."));
    return names.has(token) && (isPassed || isTarget) ? [token.text] : [];
  });
}

/** What can go from a function's body: all that neither declares anything nor shares a variable with `name`'s statement. */
export function unrelatedTo(name: string, body: string): Stretch[] {
  const source = { path: "", text: body };
  const directives = scan(source);
  const { pieces, heads } = piecesOf(tokensOf(source, 0, body.length));
  const all = [...pieces, ...heads].map((piece) => ({
    piece,
    names: namesIn(piece).map(({ text }) => text),
    assigned: assignedIn(piece),
  }));
  const variables = new Set(all.flatMap(({ assigned }) => assigned));
  // The labels of a `switch` are compared with its head.
  const seeds = all.filter(({ piece }) => piece[0]?.text === "switch" || piece.some(({ text }) => text === name));
  const related = new Set(seeds.flatMap(({ names }) => names.filter((each) => variables.has(each))));
  const kept = new Set(seeds.map(({ piece }) => piece));
  for (const variable of related) {
    for (const { piece, names, assigned } of all.filter(({ names }) => names.includes(variable))) {
      kept.add(piece);
      for (const each of assigned.includes(variable) ? names : assigned) if (variables.has(each)) related.add(each);
    }
  }
  return pieces.flatMap((piece) => {
    const [start, end] = [piece[0]?.start ?? 0, piece.at(-1)?.end ?? 0];
    const isNeeded = piece.length < 3 || kept.has(piece) || isDeclaration(piece);
    return isNeeded || directives.some(({ hash }) => start < hash && hash < end) ? [] : [{ start, end }];
  });
}
