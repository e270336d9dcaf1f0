import type { Token } from "../preprocess/token";
import type { Condition, Statement } from "./ast";
import { child, childOfType, firstToken, type SyntaxNode } from "./grammar";
import { isDeclaration, lowerDeclaration } from "./lower-declaration";
import { lowerExpression, spanOf } from "./lower-expression";
import { isInserted } from "./repair";

function labelOf(node: SyntaxNode): Token | undefined {
  const label = child(node, "label");
  return label && firstToken(label);
}

function block(body: readonly Statement[]): Statement {
  return { kind: "block", body };
}

export function isDamaged(node: SyntaxNode): boolean {
  for (let i = node.first; i <= node.last; i++) {
    const token = node.tokens[i];
    if (token && isInserted(token)) return true;
  }
  return node.damaged;
}

function lowerCondition(node: SyntaxNode | undefined): Condition {
  const bracketed = node?.type === "condition_clause" || node?.type === "parenthesized_expression";
  const inner = bracketed ? (child(node, "value") ?? (node.children.length === 1 ? node.children[0] : node)) : node;
  const value = inner && (isDeclaration(inner) ? undefined : lowerExpression(inner));
  return { value, damaged: !!node && isDamaged(node) };
}

/** C++ lets a condition declare a variable; that goes in a block around the statement. */
function withDeclared(clause: SyntaxNode | undefined, statement: Statement): Statement {
  const declared = clause?.children.filter((each) => each.type === "init_statement" || isDeclaration(each)) ?? [];
  return declared.length === 0
    ? statement
    : block([...declared.map((each) => lowerStatement(isDeclaration(each) ? each : each.children[0])), statement]);
}

function lowerLoop(node: SyntaxNode): Statement {
  const clause = child(node, "condition");
  const loop: Statement = {
    kind: "loop",
    condition: lowerCondition(clause),
    body: lowerStatement(child(node, "body")),
    step: lowerStatement(child(node, "update")),
    testsFirst: node.type !== "do_statement",
    span: spanOf(node),
  };
  if (node.type === "for_range_loop")
    return block([
      lowerStatement(child(node, "right")),
      lowerDeclaration({ ...node, children: node.children.filter(({ field }) => field !== "body") }),
      loop,
    ]);
  return node.type === "for_statement"
    ? block([lowerStatement(child(node, "initializer")), loop])
    : withDeclared(clause, loop);
}

/** A label and what follows it belong to the enclosing block, so they are spliced into it. */
function lowerSequence(nodes: readonly SyntaxNode[]): Statement[] {
  return nodes.flatMap((node): Statement[] => {
    if (node.type === "ERROR") return lowerSequence(node.children.map((each) => ({ ...each, damaged: true })));
    if (node.type !== "case_statement" && node.type !== "labeled_statement") return [lowerStatement(node)];
    const value = child(node, "value");
    const label: Statement =
      node.type === "case_statement"
        ? { kind: "case", value: value && lowerExpression(value) }
        : { kind: "label", name: labelOf(node) };
    return [label, ...lowerSequence(node.children.filter(({ field }) => field === null))];
  });
}

export function lowerStatement(node: SyntaxNode | undefined): Statement {
  if (!node) return block([]);
  if (isDeclaration(node)) return lowerDeclaration(node);
  const clause = child(node, "condition");
  switch (node.type) {
    case "compound_statement":
    case "else_clause":
    case "try_statement":
    case "catch_clause":
      return block(lowerSequence(node.children));
    case "ERROR":
    case "case_statement":
    case "labeled_statement":
      return block(lowerSequence([node]));
    case "if_statement": {
      const [then, otherwise] = [
        lowerStatement(child(node, "consequence")),
        lowerStatement(childOfType(node, "else_clause")),
      ];
      return withDeclared(clause, { kind: "if", condition: lowerCondition(clause), then, otherwise });
    }
    case "switch_statement":
      return withDeclared(clause, {
        kind: "switch",
        condition: lowerCondition(clause),
        body: lowerStatement(child(node, "body")),
      });
    case "while_statement":
    case "do_statement":
    case "for_statement":
    case "for_range_loop":
      return lowerLoop(node);
    case "break_statement":
      return { kind: "break" };
    case "continue_statement":
      return { kind: "continue" };
    case "goto_statement":
      return { kind: "goto", name: labelOf(node) };
    case "return_statement":
    case "expression_statement": {
      const inner = node.children.length > 1 ? node : node.children[0];
      return {
        kind: node.type === "return_statement" ? "return" : "expression",
        value: inner && lowerExpression(inner),
        damaged: isDamaged(node),
      };
    }
    default:
      return { kind: "expression", value: lowerExpression(node), damaged: isDamaged(node) };
  }
}
