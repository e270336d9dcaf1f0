import type { Span } from "../preprocess/origin";
import { tokenAt, type Token } from "../preprocess/token";
import type { Declaration, Expression, Initializer, Name } from "./ast";
import { child, childOfType, firstToken, type SyntaxNode } from "./grammar";
import { CONVERSION, isKeyword } from "./keywords";
import { lowerDeclaration, lowerParameters } from "./lower-declaration";
import { lowerStatement } from "./lower-statement";

const CASTS = new Set(["static_cast", "reinterpret_cast", "const_cast", "dynamic_cast", "bit_cast"]);
const WORD_OPERATORS: Readonly<Record<string, string>> = {
  and: "&&",
  or: "||",
  not: "!",
  bitand: "&",
  bitor: "|",
  xor: "^",
  compl: "~",
  not_eq: "!=",
};

export function spanOf({ tokens, first, last }: Span): Span {
  return { tokens, first, last };
}

export function lowerName(node: SyntaxNode, qualifiers: readonly Name[] = []): Name {
  const inner = child(node, "name");
  if (node.type === "qualified_identifier" && inner) {
    const scope = child(node, "scope");
    return lowerName(inner, scope ? [...qualifiers, lowerName(scope)] : qualifiers);
  }
  const { type, tokens, first, last } = node;
  if (type === "operator_name" || type === "operator_cast") {
    const text =
      type === "operator_cast"
        ? CONVERSION
        : tokens
            .slice(first, last + 1)
            .map(({ text }) => text)
            .join("");
    return { token: tokenAt(firstToken(node), "name", text), qualifiers };
  }
  const templateArguments = childOfType(node, "template_argument_list")?.children.map(lowerTypeOrExpression);
  return { token: firstToken(inner ?? node), qualifiers, templateArguments };
}

export function lowerTypeOrExpression(node: SyntaxNode): Expression | Declaration {
  return node.type === "type_descriptor" ? lowerDeclaration(node) : lowerExpression(node);
}

function operatorAt(tokens: readonly Token[], index: number): Token {
  const token = tokens[index] as Token;
  return token.kind === "name" ? tokenAt(token, "punctuator", WORD_OPERATORS[token.text] ?? token.text) : token;
}

function lowerInitializer(node: SyntaxNode): Initializer {
  const value = child(node, "value");
  if (node.type !== "initializer_pair" || !value) return { designators: [], value: lowerExpression(node) };
  const designators = node.children
    .filter(({ field }) => field === "designator")
    .map((each) =>
      each.type.startsWith("subscript") ? lowerExpression(each.children[0] ?? each) : (each.tokens[each.last] as Token),
    );
  return { designators, value: lowerExpression(value) };
}

function lowerCall(node: SyntaxNode, callee: SyntaxNode): Expression {
  const actuals = child(node, "arguments")?.children.map(lowerExpression) ?? [];
  const [operand] = actuals;
  if (operand && actuals.length === 1) {
    const name =
      callee.type === "template_function" || callee.type === "qualified_identifier" ? lowerName(callee) : undefined;
    const named = name && CASTS.has(name.token.text) ? name.templateArguments?.[0] : undefined;
    const to = callee.type === "primitive_type" ? typeAlone(callee) : named;
    if (to?.kind === "declaration") return { kind: "cast", to, operand, ...spanOf(node) };
  }
  return { kind: "call", callee: lowerExpression(callee), arguments: actuals, ...spanOf(node) };
}

export function typeAlone(type: SyntaxNode): Declaration {
  return lowerDeclaration(
    type.type === "type_descriptor"
      ? type
      : { ...type, type: "type_descriptor", children: [{ ...type, field: "type" }] },
  );
}

function lowerKnown(node: SyntaxNode): Expression | undefined {
  const { tokens, first, last } = node;
  const part = (field: string): Expression | undefined => {
    const found = child(node, field);
    return found && lowerExpression(found);
  };
  switch (node.type) {
    case "parenthesized_expression": {
      const inner = node.children.length === 1 && node.children[0];
      return inner ? { kind: "group", inner: lowerExpression(inner), tokens, first, last } : undefined;
    }
    case "binary_expression":
    case "comma_expression":
    case "assignment_expression": {
      const [left, right] = [part("left"), part("right")];
      const kind = node.type === "assignment_expression" ? "assign" : "binary";
      return (
        left &&
        right && { kind, operator: operatorAt(tokens, Math.min(last, left.last + 1)), left, right, tokens, first, last }
      );
    }
    case "unary_expression":
    case "pointer_expression": {
      const operand = part("argument");
      return operand && { kind: "unary", operator: operatorAt(tokens, first), operand, tokens, first, last };
    }
    case "update_expression": {
      const operand = part("argument");
      return (
        operand && {
          kind: "step",
          operator: operatorAt(tokens, operand.first > first ? first : last),
          operand,
          tokens,
          first,
          last,
        }
      );
    }
    case "conditional_expression": {
      const [condition, whenTrue, whenFalse] = [part("condition"), part("consequence"), part("alternative")];
      return (
        condition &&
        whenTrue &&
        whenFalse && { kind: "conditional", condition, whenTrue, whenFalse, tokens, first, last }
      );
    }
    case "cast_expression":
    case "compound_literal_expression": {
      const [type, operand] = [child(node, "type"), part("value")];
      return type && operand && { kind: "cast", to: typeAlone(type), operand, tokens, first, last };
    }
    case "sizeof_expression":
    case "alignof_expression": {
      const of = node.children[0];
      const what = node.type === "sizeof_expression" ? "size" : "alignment";
      return of && { kind: "measure", what, of: lowerTypeOrExpression(of), tokens, first, last };
    }
    case "field_expression": {
      const [object, member] = [part("argument"), child(node, "field")];
      if (!object || !member || member.type === "MISSING") return undefined;
      return {
        kind: "member",
        object,
        arrow: tokens[object.last + 1]?.text === "->",
        member: firstToken(member),
        tokens,
        first,
        last,
      };
    }
    case "subscript_expression": {
      const [array, index] = [part("argument"), child(node, "index") ?? child(node, "indices")?.children[0]];
      return array && index && { kind: "index", array, index: lowerExpression(index), tokens, first, last };
    }
    case "call_expression": {
      const callee = child(node, "function");
      return callee && lowerCall(node, callee);
    }
    case "initializer_list":
    case "argument_list":
      return { kind: "list", items: node.children.map(lowerInitializer), tokens, first, last };
    case "compound_statement":
      return { kind: "statements", body: lowerStatement(node), tokens, first, last };
    case "lambda_expression": {
      const body = child(node, "body");
      const parameters = lowerParameters(child(child(node, "declarator"), "parameters"));
      return body && { kind: "lambda", parameters, body: lowerStatement(body), tokens, first, last };
    }
    case "qualified_identifier":
    case "template_function":
      return { kind: "name", name: lowerName(node), tokens, first, last };
    default:
      return undefined;
  }
}

export function lowerExpression(node: SyntaxNode): Expression {
  const { tokens, first, last } = node;
  const token = firstToken(node);
  if (first === last && node.type !== "MISSING" && token.kind !== "punctuator" && !isKeyword(token.text)) {
    // The token decides, since the grammar is shown stand-ins for some.
    return token.kind === "name"
      ? { kind: "name", name: { token, qualifiers: [] }, tokens, first, last }
      : { kind: "literal", token, tokens, first, last };
  }
  return lowerKnown(node) ?? { kind: "other", parts: node.children.map(lowerExpression), tokens, first, last };
}
