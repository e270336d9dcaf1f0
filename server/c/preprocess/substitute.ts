import { isOneToken, kindOf } from "./lexer";
import { makeToken, tokenAt, type Expansion, type Token } from "./token";

/** The operand of `#`. */
function stringize(tokens: readonly Token[]): string {
  const parts = tokens.map(({ kind, text, spaced }, i) => {
    const literal = kind === "string" || kind === "character";
    return (spaced && i > 0 ? " " : "") + (literal ? text.replace(/["\\]/g, "\\$&") : text);
  });
  return `"${parts.join("")}"`;
}

function withSpacing(token: Token, spaced: boolean): Token {
  if (token.spaced === spaced) return token;
  return makeToken(token.kind, token.text, token.source, token.start, token.end, spaced, token.origin, token.painted);
}

/** A pasted token stands where its argument was written, so that `FIELD##_Pos` leads back to the user's `FIELD`. */
function paste(left: Token, right: Token, expansion: Expansion): Token[] {
  const text = left.text + right.text;
  if (!isOneToken(text)) return [left, right];
  const at = left.origin === expansion && right.origin !== expansion ? right : left;
  return [withSpacing(tokenAt(at, kindOf(text), text), left.spaced)];
}

export function closingBracket(tokens: readonly Token[], open: number): number {
  const opener = tokens[open]?.text;
  const closer = opener === "(" ? ")" : opener === "[" ? "]" : "}";
  for (let i = open, depth = 0; i < tokens.length; i++) {
    const text = tokens[i]?.text;
    if (text === opener) depth++;
    else if (text === closer && --depth === 0) return i;
  }
  return tokens.length;
}

/** A macro's body with its arguments put in and `#` and `##` applied, before it is rescanned. */
export function substitute(
  expansion: Expansion,
  actuals: readonly (readonly Token[])[],
  expandArgument: (tokens: readonly Token[]) => readonly Token[],
): Token[] {
  const { parameters, variadic, body } = expansion.macro.replacement;
  const expanded: (readonly Token[] | undefined)[] = [];
  const own = (token: Token): Token =>
    makeToken(token.kind, token.text, token.source, token.start, token.end, token.spaced, expansion);
  const expandedAt = (index: number): readonly Token[] => (expanded[index] ??= expandArgument(actuals[index] ?? []));

  /** What the body's tokens from `i` on stand for, and the index of the last one used. */
  function operandAt(part: readonly Token[], i: number, token: Token): [readonly Token[] | undefined, number] {
    if (token.text === "#" && expansion.macro.takesArguments) {
      const operand = actuals[parameters.indexOf(part[i + 1]?.text ?? "")];
      if (operand) return [[tokenAt(own(token), "string", stringize(operand))], i + 1];
    }
    if (token.kind !== "name") return [undefined, i];
    if (variadic && token.text === "__VA_OPT__" && part[i + 1]?.text === "(") {
      const close = closingBracket(part, i + 1);
      return [expandedAt(parameters.length - 1).length > 0 ? replace(part.slice(i + 2, close)) : [], close];
    }
    const index = parameters.indexOf(token.text);
    if (index < 0) return [undefined, i];
    const pasted = part[i - 1]?.text === "##" || part[i + 1]?.text === "##";
    return [pasted ? (actuals[index] ?? []) : expandedAt(index), i];
  }

  function replace(part: readonly Token[]): Token[] {
    const result: Token[] = [];
    let leftIsEmpty = true;
    for (let i = 0; i < part.length; i++) {
      const token = part[i] as Token;
      if (token.text === "##" && i > 0 && i < part.length - 1) continue;
      const pasting: boolean = part[i - 1]?.text === "##" && !leftIsEmpty;
      const [found, last] = operandAt(part, i, token);
      const operand = found ?? [own(token)];
      const first = operand[0];
      // GNU C: `, ## __VA_ARGS__` drops the comma when there are no arguments.
      const afterComma = pasting && variadic && token.text === parameters.at(-1) && part[i - 2]?.text === ",";
      if (!first) {
        if (afterComma) result.pop();
      } else if (pasting && !afterComma) result.push(...paste(result.pop() as Token, first, expansion));
      else result.push(withSpacing(first, token.spaced));
      for (let k = 1; k < operand.length; k++) result.push(operand[k] as Token);
      leftIsEmpty = !first && !pasting;
      i = last;
    }
    return result;
  }

  const result = replace(body);
  if (result[0]) result[0] = withSpacing(result[0], expansion.name.spaced);
  return result;
}
