import { applyBinary, applyUnary, readCharacter, readInteger, type Integer } from "../semantics/integers";
import type { Expression } from "../syntax/ast";
import { parseConstant } from "../syntax/constant-parser";
import { Expander, isDynamicMacro, type ExpansionContext } from "./expand";
import { tokenAt, type Token } from "./token";

export interface HeaderName {
  readonly name: string;
  readonly angled: boolean;
}

/** `#if` computes in `intmax_t` and `uintmax_t`. */
const WIDEST = { int: 8, long: 8 };
const INCLUDE_TESTS = new Set(["__has_include", "__has_include_next"]);
/** RegLens reads past any attribute or built-in, so it may claim them all. */
const FEATURE_TESTS = new Set(["__has_attribute", "__has_builtin", "__has_cpp_attribute", "__has_c_attribute"]);
const WORD_OPERATORS: Readonly<Record<string, string>> = { and: "&&", or: "||", not: "!" };

export function isDefined(context: ExpansionContext, name: string): boolean {
  if (context.macros.get(name)) return true;
  return name[0] === "_" && (isDynamicMacro(name) || INCLUDE_TESTS.has(name) || FEATURE_TESTS.has(name));
}

/** The operand of `#include` or `__has_include`, expanded if it is not yet a header's name. */
export function readHeaderName(context: ExpansionContext, written: readonly Token[]): HeaderName | undefined {
  const tokens = written[0]?.kind === "name" ? Expander.over(context, written).rest() : written;
  if (tokens[0]?.kind === "string") return { name: tokens[0].text.slice(1, -1), angled: false };
  const close = tokens.findIndex(({ text }) => text === ">");
  if (tokens[0]?.text !== "<" || close < 0) return undefined;
  const parts = tokens.slice(1, close).map(({ text, spaced }, i) => (spaced && i > 0 ? ` ${text}` : text));
  return { name: parts.join(""), angled: true };
}

function bracketed(expander: Expander): Token[] {
  const tokens: Token[] = [];
  for (let token, depth = 0; (token = expander.nextUnexpanded());) {
    if (token.text === ")") depth--;
    if (depth > 0) tokens.push(token);
    if (token.text === "(") depth++;
    if (depth <= 0) return tokens.length > 0 ? tokens : [token];
  }
  return tokens;
}

function compute(node: Expression): Integer | undefined {
  switch (node.kind) {
    case "literal":
      return node.token.kind === "number"
        ? readInteger(node.token.text, WIDEST)
        : readCharacter(node.token.text, WIDEST);
    case "group":
      return compute(node.inner);
    case "unary": {
      const operand = compute(node.operand);
      return operand && applyUnary(node.operator.text, operand, WIDEST);
    }
    case "binary": {
      const operator = node.operator.text;
      const left = compute(node.left);
      const decided = left && operator === (left.value === 0n ? "&&" : "||");
      const right = decided ? left : compute(node.right);
      return left && right && applyBinary(operator, left, right, WIDEST);
    }
    case "conditional":
      return compute(compute(node.condition)?.value ? node.whenTrue : node.whenFalse);
    default:
      return readInteger(node.kind === "name" && node.name.token.text === "true" ? "1" : "0", WIDEST);
  }
}

const DEFINED = String.raw`!?\s*defined\s*(?:\(\s*\w+\s*\)|\s\w+)`;
const ONLY_DEFINED = new RegExp(String.raw`^\s*${DEFINED}(?:[\s\\]*(?:\|\||&&)[\s\\]*${DEFINED}){0,500}\s*$`);
const NAME_OR_OPERATOR = /!|\|\||\b(?!defined\b)\w+/g;

/** Most of a vendor's conditions only list devices, as `defined(A) || defined(B)`. Any other gives nothing. */
export function holdsPlainly(context: ExpansionContext, text: string): boolean | undefined {
  const words = ONLY_DEFINED.test(text) ? text.match(NAME_OR_OPERATOR) : null;
  if (!words) return undefined;
  let all = true;
  for (let i = 0; i < words.length; i++) {
    const word = words[i] as string;
    if (word === "||" && all) return true;
    if (word === "||") all = true;
    else if (word !== "!") all &&= isDefined(context, word) !== (words[i - 1] === "!");
  }
  return all;
}

/** Whether an `#if` holds. One that cannot be read does not. */
export function holds(
  context: ExpansionContext,
  written: readonly Token[],
  hasInclude: (header: HeaderName, next: boolean) => boolean,
): boolean {
  const expander = Expander.over(context, written);
  const tokens: Token[] = [];
  for (let token; (token = expander.next());) {
    let answer: boolean | undefined;
    if (token.text === "defined") answer = isDefined(context, bracketed(expander)[0]?.text ?? "");
    else if (FEATURE_TESTS.has(token.text)) answer = bracketed(expander).length > 0;
    else if (INCLUDE_TESTS.has(token.text)) {
      const header = readHeaderName(context, bracketed(expander));
      answer = !!header && hasInclude(header, token.text.endsWith("next"));
    }
    if (answer !== undefined) tokens.push(tokenAt(token, "number", answer ? "1" : "0"));
    else if (Object.hasOwn(WORD_OPERATORS, token.text))
      tokens.push(tokenAt(token, "punctuator", WORD_OPERATORS[token.text] as string));
    else tokens.push(token);
  }
  const expression = parseConstant(tokens, () => false);
  return !!expression && !!compute(expression)?.value;
}
