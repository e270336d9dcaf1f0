import type { Span } from "../../c/preprocess/origin";
import type { Token } from "../../c/preprocess/token";
import type { Segment } from "../../c/segment";
import type { Entity } from "../../c/semantics/scope";
import type { Type } from "../../c/semantics/types";
import type { Declaration, Declarator, Statement } from "../../c/syntax/ast";
import type { Target } from "../../c/target";
import type { Code, Instruction, Label, Loop, Operation, Term, Variable } from "./model";
import type { InMemory, Operand, Rvalue } from "./operands";

function isVolatile(term: Term | undefined): boolean {
  switch (term?.op) {
    case "load":
      return term.place.volatile || isVolatile(term.place.address);
    case "convert":
      return isVolatile(term.operand);
    case "binary":
      return isVolatile(term.left) || isVolatile(term.right);
    case "move":
      return isVolatile(term.pointer) || isVolatile(term.bytes);
    default:
      return false;
  }
}

function touchesVolatile(operation: Operation): boolean {
  if (operation.op === "store" && operation.place.volatile) return true;
  if (operation.op === "call") return operation.arguments.some(isVolatile);
  return isVolatile(
    operation.op === "branch" ? operation.condition : "value" in operation ? operation.value : undefined,
  );
}

export interface Enclosing {
  readonly break?: Label;
  readonly continue?: Label;
  readonly cases?: ReadonlyMap<Statement, Label>;
  /** How many destructors were pending when it began. */
  readonly destructors: number;
}

/** A nested function whose body is being written out in the place of a call. */
export interface Nested {
  readonly declaration: Declaration;
  readonly result: Operand | undefined;
  readonly end: Label;
  /** The loop around the call. */
  readonly loop: Loop | undefined;
}

/** Collects the instructions of one function. */
export class Builder {
  readonly target: Target;
  /** Where each local and parameter lives. */
  readonly locals: Map<Entity, Operand>;
  readonly addresses = new Set<bigint>();
  loop: Loop | undefined;
  /** `this`, in a method. */
  self: Operand | undefined;
  /** The type that the function returns and, for a struct, where to put it. */
  returns: { readonly type: Type; readonly into: Term | undefined } | undefined;
  /** While an object is being made, its virtual methods are its own class's. */
  isConstructor = false;
  isUnevaluated = false;
  /** It gives a variable of static storage its first value. */
  isStatic = false;
  /** Where `break` and `continue` go, and the labels of a `switch`; innermost last. */
  readonly enclosing: Enclosing[] = [];
  labels = new Map<string, Label>();
  /** A nested function may reach any local, also when it is called through a pointer. */
  hasNested = false;
  readonly nested: Nested[] = [];
  /** The nested functions that have been defined, and the static locals, which all copies of a body share. */
  readonly functions = new Set<Declaration>();
  readonly statics = new Map<Declarator, InMemory>();
  /** Each emits the call of a live local's destructor. */
  readonly destructors: (() => void)[] = [];
  private slots = 0;
  private readonly automatics: Variable[] = [];
  private readonly instructions: Instruction[] = [];
  private readonly meetings = new Set<number>();
  private readonly statements: { span: Span; at: number }[] = [];
  private readonly addressed = new Set<string>();

  constructor(
    readonly unit: Segment,
    private readonly span: Span,
    locals?: Map<Entity, Operand>,
  ) {
    this.target = unit.dialect.target;
    this.locals = locals ?? new Map();
    const { tokens, first, last } = span;
    // In C++ any argument or initialiser may bind a reference.
    const takers = unit.dialect.language === "cpp" ? ["&", "(", ",", "=", "{"] : ["&"];
    for (let i = first; i < last; i++) {
      if (!takers.includes(tokens[i]?.text ?? "")) continue;
      const before = tokens[i - 1];
      const isAnd = tokens[i]?.text === "&" && before?.kind === "number";
      while (tokens[i + 1]?.text === "(") i++;
      if (!isAnd) this.addressed.add(tokens[i + 1]?.text ?? "");
    }
  }

  get next(): number {
    return this.instructions.length;
  }

  /** Whether the function may take the address of a local of this name. */
  mayAddress(name: string): boolean {
    return this.hasNested || this.addressed.has(name);
  }

  /** For code that is not seen, but can name the locals. */
  addressesOfLocals(): Rvalue[] {
    return [...this.locals.values()].flatMap((local) =>
      local.kind === "memory" ? { kind: "value", type: local.type, term: local.address } : [],
    );
  }

  checkLabels(): void {
    if ([...this.labels.values()].some(({ at }) => at < 0)) throw new RangeError("a goto has no label");
  }

  emit(operation: Operation): void {
    this.instructions.push({ operation, loop: this.loop, volatile: touchesVolatile(operation) });
  }

  slot(): number {
    return this.slots++;
  }

  /** Keeps what a term comes to now. */
  hold(value: Term): Term {
    if (value.op === "constant" || value.op === "automatic" || value.op === "variable") return value;
    const slot = this.slot();
    this.emit({ op: "set", slot, value });
    return { op: "local", slot, scalar: undefined };
  }

  automatic(name: string, type: Type): Term {
    return { op: "automatic", index: this.automatics.push({ name, storage: "automatic", type, constant: false }) - 1 };
  }

  label(): Label {
    return { at: -1 };
  }

  place(label: Label): void {
    label.at = this.next;
    if (!this.isUnevaluated) this.meetings.add(label.at);
  }

  /** A `goto` to a label that is already placed makes a loop. */
  jumpToLabel(to: Label, name: Token | undefined): void {
    if (to.at < 0) return this.emit({ op: "jump", to });
    const span = name ? { tokens: [name], first: 0, last: 0 } : this.span;
    const exit = { at: this.next + 1 };
    const loop = { span, outer: this.loop, head: to, exit, unconditional: false, topLevel: false, hasExit: true };
    this.emit({ op: "repeat", loop });
  }

  startStatement(span: Span): void {
    this.statements.push({ span, at: this.next });
  }

  /** Gives what `work` does, and drops the instructions that it made; as for the operand of `sizeof`. */
  unevaluated<T>(work: () => T): T {
    const [count, statements, was] = [this.next, this.statements.length, this.isUnevaluated];
    this.isUnevaluated = true;
    const result = work();
    this.isUnevaluated = was;
    this.instructions.length = count;
    this.statements.length = statements;
    return result;
  }

  finish(name: string, parameters: number): Code {
    const { unit, span, slots, automatics, instructions, meetings, statements, addresses } = this;
    this.startStatement({ ...span, first: span.last });
    this.emit({ op: "return", value: undefined });
    return { name, unit, span, parameters, slots, automatics, instructions, meetings, statements, addresses };
  }
}
