import { LIMITS, LimitError } from "../limits";
import { tokenAt, type Token } from "../preprocess/token";
import type { Language } from "../source";
import type { Declaration, Expression } from "./ast";
import { parseConstant } from "./constant-parser";
import { withoutExtensions } from "./dialect";
import { parseTokens, type SyntaxNode } from "./grammar";
import { attributesOf, isDeclaration, lowerDeclaration } from "./lower-declaration";
import { lowerStatement } from "./lower-statement";
import { repair } from "./repair";

const LONGEST_RUN = 512;

export interface ParseContext {
  readonly language: Language;
  isType(name: string): boolean;
}

/** Statements that the grammar could not place in a function are still worth a hover. */
function declarationsIn(node: SyntaxNode): Declaration[] {
  if (isDeclaration(node)) return [lowerDeclaration(node)];
  if (node.type === "translation_unit" || node.type === "linkage_specification")
    return node.children.flatMap(declarationsIn);
  const { tokens, first, last } = node;
  return [
    {
      kind: "declaration",
      tokens,
      first,
      last,
      base: { kind: "auto" },
      declarators: [],
      body: lowerStatement({ ...node, damaged: true }),
    },
  ];
}

/** Fonts, images and sine tables are long runs of numbers that say nothing about registers. Only their start is kept. */
function withoutBulkData(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let i = 0, run = 0; i < tokens.length; i++) {
    const token = tokens[i] as Token;
    const number = tokens[i + 1]?.text === "-" ? i + 2 : i + 1;
    const isItem = token.text === "," && tokens[number]?.kind === "number" && tokens[number + 1]?.text === ",";
    run = isItem ? run + 1 : token.kind === "number" || token.text === "-" ? run : 0;
    if (isItem && run > LONGEST_RUN) i = number;
    else kept.push(token);
  }
  return kept;
}

/** Parses one stretch of the file's outline, which is one declaration unless the code is unfinished. */
export function parseDeclarations(input: readonly Token[], { language, isType }: ParseContext): Declaration[] {
  const { tokens, attributes } = withoutExtensions(withoutBulkData(input), isType);
  if (tokens.length === 0) return [];
  if (tokens.length > LIMITS.tokensPerDeclaration)
    throw new LimitError(`is longer than the limit of ${LIMITS.tokensPerDeclaration} tokens`);
  const asWritten = parseTokens(tokens, language, isType);
  const repaired = asWritten.flawless ? tokens : repair(tokens, language, isType);
  const { root } = asWritten.flawless || repaired.length === 0 ? asWritten : parseTokens(repaired, language, isType);
  if (!root) return [];
  attributesOf.set(root.tokens, attributes);
  return declarationsIn(root);
}

/** Parses what a macro expands to, if that is an expression. */
export function parseExpression(tokens: readonly Token[], { language, isType }: ParseContext): Expression | undefined {
  const [first] = tokens;
  if (!first || first.kind === "string" || tokens.some(({ text }) => text === ";" || text === "{")) return undefined;
  const plain = parseConstant(tokens, isType);
  if (plain) return plain;
  const around = (texts: string[]): Token[] =>
    texts.map((text) => tokenAt({ ...first, origin: undefined }, /\w/.test(text) ? "name" : "punctuator", text));
  const wrapped = [...around(["int", "value", "="]), ...withoutExtensions(tokens, isType).tokens, ...around([";"])];
  const { root, flawless } = parseTokens(wrapped, language, isType);
  const declaration = flawless && root ? declarationsIn(root)[0] : undefined;
  return declaration?.declarators.length === 1 ? declaration.declarators[0]?.initializer : undefined;
}
