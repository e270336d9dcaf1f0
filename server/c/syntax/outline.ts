import { closingBracket } from "../preprocess/substitute";
import type { Token } from "../preprocess/token";
import type { Language } from "../source";
import { isExtensionWord, takesExtensionArguments } from "./dialect";
import { isKeyword, RECORD_WORDS } from "./keywords";

/**
 * Cuts a file's tokens into top-level declarations and notes the names that each may declare, by brackets alone.
 * A declaration is parsed only when one of its names is asked for, so most of a vendor's headers never are.
 */

export interface Chunk {
  readonly first: number;
  /** One past its last token. */
  readonly end: number;
  readonly namespace: readonly string[];
  /** Variables, functions, typedefs and enumerators. It may hold too many, never too few. */
  readonly names: readonly string[];
  /** Records and enums that it defines. */
  readonly tags: readonly string[];
  /** Those of `names` that a typedef declares. */
  readonly typeNames: readonly string[];
  readonly hasBody: boolean;
  /** `using namespace` this one. */
  readonly uses?: readonly string[];
}

const AFTER_NAME = new Set(["(", ")", "[", ";", ",", "=", "{", "@"]);

function inFirstColumn({ origin, source, start }: Token): boolean {
  return !origin && (start === 0 || source.text[start - 1] === "\n");
}

/** While a brace is unmatched, as in code being typed, a `}` in the first column is taken to end the function. */
function closingBrace(tokens: readonly Token[], open: number): number {
  const close = closingBracket(tokens, open);
  if (close < tokens.length) return close;
  const guess = tokens.findIndex((token, i) => i > open && token.text === "}" && inFirstColumn(token));
  return guess < 0 ? tokens.length - 1 : guess;
}

/** Enumerators and nested tags belong to the scope around the record, at least in C. */
function namesInBody(tokens: readonly Token[], keyword: number, close: number, names: string[], tags: string[]): void {
  let enumDepth = -1;
  for (let i = keyword, depth = 0; i < close; i++) {
    const { kind, text } = tokens[i] as Token;
    if (kind === "name") {
      const before = tokens[i - 1]?.text;
      if (depth === enumDepth && (before === "{" || before === ",")) names.push(text);
      else if (text === "enum") enumDepth = depth + 1;
      else if (i > keyword && tokens[i + 1]?.text === "{" && depth > 0) tags.push(text);
    } else if (text === "{" || text === "(") depth++;
    else if (text === "}" || text === ")") depth--;
    else if (text === ";") enumDepth = -1;
  }
}

function endOfTemplateHead(tokens: readonly Token[], open: number): number {
  for (let i = open, depth = 0; i < tokens.length; i++) {
    const text = tokens[i]?.text;
    if (text === "(") i = closingBracket(tokens, i);
    else if (text === ";" || text === "{") return i - 1;
    else depth += text === "<" ? 1 : text === ">" ? -1 : text === ">>" ? -2 : 0;
    if (depth <= 0) return i;
  }
  return tokens.length;
}

function isTag({ kind, text }: Token, i: number, head: readonly Token[]): boolean {
  return kind === "name" && !isKeyword(text) && !isExtensionWord(text) && head[i - 1]?.text !== "(";
}

function opensCode({ text }: Token, i: number, members: readonly Token[]): boolean {
  return text === "{" && i > 0 && members[i - 1]?.text !== "struct" && members[i - 1]?.text !== "union";
}

function readChunk(tokens: readonly Token[], first: number, namespace: readonly string[], language: Language): Chunk {
  const names: string[] = [];
  const enumerators: string[] = [];
  const tags: string[] = [];
  let isTypedef = false;
  let hasBody = false;
  let called = false;
  let assigned = false;
  let hasInitializers = false;
  let keyword = -1;
  let depth = 0;
  let i = first;
  for (; i < tokens.length; i++) {
    const { kind, text } = tokens[i] as Token;
    const next = tokens[i + 1]?.text ?? ";";
    if (kind === "name") {
      if (next === "(" && takesExtensionArguments(text)) i = Math.min(closingBracket(tokens, i + 1), tokens.length - 1);
      else if (text === "typedef" || (text === "using" && language === "cpp")) isTypedef = true;
      else if (text === "template" && next === "<") i = endOfTemplateHead(tokens, i + 1);
      else if (text === "operator") i += next === "(" ? 2 : 1;
      else if (RECORD_WORDS.has(text) || text.startsWith("__PACKED_"))
        keyword = depth > 0 || tokens[i - 1]?.text === "enum" ? keyword : i;
      else if (!assigned && (AFTER_NAME.has(next) || isExtensionWord(next)) && !isKeyword(text)) {
        const namesRecord = keyword >= 0 && next === "{";
        if (!namesRecord && (depth === 0 || (!called && next === ")") || (tokens[i - 1]?.text === "*" && !called)))
          names.push(text);
      }
    } else if (text === ";") break;
    else if (text === "(" || text === "[") {
      // The bracket of `(*name)` groups; any other starts parameters.
      if (depth++ === 0 && text === "(" && next !== "*" && !(isTypedef && tokens[i + 3]?.text === "(")) {
        called = true;
        keyword = -1;
      }
    } else if (text === ")" || text === "]") depth = Math.max(0, depth - 1);
    else if (depth > 0 && text !== "{") continue;
    else if (text === "=") assigned = true;
    else if (text === ",") {
      assigned = false;
      called = hasInitializers;
    } else if (text === ":" && called) hasInitializers = true;
    else if (text === "}") {
      i--;
      break;
    } else if (text === "{") {
      const open = i;
      const close = closingBrace(tokens, i);
      i = close;
      if (keyword >= 0 && !assigned) {
        const tag = tokens.slice(keyword, open).find(isTag);
        if (tag) tags.push(tag.text);
        namesInBody(tokens, keyword, close, enumerators, tags);
        hasBody ||= language === "cpp" && tokens.slice(open, close).some(opensCode);
        keyword = -1;
      } else if (!assigned && (called || tokens[open - 1]?.text === ")" || open === first)) {
        const after = tokens[close + 1]?.text;
        hasBody = true;
        if (!hasInitializers || (after !== "," && after !== "{")) break;
      }
    }
  }
  const end = Math.min(tokens.length, Math.max(i, first) + 1);
  return { first, end, namespace, names: names.concat(enumerators), tags, typeNames: isTypedef ? names : [], hasBody };
}

export function outline(tokens: readonly Token[], language: Language): Chunk[] {
  const chunks: Chunk[] = [];
  const enclosing: (readonly string[])[] = [];
  let namespace: readonly string[] = [];
  const wordsFrom = (from: number): { words: string[]; end: number } => {
    let end = from;
    while (tokens[end]?.kind === "name" || tokens[end]?.text === "::") end++;
    return {
      words: tokens
        .slice(from, end)
        .filter(({ kind }) => kind === "name")
        .map(({ text }) => text),
      end,
    };
  };
  for (let i = 0; i < tokens.length;) {
    const text = tokens[i]?.text;
    const next = tokens[i + 1];
    const named =
      language === "cpp" && (text === "namespace" || next?.text === "namespace")
        ? wordsFrom(i + (text === "namespace" ? 1 : 2))
        : undefined;
    if (text === ";") i++;
    else if (text === "}") [namespace, i] = [enclosing.pop() ?? [], i + 1];
    else if (text === "extern" && next?.kind === "string") {
      i += 2;
      if (tokens[i]?.text !== "{") continue;
      enclosing.push(namespace);
      i++;
    } else if (named && tokens[named.end]?.text === "{") {
      enclosing.push(namespace);
      [namespace, i] = [text === "inline" ? namespace : [...namespace, ...named.words], named.end + 1];
    } else {
      const chunk = readChunk(tokens, i, namespace, language);
      chunks.push(named && text === "using" ? { ...chunk, names: [], typeNames: [], uses: named.words } : chunk);
      i = chunk.end;
    }
  }
  return chunks;
}
