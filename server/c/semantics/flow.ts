import type { Span } from "../preprocess/origin";
import type { Condition, Declaration, Statement } from "../syntax/ast";
import { assignedNames } from "./assignments";
import { declare } from "./declare";
import { evaluate } from "./evaluate";
import { initialValue } from "./initializers";
import { joined, loosened, unknownLike, type Locals } from "./locals";
import type { Scope, Variable } from "./scope";
import { parameterType } from "./type-of";
import { pointee, UNKNOWN, type Type } from "./types";
import { derivedValue, localIn, makeValue, walk, withoutCasts, type Role, type Value, type ValueOf } from "./value";

type Root = ValueOf<"root">;

interface Breakable {
  readonly exits: (Locals | undefined)[];
  /** For a loop, the paths that `continue`. */
  readonly repeats?: (Locals | undefined)[];
  /** For a `switch`: its test, and the locals with which each label is reached. */
  readonly selector?: { readonly root: Root | undefined; readonly entry: Locals | undefined; hasDefault: boolean };
}

/** A template's parameter has the type of what it is given. */
function deducedFrom(actual: Value | undefined, type: Type): Type {
  if (!actual || ("to" in type ? type.to : type).kind !== "unknown") return type;
  return "to" in type ? { ...type, to: pointee(actual.type) ?? type.to } : actual.type;
}

/** Runs through a function once, in source order, keeping track of what each local holds. */
export class Flow {
  /** Every whole expression, in the order that they are reached. */
  readonly roots: Root[] = [];
  private locals: Locals | undefined = new Map();
  /** Locals whose address is kept somewhere, so that anything may change them. */
  private readonly escaped = new Set<Variable>();
  private readonly enclosing: Breakable[] = [];
  private dead = false;
  private conditional = false;

  constructor(
    private readonly span: Span,
    private readonly returns: Type = UNKNOWN,
  ) {}

  held(variable: Variable): Value | undefined {
    return this.escaped.has(variable) ? undefined : this.locals?.get(variable);
  }

  assign(target: Value, value: Value): void {
    const variable = localIn(target);
    if (variable) this.locals?.set(variable, value);
    const array = target.kind === "index" && target.array.type.kind === "array" ? localIn(target.array) : undefined;
    if (array) this.locals?.set(array, unknownLike(value));
  }

  /** A call that is given a local's address may fill it. */
  pass(argument: Value, call: Value, readOnly: boolean): void {
    const bare = withoutCasts(argument);
    const place = bare.kind === "address" ? bare.operand : bare.type.kind === "array" ? bare : undefined;
    const variable = place && localIn(place.kind === "index" ? place.array : place);
    if (
      variable &&
      !readOnly &&
      variable.type.kind !== "reference" &&
      (place.kind !== "index" || variable.type.kind === "array")
    ) {
      this.locals?.set(
        variable,
        derivedValue({ kind: "filled", call, before: this.held(variable) }, call, variable.type),
      );
    }
  }

  /** Runs both sides of a branch from the same state. A constant `condition` makes one of them dead. */
  either<A, B>(condition: bigint | undefined, whenTrue: () => A, whenFalse: () => B): [A, B] {
    const [before, wasDead, wasConditional] = [this.locals, this.dead, this.conditional];
    this.conditional ||= condition === undefined;
    const side = <T>(live: boolean, run: () => T): [T, Locals | undefined] => {
      [this.locals, this.dead] = [before && new Map(before), wasDead || !live];
      const result = run();
      return [result, live ? this.locals : undefined];
    };
    const [a, afterTrue] = side(condition !== 0n, whenTrue);
    const [b, afterFalse] = side(!condition, whenFalse);
    [this.locals, this.dead, this.conditional] = [joined([afterTrue, afterFalse]), wasDead, wasConditional];
    return [a, b];
  }

  /** With `actuals`, as one call of it. */
  runFunction(parameters: readonly Declaration[], body: Statement, outer: Scope, actuals: readonly Value[] = []): void {
    const scope = outer.nested();
    for (const [i, parameter] of parameters.entries()) {
      const name = parameter.declarators[0]?.name?.token;
      if (!name) continue;
      const type = deducedFrom(actuals[i], parameterType(parameter, scope));
      const variable: Variable = { kind: "variable", name, type, automatic: true };
      scope.define(name.text, variable);
      this.locals?.set(variable, actuals[i] ?? derivedValue({ kind: "opaque", parts: [] }, parameter, type));
    }
    this.run(body, scope);
  }

  /** A GNU statement expression has the value of its last statement. */
  runInline(body: Statement, scope: Scope): Value | undefined {
    this.run(body, scope);
    return body.kind === "block" && body.body.at(-1)?.kind === "expression" ? this.roots.at(-1)?.operand : undefined;
  }

  /** A lambda runs at some other time. */
  runApart(parameters: readonly Declaration[], body: Statement, scope: Scope): void {
    this.locals &&= loosened(this.locals, assignedNames(this.span));
    const before = this.locals && new Map(this.locals);
    this.runFunction(parameters, body, scope);
    this.locals = before;
  }

  /** The initialisers of variables outside functions count as statements too. */
  declare(declaration: Declaration, scope: Scope, local = true): void {
    for (const { variable, declarator } of declare(declaration, scope, { local })) {
      const { name, type } = variable;
      if (!declarator.initializer) continue;
      const at = declarator.tokens.indexOf(name, declarator.first);
      const target = makeValue(
        { kind: "name", token: name, entity: variable },
        { tokens: declarator.tokens, first: at, last: at },
        type,
      );
      const value = initialValue(declarator.initializer, type, { scope, flow: this });
      this.assign(target, value);
      const assignment = makeValue(
        { kind: "assign", operator: "=", token: undefined, target, value, stored: value },
        declarator,
        type,
      );
      this.record(assignment, "statement", !!declaration.damaged);
    }
  }

  private record(operand: Value, role: Role, damaged: boolean, loop?: readonly Value[]): Root {
    const root = makeValue(
      {
        kind: "root",
        role,
        operand,
        dead: this.dead,
        damaged,
        conditional: this.conditional,
        siblings: this.roots,
        cases: [] as Value[],
        loop,
      },
      operand,
      role === "return" ? this.returns : UNKNOWN,
    );
    walk(operand, (value) => {
      const variable = value.kind === "address" ? localIn(value.operand) : undefined;
      let user = value.parent;
      while (user?.kind === "cast") user = user.parent;
      if (variable && user?.kind !== "call") this.escaped.add(variable);
      return true;
    });
    this.roots.push(root);
    return root;
  }

  private test({ value, damaged }: Condition, role: Role, scope: Scope, loop?: readonly Value[]): Root | undefined {
    const type = role === "return" ? this.returns : UNKNOWN;
    return value && this.record(initialValue(value, type, { scope, flow: this }), role, damaged, loop);
  }

  private within(breakable: Breakable, body: Statement, scope: Scope, isSure = false): void {
    const wasConditional = this.conditional;
    this.conditional ||= !isSure;
    this.enclosing.push(breakable);
    this.run(body, scope);
    this.enclosing.pop();
    this.conditional = wasConditional;
  }

  private runLoop({ condition, body, step, testsFirst, span }: Statement & { kind: "loop" }, scope: Scope): void {
    const runsOnce = !testsFirst && !!condition.value && evaluate(condition.value, { scope }).constant === 0n;
    if (!runsOnce) this.locals &&= loosened(this.locals, assignedNames(span));
    const loop = { exits: [] as (Locals | undefined)[], repeats: [] };
    const repeated: Value[] = [];
    const leave = (): void => {
      this.test(condition, "condition", scope, repeated);
      loop.exits.push(this.locals && new Map(this.locals));
    };
    if (testsFirst) leave();
    const start = this.roots.length;
    this.within(loop, body, scope, runsOnce);
    this.locals = joined([this.locals, ...loop.repeats]) ?? (runsOnce ? undefined : new Map());
    this.run(step, scope);
    for (const root of this.roots.slice(start)) repeated.push(root);
    if (!testsFirst) leave();
    this.locals = joined([this.locals, ...loop.exits]);
  }

  private runSwitch({ condition, body }: Statement & { kind: "switch" }, scope: Scope): void {
    const selector = { root: this.test(condition, "switch", scope), entry: this.locals, hasDefault: false };
    const exits: (Locals | undefined)[] = [];
    this.locals = undefined;
    this.within({ exits, selector }, body, scope);
    this.locals = joined([this.locals, ...exits, selector.hasDefault ? undefined : selector.entry]);
  }

  private runCase({ value }: Statement & { kind: "case" }, scope: Scope): void {
    const selector = this.enclosing.findLast((each) => each.selector)?.selector;
    if (!selector) return;
    this.locals = joined([this.locals, selector.entry]);
    selector.hasDefault ||= !value;
    if (!value || !selector.root) return;
    const label = evaluate(value, { scope });
    label.parent = selector.root;
    selector.root.cases.push(label);
  }

  private run(statement: Statement, scope: Scope): void {
    switch (statement.kind) {
      case "declaration":
        return this.declare(statement, scope);
      case "block": {
        const inner = scope.nested();
        return statement.body.forEach((each) => this.run(each, inner));
      }
      case "expression":
        return void this.test(statement, "statement", scope);
      case "if": {
        const constant = this.test(statement.condition, "condition", scope)?.operand.constant;
        return void this.either(
          constant,
          () => this.run(statement.then, scope),
          () => this.run(statement.otherwise, scope),
        );
      }
      case "loop":
        return this.runLoop(statement, scope);
      case "switch":
        return this.runSwitch(statement, scope);
      case "case":
        return this.runCase(statement, scope);
      case "label":
        this.locals = loosened(this.locals ?? new Map(), assignedNames(this.span));
        return;
      case "return":
        this.test(statement, "return", scope);
        break;
      case "break":
        this.enclosing.at(-1)?.exits.push(this.locals);
        break;
      case "continue":
        this.enclosing.findLast((each) => each.repeats)?.repeats?.push(this.locals);
        break;
    }
    this.locals = undefined;
  }
}
