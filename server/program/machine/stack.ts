import { memoize, once } from "../../../base/memoize";
import type { Span } from "../../c/preprocess/origin";
import { recordOf, UNKNOWN } from "../../c/semantics/types";
import { typeOf } from "../code/declarations";
import type { Variable } from "../code/model";
import library from "../library.json";
import type { Linker, Routine } from "../link/linker";
import { withoutComments } from "../link/top-level";
import { ANY, pointerTo, type Value } from "../values/value";
import { isVendors } from "../vendors";
import type { Extent } from "./contents";
import type { Machine, Where } from "./machine";
import { variableOf } from "./memory";

/**
 * A vendor's USB stack does what the other end of the cable says, so to follow it costs much and shows nothing. It is
 * taken by its contract: it keeps its peripheral and the data that it is given, and calls the program back.
 */

const { usbStack } = library;
const [FUNCTION, HANDLER, CALLBACK, PERIPHERAL, EDITED] = [
  usbStack.functions,
  usbStack.handlers,
  usbStack.callbacks,
  usbStack.peripherals,
  usbStack.edited,
].map((source) => new RegExp(source)) as [RegExp, RegExp, RegExp, RegExp, RegExp];
const HOOKS = new Map(Object.entries(usbStack.hooks));

/** A function of the program's that the stack calls, with its arguments. */
export type CallBack = readonly [Routine, readonly Value[]];

const isEdited = memoize((source: ReturnType<Linker["definers"]>[number]) => EDITED.test(withoutComments(source)));

/** The parts of a variable that the stack may write: in a handle, all but the settings. */
function writableIn({ type }: Variable, start: number, end: number): Extent[] {
  const members = recordOf(type)?.layout.members ?? [];
  const last = members.findLastIndex(({ name }) => usbStack.keeps.includes(name?.text ?? ""));
  return [{ start: Math.max(start, last < 0 ? 0 : (members[last + 1]?.offset ?? 0)), end }].filter(
    (each) => each.start < each.end,
  );
}

export class Stack {
  /** What a pointer that it gives to a callback leads to. */
  private readonly data: Variable = { name: "the stack's data", storage: "heap", type: UNKNOWN, constant: false };
  private readonly registered = new Set<Routine>();
  private readonly named = once(() => this.machine.linker.ownNames().filter((name) => CALLBACK.test(name)));

  constructor(private readonly machine: Machine) {}

  /** Whether a function is the vendor's own, as it came. */
  has(name: string): boolean {
    if (!FUNCTION.test(name) || CALLBACK.test(name)) return false;
    return this.machine.linker.definers(name).every((source) => isVendors(source) && !isEdited(source));
  }

  /** The program's function through which one of the stack's sets the chip up. */
  hookOf(name: string, where: Where, [handle = ANY]: readonly Value[]): CallBack[] {
    return this.own(HOOKS.get(name) ?? "", where).map((routine) => [routine, [handle]]);
  }

  /** Does to the state what a call may do. Gives the callbacks that it may make, in any order. */
  enter(name: string, where: Where, actuals: readonly Value[], span: Span): CallBack[] {
    const { chip, trace } = this.machine;
    if (!chip.lent) trace.unknown(span, "the USB stack is not followed, so its registers and its data are not known");
    chip.lent = PERIPHERAL;
    const given = new Set<Variable>();
    for (const actual of [pointerTo(this.data), ...actuals]) this.take(actual, where, given);
    if (!HANDLER.test(name)) return [];
    const named = this.named().flatMap((each) => this.own(each, where));
    return [
      ...named.map((routine): CallBack => [routine, [...actuals.slice(0, 1), ...this.argumentsOf(routine).slice(1)]]),
      ...[...this.registered].map((routine): CallBack => [routine, this.argumentsOf(routine)]),
    ];
  }

  private own(name: string, { home }: Where): Routine[] {
    const { linker } = this.machine;
    const isOwn = linker.definers(name).some((source) => !isVendors(source));
    return isOwn ? [linker.routine({ name, unit: home }, home)].filter(({ definition }) => definition) : [];
  }

  private argumentsOf({ definition }: Routine): Value[] {
    const type = definition && typeOf(definition);
    const parameters = type?.kind === "function" ? type.parameters : [];
    return parameters.map((each) => (each.type.kind === "pointer" ? pointerTo(this.data) : ANY));
  }

  /** From now on the stack may write what a pointer leads to, and call the functions that it finds there. */
  private take(value: Value, where: Where, given: Set<Variable>): void {
    const { state } = where;
    for (const target of value.kind === "pointer" ? value.targets : []) {
      const variable = variableOf(target);
      if (!variable) this.register(target.thing as Routine, where);
      if (!variable || given.has(variable)) continue;
      given.add(variable);
      for (const cell of state.contents(variable).within(target.start, target.end)) this.take(cell.value, where, given);
      for (const extent of variable.constant ? [] : writableIn(variable, target.start, target.end)) {
        const cell = { ...extent, value: ANY };
        if (state.writable(variable).share(cell) || where.frame.inInterrupt)
          this.machine.interrupts.stored(state, variable, cell);
      }
    }
  }

  private register(routine: Routine, { state }: Where): void {
    if (this.registered.has(routine) || this.has(routine.name)) return;
    this.registered.add(routine);
    this.machine.interrupts.renew(state);
  }
}
