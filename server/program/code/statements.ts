import type { Span } from "../../c/preprocess/origin";
import { declare } from "../../c/semantics/declare";
import type { Scope } from "../../c/semantics/scope";
import type { Condition, Expression, Statement } from "../../c/syntax/ast";
import type { Builder, Nested } from "./builder";
import { branchOn } from "./conditions";
import { dereferenced, discard, fixedTruth, operand, unseen, value } from "./expressions";
import { initialize, initialValue } from "./initializers";
import { declareLocals, placeFor } from "./locals";
import type { Label, Loop, Term } from "./model";
import {
  combined,
  converted,
  count,
  intOf,
  rvalue,
  store,
  unknownOf,
  valueOf,
  type Operand,
  type Rvalue,
} from "./operands";

type Syntax<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

const UNREADABLE = "this statement could not be read";

function childrenOf(statement: Statement): readonly Statement[] {
  if (statement.kind === "block") return statement.body;
  if (statement.kind === "if") return [statement.then, statement.otherwise];
  return statement.kind === "loop" || statement.kind === "switch" ? [statement.body] : [];
}

export function definesFunction(statement: Statement): boolean {
  return statement.kind === "declaration" ? !!statement.body : childrenOf(statement).some(definesFunction);
}

/** Whether a statement always ends by jumping out of the loop around it. */
function leaves(statement: Statement, canBreak: boolean): boolean {
  if (statement.kind === "block") return statement.body.some((each) => leaves(each, canBreak));
  return statement.kind === "return" || statement.kind === "goto" || (canBreak && statement.kind === "break");
}

/** Whether it does no more than give variables values, as in `status = TIMEOUT;`. */
function onlyNotes(statement: Statement): boolean {
  if (statement.kind === "block") return statement.body.length > 0 && statement.body.every(onlyNotes);
  const node = statement.kind === "expression" ? statement.value : undefined;
  return node?.kind === "assign" && node.operator.text === "=" && node.left.kind === "name";
}

function readable({ value: node, damaged }: Condition, code: Builder): Expression | undefined {
  if (node && damaged) unseen(code, UNREADABLE, node);
  return damaged ? undefined : node;
}

function enclosed(code: Builder, jumps: Omit<Builder["enclosing"][number], "destructors">, work: () => void): void {
  code.enclosing.push({ ...jumps, destructors: code.destructors.length });
  work();
  code.enclosing.pop();
}

function destroyDownTo(pending: number, code: Builder): void {
  for (const emit of code.destructors.slice(pending).reverse()) emit();
}

function ifStatement({ condition, then, otherwise }: Syntax<"if">, scope: Scope, code: Builder): void {
  const [yes, no, end] = [code.label(), code.label(), code.label()];
  const canBreak = !!code.enclosing.findLast((each) => each.break)?.continue;
  const isInLoop = code.loop !== code.nested.at(-1)?.loop;
  const [thenLeaves, elseLeaves] = [then, otherwise].map((arm) => isInLoop && leaves(arm, canBreak));
  const notes = isInLoop && !thenLeaves && !elseLeaves && onlyNotes(then);
  const exits = thenLeaves === elseLeaves && !notes ? {} : elseLeaves ? { out: no, on: yes } : { out: yes, on: no };
  if (condition.value) code.startStatement(condition.value);
  branchOn(readable(condition, code), { yes, no, ...exits, onlyNotes: notes }, scope, code);
  enclosed(code, {}, () => {
    code.place(yes);
    statement(then, scope, code);
    const hasElse = otherwise.kind !== "block" || otherwise.body.length > 0;
    if (hasElse) code.emit({ op: "jump", to: end });
    code.place(no);
    statement(otherwise, scope, code);
    code.place(end);
  });
}

/** A range's `for` has no condition either, but it ends. */
function isOpenFor({ tokens, first, last }: Span): boolean {
  const head = tokens.slice(first, last + 1).findIndex(({ text }) => text === ";" || text === ":");
  return tokens[first]?.text === "for" && tokens[first + head]?.text === ";";
}

/** How a loop over an array goes on: the test before each turn, what begins the turn, and the step after it. */
interface Walk {
  readonly test: Term;
  begin(): void;
  step(): void;
}

/** The front end gives `for (T each : array)` as the array, the declaration, and a loop with no condition. */
function rangeLoop([range, declaration, loop]: readonly Statement[], scope: Scope, code: Builder): boolean {
  const { target } = code;
  const node = range?.kind === "expression" ? range.value : undefined;
  if (!node || declaration?.kind !== "declaration" || loop?.kind !== "loop" || loop.span.first !== declaration.first)
    return false;
  const array = operand(node, scope, code);
  const [declared] = declare(declaration, scope, { local: true });
  if (array.type.kind !== "array" || !array.type.length || !declared) return false;
  const index: Operand = { kind: "slot", type: intOf(target), slot: code.slot() };
  const withIndex = (operator: string, number: number): Rvalue =>
    combined(operator, valueOf(index, target), rvalue(index.type, count(number)), target);
  const { type, term } = valueOf(array, target);
  const element = dereferenced(combined("+", rvalue(type, code.hold(term)), valueOf(index, target), target), code);
  const own = declared.variable.type;
  const isAlias = own.kind === "reference";
  const place = isAlias
    ? element
    : placeFor(
        declared.variable.name.text,
        own.kind === "unknown" || declaration.base.kind === "auto" ? element.type : own,
        code,
      );
  code.locals.set(declared.variable, place);
  store(code, index, rvalue(index.type, count(0)), node);
  loopStatement(loop, scope, code, {
    test: withIndex("<", array.type.length).term,
    begin: () => isAlias || store(code, place, converted(valueOf(element, target), place.type, target), node),
    step: () => store(code, index, withIndex("+", 1), node),
  });
  return true;
}

function loopStatement(node: Syntax<"loop">, scope: Scope, code: Builder, walk?: Walk): void {
  const { span, testsFirst, condition } = node;
  const [head, body, again, latch, exit] = [code.label(), code.label(), code.label(), code.label(), code.label()];
  const truth = condition.value ? fixedTruth(condition.value, scope, code) : isOpenFor(span) || undefined;
  if (truth === false && !testsFirst) {
    // The wrapper of a macro, and no loop.
    enclosed(code, { break: exit }, () => enclosed(code, { continue: exit }, () => statement(node.body, scope, code)));
    return code.place(exit);
  }
  const outer = code.loop;
  const loop: Loop = {
    span,
    outer,
    head,
    exit,
    unconditional: !!truth,
    topLevel: code.enclosing.length === 0,
    hasExit: false,
  };
  const test = (on: Label): void => {
    if (walk) code.emit({ op: "branch", condition: walk.test, yes: on, no: exit, leaves: false, inTime: undefined });
    else if (!truth) branchOn(readable(condition, code), { yes: on, no: exit, on, out: exit }, scope, code);
    code.place(on);
  };
  code.startStatement(span);
  if (!condition.value && !truth && !walk) unseen(code, "a loop of this kind is not followed", span);
  code.emit({ op: "enter", loop });
  code.loop = loop;
  code.place(head);
  if (testsFirst) test(body);
  walk?.begin();
  enclosed(code, { break: exit, continue: again }, () => statement(node.body, scope, code));
  code.place(again);
  statement(node.step, scope, code);
  walk?.step();
  if (testsFirst) code.place(latch);
  else test(latch);
  code.emit({ op: "repeat", loop });
  code.loop = outer;
  code.place(exit);
}

function casesIn(body: Statement): Syntax<"case">[] {
  return body.kind === "case" ? [body] : body.kind === "switch" ? [] : childrenOf(body).flatMap(casesIn);
}

function switchStatement({ condition, body }: Syntax<"switch">, scope: Scope, code: Builder): void {
  const { target } = code;
  const exit = code.label();
  const cases = new Map(casesIn(body).map((each) => [each, code.label()]));
  if (condition.value) code.startStatement(condition.value);
  const node = readable(condition, code);
  const read = node ? value(node, scope, code) : unknownOf();
  const held = read.term.op === "local" ? read : rvalue(read.type, code.hold(read.term));
  for (const [{ value: label }, yes] of cases) {
    if (!label) continue;
    const isRange = label.tokens[label.last + 1]?.text === "..." || label.tokens[label.first - 1]?.text === "...";
    const test = isRange ? unknownOf() : combined("==", held, value(label, scope, code), target);
    const no = code.label();
    code.emit({ op: "branch", condition: test.term, yes, no, leaves: undefined, inTime: undefined });
    no.at = code.next;
  }
  code.emit({ op: "jump", to: [...cases].find(([each]) => !each.value)?.[1] ?? exit });
  enclosed(code, { break: exit, cases }, () => statement(body, scope, code));
  code.place(exit);
}

function mayLeave(code: Builder): void {
  const around = code.nested.at(-1)?.loop;
  for (let { loop } = code; loop && loop !== around; loop = loop.outer) loop.hasExit = true;
}

function returnFromNested(node: Expression | undefined, { result, end }: Nested, scope: Scope, code: Builder): void {
  if (node && result) initialize(result, node, scope, code);
  else if (node) discard(node, scope, code);
  mayLeave(code);
  code.emit({ op: "jump", to: end });
}

function returnStatement(node: Expression | undefined, scope: Scope, code: Builder): void {
  const { type, into } = code.returns ?? {};
  const nested = code.nested.at(-1);
  if (node) code.startStatement(node);
  if (nested) return returnFromNested(node, nested, scope, code);
  if (node && type && into) initialize({ kind: "memory", type, address: into }, node, scope, code);
  const isTyped = type && type.kind !== "void" && type.kind !== "unknown";
  const result =
    node && !into ? (isTyped ? initialValue(node, type, scope, code) : value(node, scope, code)).term : undefined;
  const kept = result && code.destructors.length > 0 ? code.hold(result) : result;
  destroyDownTo(0, code);
  mayLeave(code);
  code.emit({ op: "return", value: kept });
}

function labelNamed(name: string, code: Builder): Label {
  const label = code.labels.get(name) ?? code.label();
  code.labels.set(name, label);
  return label;
}

function jump(kind: "break" | "continue", code: Builder): void {
  const around = code.enclosing.findLast((each) => each[kind]);
  const to = around?.[kind];
  if (!around || !to) return;
  if (to === code.loop?.exit) code.loop.hasExit = true;
  destroyDownTo(around.destructors, code);
  code.emit({ op: "jump", to });
}

function block(body: readonly Statement[], scope: Scope, code: Builder): void {
  const pending = code.destructors.length;
  if (body.length !== 3 || !rangeLoop(body, scope, code)) for (const each of body) statement(each, scope, code);
  destroyDownTo(pending, code);
  code.destructors.length = pending;
}

export function statement(node: Statement, scope: Scope, code: Builder): void {
  switch (node.kind) {
    case "declaration":
      code.startStatement(node);
      if (node.damaged) unseen(code, UNREADABLE, node);
      return declareLocals(node, scope, code);
    case "block":
      return block(node.body, scope.nested(), code);
    case "expression":
    case "return": {
      const inner = readable(node, code);
      if (node.kind === "return") return returnStatement(inner, scope, code);
      if (!inner) return;
      code.startStatement(inner);
      return discard(inner, scope, code);
    }
    case "if":
      return ifStatement(node, scope, code);
    case "loop":
      return loopStatement(node, scope, code);
    case "switch":
      return switchStatement(node, scope, code);
    case "case":
      return code.place(code.enclosing.findLast(({ cases }) => cases)?.cases?.get(node) ?? code.label());
    case "label":
      return code.place(labelNamed(node.name?.text ?? "", code));
    case "goto":
      mayLeave(code);
      return code.jumpToLabel(labelNamed(node.name?.text ?? "", code), node.name);
    default:
      return jump(node.kind, code);
  }
}

/** GCC's `({ …; value; })`. */
export function inlineStatements(body: Statement, outer: Scope, code: Builder): Operand {
  const scope = outer.nested();
  const all = childrenOf(body);
  const last = all.at(-1);
  const result = last?.kind === "expression" && !last.damaged ? last.value : undefined;
  for (const each of result ? all.slice(0, -1) : all) statement(each, scope, code);
  if (!result) return unknownOf();
  const { type, term } = value(result, scope, code);
  return rvalue(type, code.hold(term));
}
