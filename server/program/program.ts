import type { Device } from "../../svd/model";
import { writtenRangeOf } from "../c/preprocess/origin";
import type { Segment } from "../c/segment";
import type { Source } from "../c/source";
import type { Hints } from "../registers/model";
import { Chip } from "./chip/chip";
import { compile } from "./code/compile";
import type { Code, Definition, Instruction } from "./code/model";
import { crystalOf, type Crystal } from "./figures/crystal";
import library from "./library.json";
import { LIMITS } from "./limits";
import { functionsIn, Linker, type Sources } from "./link/linker";
import { Vectors } from "./link/vectors";
import type { Enabled } from "./machine/interrupts";
import { Machine, OutOfSteps } from "./machine/machine";
import type { Line, Point } from "./machine/points";
import { invoke, together, type Work } from "./machine/run";
import { Forgotten, type State } from "./machine/state";
import { Trace } from "./machine/trace";
import { startOf, type Start, type StartUp } from "./start";
import { pointerTo, widen } from "./values/value";
import { isVendors } from "./vendors";

/** A program's files, and what the project says of its chip. */
export interface Firmware extends Sources {
  /** The source that has the entry, or the function that is asked about. */
  readonly main: Source;
  readonly devices: readonly Device[];
  readonly hints: Hints;
  /** In Hz, from reglens.json. */
  readonly crystal: number | undefined;
  /** Nothing says which chip it is for, so its headers are those of a likely one. */
  readonly isGuess?: boolean;
}

export interface Request {
  /** Where to start, if not at the usual entry. */
  readonly entry?: Definition;
  /** Nothing is known of what ran before the entry. */
  readonly fromUnknown?: boolean;
  readonly line?: Line;
  /** Stop at the endless loop. */
  readonly setUpOnly?: boolean;
}

/** What following a program has shown. */
export interface Run {
  readonly entry: string;
  readonly firmware: Firmware;
  readonly isFromReset: boolean;
  /** Some of the start-up code was found. Where none is, the toolchain's may set the clocks up. */
  readonly hasStartUp: boolean;
  readonly chip: Chip;
  readonly crystal: Crystal;
  readonly linker: Linker;
  readonly vectors: Vectors | undefined;
  readonly trace: Trace;
  readonly interrupts: readonly Enabled[];
  readonly afterSetUp: Point | undefined;
  /** Absent if no line was asked for, or the program does not come to it. */
  readonly atLine: Point | undefined;
  readonly steps: number;
}

/** The most sources that are read only to find one with the chip's header. */
const MOST_SEARCHED = 4;

function* unitsToSearch(firmware: Firmware, linker: Linker): Generator<Segment> {
  yield linker.load(firmware.main);
  if (firmware.devices.length > 0 && firmware.main.text.includes("->")) return;
  for (const source of firmware.own.filter((each) => each !== firmware.main).slice(0, MOST_SEARCHED))
    yield firmware.unitOf(source);
}

function* runCode(
  machine: Machine,
  code: Code,
  home: Segment,
  state: State | undefined,
  ...actuals: Parameters<typeof invoke>[3]
): Work<State | undefined> {
  if (!state) return undefined;
  const invocation = { code, home, caller: undefined, call: undefined, inInterrupt: false };
  return together(yield* invoke(machine, invocation, state, actuals))[0]?.state;
}

/** In C++, the initialisers that have to be run come before `main`. */
function* construct(machine: Machine, firmware: Firmware, start: State | undefined): Work<State | undefined> {
  const mayRun = ({ operation: { op } }: Instruction): boolean => op === "call" || op === "unseen";
  const sources = firmware.own.filter(({ path }) => !path.endsWith(".c"));
  const variables = [];
  for (const source of sources) {
    variables.push(...machine.linker.variablesOf(machine.linker.load(source)));
    yield;
  }
  const late = variables.flatMap((variable) => {
    const code = variable.initializer?.();
    return code?.instructions.some(mayRun) ? [{ variable, code }] : [];
  });
  for (const { variable } of late) machine.startAsZero(variable);
  let state = start;
  for (const { variable, code } of late)
    state = yield* runCode(machine, code, variable.home, state, pointerTo(variable));
  return state;
}

/** It ends where it calls the entry. */
function* startUp(machine: Machine, { routines, language }: StartUp, atReset: State): Work<State | undefined> {
  let state: State | undefined = atReset;
  for (const { definition, home } of routines) {
    const handOver: Machine["handOver"] = (machine.handOver = { isFromResetHandler: language === "c" });
    const after: State | undefined = yield* runCode(machine, compile(definition), home, state);
    state = handOver.state ?? after;
  }
  machine.handOver = undefined;
  return state;
}

function* runAll(machine: Machine, firmware: Firmware, start: Start, isWhole: boolean): Work<void> {
  const { before, entry, repeated, isFromReset } = start;
  const atReset = machine.stateAtReset();
  if (!isFromReset) atReset.registers.forget();
  if (!isWhole) atReset.forget(Forgotten.statics);
  let state = yield* startUp(machine, before, atReset);
  if (isWhole) state = yield* construct(machine, firmware, state);
  if (state) machine.interrupts.start(state);
  const code = compile(entry.definition);
  state = yield* runCode(machine, code, entry.home, state);
  if (!state) return;
  yield* machine.interrupts.catchUp({ state });
  machine.points.finish({ state }, code.span);
  while (repeated) {
    const after = yield* runCode(machine, compile(repeated.definition), repeated.home, state.copy());
    if (!after || !state.absorb(after, widen)) return;
  }
}

/** A sketch's endless loop is in its core, where the user never looks. */
function inSketch(point: Point | undefined, home: Segment): Point | undefined {
  const [repeated] = point?.kind === "loop" && isVendors(point.range.source) ? functionsIn(home, library.repeated) : [];
  return point && repeated ? { ...point, range: writtenRangeOf(repeated.declarator) } : point;
}

/** Follows the firmware. Gives nothing if its main source has no entry after all. */
export function* follow(firmware: Firmware, request: Request = {}): Work<Run | undefined> {
  const linker = new Linker(firmware);
  const home = linker.load(firmware.main);
  yield;
  const start = startOf(linker, home, request.entry, !!request.fromUnknown);
  if (!start) return undefined;
  const { entry, isFromReset, before } = start;
  const hasStartUp = !!before.language || before.routines.length > 0;
  yield;
  const chip = new Chip(unitsToSearch(firmware, linker), firmware.devices, firmware.hints);
  const vectors = request.fromUnknown ? undefined : new Vectors(linker, chip, home);
  const machine = new Machine(linker, chip, { ...request, vectors });
  const common = { entry: entry.name, firmware, isFromReset, hasStartUp, chip, linker, vectors };
  try {
    yield* runAll(machine, firmware, start, !request.fromUnknown);
  } catch (error) {
    if (!(error instanceof OutOfSteps)) throw error;
    // What was seen of a loop that did not settle may not hold of its later turns.
    const { declarator } = entry.definition;
    const [trace, { registers }] = [new Trace(), machine.stateAtReset()];
    trace.unknown(declarator, `the program was not followed to its end within the limit of ${2 * LIMITS.steps} steps`);
    registers.forget();
    const point: Point = { kind: "limit", range: writtenRangeOf(declarator), registers };
    const crystal = crystalOf(chip, [], firmware.crystal);
    return {
      ...common,
      crystal,
      trace,
      interrupts: [],
      afterSetUp: point,
      atLine: request.line && point,
      steps: machine.steps,
    };
  }
  const { trace, points, interrupts, steps } = machine;
  const crystal = crystalOf(chip, [...linker.units], firmware.crystal);
  return {
    ...common,
    crystal,
    trace,
    interrupts: interrupts.all,
    afterSetUp: inSketch(points.afterSetUp, home),
    atLine: points.watched,
    steps,
  };
}
