import { lex } from "../../c/preprocess/lexer";
import type { Expression } from "../../c/syntax/ast";
import { parseConstant } from "../../c/syntax/constant-parser";
import { onReals } from "../values/operators";

/** Gives nothing for a name whose value is not known. */
export type Names = (name: string) => number | undefined;

const parsed = new Map<string, Expression>();

const ON_BITS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "<<": (a, b) => a * 2 ** b,
  ">>": (a, b) => Math.floor(a / 2 ** b),
  "&": (a, b) => (a & b) >>> 0,
};

function binary(operator: string, left: number | undefined, right: () => number | undefined): number | undefined {
  if (operator === "&&" || operator === "||") {
    const decisive = operator === "||";
    if (left !== undefined && !!left === decisive) return Number(decisive);
    const other = right();
    return other !== undefined && (!!other === decisive || left !== undefined) ? Number(!!other) : undefined;
  }
  const other = right();
  if (left === undefined || other === undefined) return undefined;
  const result = Number(ON_BITS[operator]?.(left, other) ?? onReals(operator, left, other));
  return Number.isFinite(result) ? result : undefined;
}

function valueOf(node: Expression, names: Names): number | undefined {
  switch (node.kind) {
    case "literal":
      return Number(node.token.text);
    case "name":
      return names(node.name.token.text);
    case "group":
      return valueOf(node.inner, names);
    case "unary":
      return binary(node.operator.text === "!" ? "==" : node.operator.text, 0, () => valueOf(node.operand, names));
    case "binary":
      return binary(node.operator.text, valueOf(node.left, names), () => valueOf(node.right, names));
    case "conditional": {
      const condition = valueOf(node.condition, names);
      return condition === undefined ? undefined : valueOf(condition ? node.whenTrue : node.whenFalse, names);
    }
    default:
      return undefined;
  }
}

export function calculate(formula: string, names: Names): number | undefined {
  const expression = parsed.get(formula) ?? parseConstant(lex({ path: "<formula>", text: formula }), () => false);
  if (!expression) throw new Error(`this is no formula: ${formula}`);
  parsed.set(formula, expression);
  return valueOf(expression, names);
}

/** Gives nothing unless every formula in the text is known. */
export function fillIn(text: string, names: Names): string | undefined {
  let isKnown = true;
  const filled = text.replace(/\{([^}]*)\}/g, (_, inside: string) => {
    const [formula = "", ...words] = inside.split("|");
    const value = calculate(formula, names);
    isKnown &&= value !== undefined;
    return words[value ?? 0] ?? String(Number(value?.toFixed(3)));
  });
  return isKnown ? filled : undefined;
}
