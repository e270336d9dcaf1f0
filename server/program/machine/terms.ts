import { allOnes } from "../../../svd/bits";
import type { Term } from "../code/model";
import { binary, convert, moved } from "../values/operators";
import { ANY, bits, integerOf, pointerTo, soleTarget, truthOf, ZERO, type Bits, type Value } from "../values/value";
import type { Machine, Where } from "./machine";
import { load, variableOf } from "./memory";
import { withBits } from "./registers";

export function evaluate(term: Term, where: Where, machine: Machine): Value {
  switch (term.op) {
    case "constant":
      return term.value;
    case "local": {
      const value = where.locals[term.slot] ?? ANY;
      return value.kind === "bits" && value.unknown < 0n && term.scalar ? convert(value, term.scalar) : value;
    }
    case "automatic": {
      const variable = where.automatics[term.index];
      return variable ? pointerTo(variable) : ANY;
    }
    case "variable":
      return pointerTo(machine.linker.variable(term.reference, where.home));
    case "function":
      return pointerTo(machine.linker.routine(term.reference, where.home));
    case "load":
      return load(machine, where, evaluate(term.place.address, where, machine), term.place);
    case "convert":
      return convert(evaluate(term.operand, where, machine), term.to);
    case "binary":
      return binary(
        term.operator,
        evaluate(term.left, where, machine),
        evaluate(term.right, where, machine),
        term.kind,
      );
    case "move":
      return moved(evaluate(term.pointer, where, machine), evaluate(term.bytes, where, machine), term.kind, term.shape);
  }
}

/** What a branch has shown of a value: some of its bits, or only that it is not 0. */
type Lesson = Bits | "nonzero";

const TELLING = new Set(["&", ">", "==", "!="]);

function isOneBit(mask: bigint): boolean {
  return mask > 0n && (mask & (mask - 1n)) === 0n;
}

function masksTo(term: Term, mask: bigint): boolean {
  return (
    term.op === "binary" &&
    term.operator === "&" &&
    term.right.op === "constant" &&
    integerOf(term.right.value) === mask
  );
}

function taught(value: Value, lesson: Lesson): Value {
  if (value.kind === "pointer")
    return lesson === "nonzero" && integerOf(value.otherwise ?? ANY) === 0n
      ? { ...value, otherwise: undefined }
      : value;
  if (value.kind === "real") return value;
  if (lesson === "nonzero") {
    return value.value === 0n && isOneBit(value.unknown)
      ? bits(value.unknown, 0n, value.notes)
      : bits(value.value, value.unknown, value.notes, true);
  }
  const { value: ones, unknown } = withBits(value, value.unknown & ~lesson.unknown, lesson);
  return bits(ones, unknown, value.notes, value.nonzero && unknown !== 0n);
}

function teachPlace(
  { place }: Term & { op: "load" },
  lesson: Lesson,
  where: Where,
  machine: Machine,
  isAnswer: boolean,
): void {
  const { state } = where;
  const { size } = place.scalar;
  const address = evaluate(place.address, where, machine);
  const target = soleTarget(address);
  const variable = target && variableOf(target);
  if (place.bits || place.scalar.kind === "float") return;
  if (variable && target.offset !== undefined) {
    const before = state.contents(variable).load(target.offset, target.offset + size);
    if (!place.volatile && !variable.constant)
      state.writable(variable).store(target.offset, target.offset + size, taught(before, lesson));
    return;
  }
  const fixed = integerOf(address);
  const register = fixed === undefined ? undefined : machine.chip.at(fixed);
  if (!register || register.address !== fixed || register.size !== size * 8 || lesson === "nonzero") return;
  const cell = state.registers.cell(register);
  const learnt = (cell.held.unknown | register.selfClearing) & ~lesson.unknown & ~register.driven;
  if (learnt !== 0n) state.registers.set({ ...cell, held: withBits(cell.held, learnt, lesson) });
  if (isAnswer) state.answer = { register, value: bits(lesson.value & register.all, lesson.unknown & register.all) };
}

function teach(term: Term, lesson: Lesson, where: Where, machine: Machine, isAnswer: boolean): void {
  const further = (inner: Term, next: Lesson): void => teach(inner, next, where, machine, isAnswer);
  if (term.op === "local") where.locals[term.slot] = taught(evaluate(term, where, machine), lesson);
  else if (term.op === "load") teachPlace(term, lesson, where, machine, isAnswer);
  else if (term.op === "convert" && term.to.kind === "integer" && term.from?.kind === "integer") {
    const kept = allOnes(Math.min(term.to.size, term.from.size) * 8 - Number(term.from.signed));
    if (lesson === "nonzero") further(term.operand, lesson);
    else if (!term.to.boolean) further(term.operand, bits(lesson.value, lesson.unknown | ~kept));
    else if ((lesson.unknown & 1n) === 0n) further(term.operand, lesson.value ? "nonzero" : ZERO);
  } else if (term.op === "binary" && term.kind.kind === "integer" && TELLING.has(term.operator)) {
    const { operator, left, right } = term;
    const second = integerOf(evaluate(right, where, machine));
    const [other, number] = second === undefined ? [right, integerOf(evaluate(left, where, machine))] : [left, second];
    const truth = lesson === "nonzero" || truthOf(lesson);
    if (number === undefined) return;
    if (operator === "&") {
      if (lesson !== "nonzero") further(other, bits(lesson.value, lesson.unknown | ~number));
      else further(other, isOneBit(number) ? bits(number, ~number) : lesson);
    } else if (operator === ">") {
      if (other === left && number >= 0n && truth) further(other, "nonzero");
    } else if (truth === (operator === "==")) further(other, bits(number, 0n));
    else if (truth !== undefined && number === 0n) further(other, "nonzero");
    else if (truth !== undefined && isOneBit(number) && masksTo(other, number)) further(other, ZERO);
  }
}

/** Narrows what is known by the way that a branch went. With `isAnswer`, that holds of the hardware's bits too. */
export function assume(condition: Term, truth: boolean, where: Where, machine: Machine, isAnswer: boolean): void {
  const isFloat = condition.op === "local" && condition.scalar?.kind !== "integer";
  if (!isFloat) teach(condition, truth ? "nonzero" : ZERO, where, machine, isAnswer);
}
