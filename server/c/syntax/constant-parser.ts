import { LIMITS } from "../limits";
import { closingBracket } from "../preprocess/substitute";
import type { Token } from "../preprocess/token";
import type { Declaration, Derivation, Expression } from "./ast";
import { PRECEDENCE, TYPE_WORDS } from "./keywords";

const PREFIXES = new Set(["-", "+", "~", "!", "*", "&"]);

/**
 * Reads the plain expressions of `#if` lines and constant macros, and gives nothing for any other.
 * A device header has tens of thousands of these, and each would cost fifty times as much through the grammar.
 */
export function parseConstant(tokens: readonly Token[], isType: (name: string) => boolean): Expression | undefined {
  let at = 0;
  let depth = 0;
  const take = (text: string): boolean => tokens[at]?.text === text && ++at > 0;

  function castType(): Declaration | undefined {
    const first = at + 1;
    const opening = tokens[first];
    if (opening?.kind !== "name") return undefined;
    const close = closingBracket(tokens, at);
    const inside = tokens.slice(first, close);
    const star = inside.findIndex(({ text }) => text === "*");
    const specifiers = star < 0 ? inside : inside.slice(0, star);
    const [qualifiers, words] = [
      specifiers.map(({ text }) => text),
      specifiers.filter(({ text }) => text !== "const" && text !== "volatile"),
    ];
    const named = words.length === 1 && words[0] && !TYPE_WORDS.has(words[0].text) ? words[0] : undefined;
    if (named ? !isType(named.text) : !words.every(({ text }) => TYPE_WORDS.has(text))) return undefined;
    const stars = inside.slice(specifiers.length);
    if (!stars.every(({ text }) => text === "*")) return undefined;
    at = close + 1;
    const span = { tokens, first, last: close - 1 };
    return {
      kind: "declaration",
      ...span,
      base: named
        ? { kind: "named", name: { token: named, qualifiers: [] } }
        : { kind: "keywords", words: words.map(({ text }) => text) },
      const: qualifiers.includes("const"),
      volatile: qualifiers.includes("volatile"),
      declarators: [
        { ...span, name: undefined, derivations: stars.map((): Derivation => ({ kind: "pointer" })), attributes: {} },
      ],
    };
  }

  function operand(): Expression | undefined {
    const first = at;
    const token = tokens[at];
    if (!token || token.kind === "string") return undefined;
    if (token.kind !== "punctuator") {
      at++;
      if (token.kind !== "name") return { kind: "literal", token, tokens, first, last: first };
      return token.text === "sizeof"
        ? undefined
        : { kind: "name", name: { token, qualifiers: [] }, tokens, first, last: first };
    }
    if (PREFIXES.has(token.text)) {
      at++;
      const inner = nested(operand);
      return inner && { kind: "unary", operator: token, operand: inner, tokens, first, last: inner.last };
    }
    if (token.text !== "(") return undefined;
    const to = castType();
    if (!to) at++;
    const inner = nested(to ? operand : conditional);
    if (inner && to) return { kind: "cast", to, operand: inner, tokens, first, last: inner.last };
    return inner && take(")") ? { kind: "group", inner, tokens, first, last: at - 1 } : undefined;
  }

  function nested(parse: () => Expression | undefined): Expression | undefined {
    const result = ++depth < LIMITS.syntaxDepth ? parse() : undefined;
    depth--;
    return result;
  }

  function binary(loosest: number): Expression | undefined {
    let left = operand();
    for (let operator, length = 0; left && (operator = tokens[at]); length++) {
      const precedence = PRECEDENCE.get(operator.text) ?? 0;
      if (precedence < loosest) break;
      at++;
      const right = length < LIMITS.syntaxDepth * 4 ? binary(precedence + 1) : undefined;
      left = right && { kind: "binary", operator, left, right, tokens, first: left.first, last: right.last };
    }
    return left;
  }

  function conditional(): Expression | undefined {
    const condition = binary(1);
    if (!condition || !take("?")) return condition;
    const whenTrue = nested(conditional);
    const whenFalse = whenTrue && take(":") ? nested(conditional) : undefined;
    return (
      whenTrue &&
      whenFalse && {
        kind: "conditional",
        condition,
        whenTrue,
        whenFalse,
        tokens,
        first: condition.first,
        last: whenFalse.last,
      }
    );
  }

  const expression = conditional();
  return at === tokens.length ? expression : undefined;
}
