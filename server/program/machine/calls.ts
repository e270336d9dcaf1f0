import type { Span } from "../../c/preprocess/origin";
import { elementOf, recordOf, type RecordType, type Type } from "../../c/semantics/types";
import { compile } from "../code/compile";
import { basesOf } from "../code/declarations";
import type { Call, Instruction } from "../code/model";
import { parametersOf } from "../code/overloads";
import library from "../library.json";
import { LIMITS } from "../limits";
import type { Routine } from "../link/linker";
import { ANY, integerOf, noted, truthOf, type Target, type Value } from "../values/value";
import { harmless, isHarmless, isPassedOver, libraryFunction } from "./library";
import type { Machine, Where } from "./machine";
import { blurExposed, expose, Fault, variableOf } from "./memory";
import { invoke, together, type Outcome, type Work } from "./run";
import { Forgotten } from "./state";
import { evaluate } from "./terms";

const PRINTS = new RegExp(library.printers);

/** Code that is not seen may write any register, any variable that it can name, and whatever it has been given. */
export function unseen(
  machine: Machine,
  { state }: Where,
  operands: readonly Value[],
  span: Span,
  reason: string,
): Outcome[] {
  for (const operand of operands) expose(machine, operand);
  const mayCallBack = [...machine.exposed].some(({ storage }) => storage === "function");
  machine.interrupts.forgetRegisters(state);
  blurExposed(machine, state, mayCallBack ? Forgotten.statics : Forgotten.globals);
  machine.trace.unknown(span, reason);
  state.stores++;
  return [{ state, value: ANY }];
}

/** A function that is seen, but not run, may also write its file's own variables. */
function skipped(machine: Machine, where: Where, actuals: readonly Value[], span: Span, reason: string): Outcome[] {
  blurExposed(machine, where.state, Forgotten.statics);
  return unseen(machine, where, actuals, span, reason);
}

function* enter(
  machine: Machine,
  where: Where,
  routine: Routine,
  actuals: readonly Value[],
  span: Span,
): Work<Outcome[]> {
  const { frame, state } = where;
  const { definition, home, name } = routine;
  if (!definition)
    return unseen(machine, where, actuals, span, routine.doubt ?? `no source of the program has the body of ${name}`);
  const code = compile(definition);
  if (machine.isTooDeep(code)) {
    const reason = `calls are followed ${LIMITS.callDepth} deep, and a function into itself ${LIMITS.recursion} times`;
    return skipped(machine, where, actuals, span, reason);
  }
  const [writes, tests] = [machine.writes, machine.tests];
  const invocation = { code, home, caller: frame, call: span, inInterrupt: frame.inInterrupt };
  const run = (given: readonly Value[]): Work<Outcome[]> => invoke(machine, invocation, state, given);
  // What comes after `...` is read in ways that are not followed.
  for (const extra of actuals.slice(code.parameters)) expose(machine, extra);
  // A function that calls itself ends by its arguments, which a summary would give up.
  const outcomes = yield* machine.isTooDeep(code, 1) ? run(actuals) : machine.summaries.call(code, state, actuals, run);
  // A function that only looks at a register stands for a test of it, though it returns constants.
  const reading = machine.writes === writes && machine.tests > tests ? machine.lastTest : undefined;
  for (const outcome of reading ? outcomes : []) {
    const { value } = outcome;
    if (value.kind === "bits" && !value.notes?.reading && !value.notes?.ticks)
      outcome.value = noted(value, { reading });
  }
  return outcomes;
}

/** The C library prints through a function of the program's, any number of times. */
function* print(machine: Machine, where: Where, span: Span): Work<void> {
  const hook = machine.printHook(where.home);
  if (!hook || machine.isTooDeep(compile(hook.definition), 1)) return;
  for (let turn = 0; turn < 4; turn++) {
    const [outcome] = together(yield* enter(machine, { ...where, state: where.state.copy() }, hook, [], span));
    if (!outcome || !where.state.absorb(outcome.state)) return;
  }
}

/** What it calls without a body, or through the linker's tables, prepares memory and runs constructors. */
function isInResetHandler({ handOver }: Machine, { frame }: Where): boolean {
  return !!handOver?.isFromResetHandler && !frame.caller;
}

function* callStack(
  machine: Machine,
  where: Where,
  name: string,
  actuals: readonly Value[],
  span: Span,
): Work<Outcome[]> {
  let { state } = where;
  for (const [hook, given] of machine.stack.hookOf(name, where, actuals)) {
    const [outcome] = together(yield* enter(machine, where, hook, given, span));
    if (!outcome) return [];
    ({ state } = outcome);
  }
  for (const [routine, given] of machine.stack.enter(name, { ...where, state }, actuals, span))
    for (const outcome of yield* enter(machine, { ...where, state: state.copy() }, routine, given, span))
      state.absorb(outcome.state);
  return [{ state, value: ANY }];
}

function* callRoutine(
  machine: Machine,
  where: Where,
  find: () => Routine,
  name: string,
  actuals: readonly Value[],
  operation: Call,
): Work<Outcome[]> {
  const { state } = where;
  const { span } = operation;
  const { handOver } = machine;
  if (handOver && library.handOvers.includes(name)) {
    if (handOver.state) handOver.state.absorb(state);
    else handOver.state = state;
    return [];
  }
  if (library.neverReturn.includes(name)) return [];
  if (library.schedulers.includes(name)) {
    yield* machine.interrupts.catchUp(where);
    machine.points.startScheduler(where, span);
    return [];
  }
  const result = libraryFunction(machine, where, name, actuals, operation);
  if (result) return [{ state, value: result }];
  if (isPassedOver(name)) return [{ state, value: harmless(machine, where, actuals, operation) }];
  if (machine.isSpent) return skipped(machine, where, actuals, machine.spentAt(span), machine.whySpent);
  if (machine.stack.has(name)) return yield* callStack(machine, where, name, actuals, span);
  const routine = find();
  if (routine.isOptional) return [{ state, value: ANY }];
  if (routine.definition || routine.doubt || !(isHarmless(name) || isInResetHandler(machine, where)))
    return yield* enter(machine, where, routine, actuals, span);
  if (PRINTS.test(name)) yield* print(machine, where, span);
  return [{ state, value: harmless(machine, where, actuals, operation) }];
}

function routinesIn(value: Value): Routine[] {
  return value.kind === "pointer"
    ? value.targets.flatMap((each) => (variableOf(each) ? [] : (each.thing as Routine)))
    : [];
}

/** The whole object that lies around an offset: not one of its bases, and not what it is a member of. */
function objectAt(type: Type | undefined, offset: number): { record: RecordType; start: number } | undefined {
  const inner = (part: Type, start: number): ReturnType<typeof objectAt> => {
    const found = objectAt(part, offset - start);
    return found && { ...found, start: found.start + start };
  };
  if (type?.kind === "array")
    return inner(type.of, offset - (offset % (recordOf(elementOf(type))?.layout.size ?? NaN)));
  if (type?.kind !== "record") return undefined;
  const member = type.record.layout.members.findLast((each) => (each.offset ?? Infinity) <= offset);
  const isOwn = !member?.declaration || (offset === 0 && basesOf(type.record).length > 0);
  return (isOwn ? undefined : inner(member.type, member.offset ?? 0)) ?? { record: type.record, start: 0 };
}

/** The method that the object's own class has, and the `this` that it is given. */
function overrider(machine: Machine, { home }: Where, { virtual }: Call, target: Target): [Routine, Value] | undefined {
  const object = target.offset === undefined ? undefined : objectAt(variableOf(target)?.type, target.offset);
  const method = object && virtual?.(object.record);
  if (!object || !method) return undefined;
  const self: Value = {
    kind: "pointer",
    targets: [{ ...target, offset: object.start + method.offset }],
    otherwise: undefined,
  };
  return [machine.linker.routine(method.reference, home), self];
}

/** Runs each of the calls that one in the source may be. */
function* anyOf(
  machine: Machine,
  where: Where,
  calls: readonly (readonly [Routine, readonly Value[]])[],
  operation: Call,
): Work<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const [routine, actuals] of calls) {
    const own = calls.length > 1 ? { ...where, state: where.state.copy() } : where;
    outcomes.push(...(yield* callRoutine(machine, own, () => routine, routine.name, actuals, operation)));
  }
  return calls.length > 1 ? together(outcomes) : outcomes;
}

function isWild(pointer: Value): boolean {
  return pointer.kind !== "pointer" || (!!pointer.otherwise && integerOf(pointer.otherwise) !== 0n);
}

/** A boot loader gives its stack up before it jumps, so nothing can come back. */
function startsAnotherProgram({ frame, at }: Where, { arguments: actuals }: Call): boolean {
  const setsStack = ({ operation }: Instruction): boolean =>
    operation.op === "call" &&
    operation.callee.op === "function" &&
    library.stackSetters.includes(operation.callee.reference.name);
  return actuals.length === 0 && frame.code.instructions.slice(0, at).some(setsStack);
}

export function* call(machine: Machine, where: Where, operation: Call): Work<Outcome[]> {
  const { callee, span } = operation;
  const actuals = operation.arguments.map((each) => evaluate(each, where, machine));
  if (operation.virtual) {
    const [self = ANY, ...rest] = actuals;
    if (truthOf(self) === false) throw new Fault();
    const targets = self.kind === "pointer" && !isWild(self) ? self.targets : [];
    const calls = targets.flatMap((target) => {
      const found = overrider(machine, where, operation, target);
      return found ? [[found[0], [found[1], ...rest]] as const] : [];
    });
    if (calls.length > 0 && calls.length === targets.length) return yield* anyOf(machine, where, calls, operation);
    return skipped(
      machine,
      where,
      actuals,
      span,
      "the class of the object whose virtual method this calls is not known",
    );
  }
  if (callee.op === "function") {
    const { reference } = callee;
    return yield* callRoutine(
      machine,
      where,
      () => machine.linker.routine(reference, where.home),
      reference.name,
      actuals,
      operation,
    );
  }

  const pointer = evaluate(callee, where, machine);
  if (truthOf(pointer) === false) throw new Fault();
  if (isWild(pointer) && machine.handOver?.isFromResetHandler) return [{ state: where.state, value: ANY }];
  if (isWild(pointer) && startsAnotherProgram(where, operation)) return [];
  // Only a function whose address has been lost track of can be behind a pointer that is not known.
  const lost = isWild(pointer) ? [...machine.exposed].flatMap((each) => (each.storage === "function" ? each : [])) : [];
  const fitting = lost.filter(({ definition }) => !definition || parametersOf(definition).length === actuals.length);
  const routines = new Set([...routinesIn(pointer), ...fitting]);
  if (routines.size === 0 || (isWild(pointer) && where.state.forgotten !== Forgotten.none))
    return skipped(machine, where, actuals, span, "the function that this pointer leads to is not known");
  return yield* anyOf(
    machine,
    where,
    [...routines].map((routine) => [routine, actuals]),
    operation,
  );
}
