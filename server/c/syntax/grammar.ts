import { Language as Grammar, Parser, type TreeCursor } from "web-tree-sitter";
import { LIMITS, LimitError } from "../limits";
import type { Span } from "../preprocess/origin";
import type { Token } from "../preprocess/token";
import type { Language } from "../source";
import { TYPE_WORDS } from "./keywords";

/** A named node of the grammar, copied out of wasm memory so that the tree can be freed at once. */
export interface SyntaxNode extends Span {
  readonly type: string;
  readonly field: string | null;
  readonly children: readonly SyntaxNode[];
  /** It is, or holds, something that the grammar could not read. */
  readonly damaged: boolean;
}

/** Gives the bytes of one of the `.wasm` files that ship with the product. */
export type WasmReader = (file: string) => Uint8Array<ArrayBuffer>;

interface Loaded {
  readonly parser: Parser;
  readonly grammar: Grammar;
  /** By type id; empty for punctuation and keywords. */
  readonly names: (string | undefined)[];
}

const loaded = new Map<Language, Loaded>();
const loading = new Map<Language, Promise<void>>();
let runtime: Promise<void> | undefined;

/** Has to finish before code of that language is parsed. */
export function loadGrammar(language: Language, read: WasmReader): Promise<void> {
  const load = async (): Promise<void> => {
    runtime ??= Parser.init({ wasmBinary: read("web-tree-sitter.wasm") });
    const [module] = await Promise.all([WebAssembly.compile(read(`tree-sitter-${language}.wasm`)), runtime]);
    const grammar = Grammar.loadSync(module);
    loaded.set(language, { parser: new Parser().setLanguage(grammar), grammar, names: [] });
  };
  if (!loading.has(language)) loading.set(language, load());
  return loading.get(language) as Promise<void>;
}

const AFTER_CAST_OR_VALUE = new Set(["&", "*", "-", "+"]);

/** The grammar takes `uint32_t : 4` for an error. */
function endsUnnamedBitField(tokens: readonly Token[], colon: number, isType: (name: string) => boolean): boolean {
  const before = tokens[colon - 1]?.text ?? "";
  if (before === "," || TYPE_WORDS.has(before)) return true;
  return isType(before) && ["{", ";", "const", "volatile"].includes(tokens[colon - 2]?.text ?? "");
}

/** What the grammar is shown for a token. It knows no typedefs, so it is told which brackets are casts. */
function shown(tokens: readonly Token[], i: number, isType: (name: string) => boolean): string {
  const { kind, text } = tokens[i] as Token;
  if (kind === "string") return '""';
  if (kind === "number" || kind === "character") return "0";
  if (text === ":" && endsUnnamedBitField(tokens, i, isType)) return "unnamed :";
  if (kind !== "name") return text;
  if (tokens[i - 1]?.text === "(" && tokens[i + 1]?.text === ")") {
    if (isType(text)) return `const ${text}`;
    if (AFTER_CAST_OR_VALUE.has(tokens[i + 2]?.text ?? "") && !TYPE_WORDS.has(text) && !text.endsWith("_t")) return "0";
  }
  return /^\w+$/.test(text) ? text : "name";
}

function copy(
  cursor: TreeCursor,
  state: Loaded,
  tokens: readonly Token[],
  tokenAt: Int32Array,
  depth: number,
): SyntaxNode | undefined {
  const id = cursor.nodeTypeId;
  const type = (state.names[id] ??= cursor.nodeIsNamed ? cursor.nodeType : "");
  if (type === "") return undefined;
  if (depth > LIMITS.syntaxDepth * 2)
    throw new LimitError(`nests deeper than the limit of ${LIMITS.syntaxDepth} levels`);
  const { startIndex: start, endIndex: end } = cursor;
  const first = tokenAt[start] ?? tokens.length - 1;
  const last = Math.max(first, tokenAt[end - 1] ?? first);
  const field = state.grammar.fields[cursor.currentFieldId] ?? null;
  const children: SyntaxNode[] = [];
  let damaged = type === "ERROR" || start === end;
  if (!type.endsWith("identifier") || type === "qualified_identifier") {
    if (cursor.gotoFirstChild()) {
      do {
        const child = copy(cursor, state, tokens, tokenAt, depth + 1);
        if (child) children.push(child);
        damaged ||= !!child?.damaged;
      } while (cursor.gotoNextSibling());
      cursor.gotoParent();
    }
  }
  return { type: start === end ? "MISSING" : type, field, tokens, first, last, children, damaged };
}

/** `flawless` is false if the grammar had to skip or invent anything. */
export function parseTokens(
  tokens: readonly Token[],
  language: Language,
  isType: (name: string) => boolean,
): { root: SyntaxNode | undefined; flawless: boolean } {
  const state = loaded.get(language);
  if (!state) throw new Error(`the grammar for ${language} is not loaded`);
  const parts = tokens.map((_, i) => shown(tokens, i, isType));
  const text = parts.join(" ");
  const tokenAt = new Int32Array(text.length);
  let offset = 0;
  parts.forEach(({ length }, i) => tokenAt.fill(i, offset, (offset += length + 1)));

  const tree = state.parser.parse(text);
  if (!tree) return { root: undefined, flawless: false };
  const cursor = tree.walk();
  try {
    return { root: copy(cursor, state, tokens, tokenAt, 0), flawless: !tree.rootNode.hasError };
  } finally {
    cursor.delete();
    tree.delete();
  }
}

export function child(node: SyntaxNode | undefined, field: string): SyntaxNode | undefined {
  return node?.children.find((each) => each.field === field);
}

export function childOfType(node: SyntaxNode | undefined, type: string): SyntaxNode | undefined {
  return node?.children.find((each) => each.type === type);
}

export function firstToken({ tokens, first }: Span): Token {
  return tokens[first] as Token;
}
