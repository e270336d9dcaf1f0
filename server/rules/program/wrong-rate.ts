import { isWholeDivisor } from "../../program/chip/behaviour";
import { calculate, fillIn } from "../../program/families/formula";
import { figuresOf, touches } from "../../program/figures/figures";
import { errorText, frequencyText, valueText, wholeText } from "../../program/figures/text";
import type { Registers } from "../../program/machine/registers";
import type { Write } from "../../program/machine/trace";
import { settledState } from "../../program/places";
import type { Run } from "../../program/program";
import { blame } from "./blame";
import type { ProgramReport } from "./rule";

/** A receiver that samples in the middle of each bit bears about this much, if the other end is exact. */
const MOST_ERROR = 0.03;

function report(access: Write, message: string): ProgramReport {
  const { at, related } = blame(access);
  return { at, message, related };
}

/** A toolchain's own start-up code may have sped up the clock that the program leaves alone. */
function mayBeFaster({ hasStartUp, chip }: Run, registers: Registers): boolean {
  const settings = chip.family.globals.flatMap(
    (unit) => unit.data.figures?.[0]?.at.map((name) => unit.locate(name)) ?? [],
  );
  const isSet = registers.written().some(({ register }) => settings.some((each) => each?.address === register.address));
  return !hasStartUp && settings.length > 0 && !isSet;
}

function* baudRate(run: Run, access: Write): Iterable<ProgramReport> {
  const { register, value } = access;
  const { baud, divides } = value.notes?.rate ?? {};
  const registers = baud && divides ? settledState(run, access) : undefined;
  if (!baud || !registers || !register.unit) return;
  for (const figure of figuresOf(register.unit, registers.read, run.crystal)) {
    const [main] = figure.at;
    const isOff = figure.unit === "baud" && !figure.per && Math.abs(figure.value / baud - 1) > MOST_ERROR;
    if (!isOff || !main || !touches(main, register.address, register.all)) continue;
    if (figure.value < baud / 2 && mayBeFaster(run, registers)) continue;
    const clock =
      calculate("CLOCK", register.unit.names(registers.read, run.crystal.frequency)) ?? run.crystal.frequency;
    const reason = clock ? ` Its clock is ${frequencyText(clock)}.` : "";
    yield report(
      access,
      `${figure.peripheral} runs at ${valueText(figure)}, ${errorText(figure.value, baud)}.${reason}`,
    );
  }
}

/** Where the chip or its crystal is not known, the division itself shows what it loses. */
function* roundedDivisor(run: Run, access: Write): Iterable<ProgramReport> {
  const { register, value } = access;
  const { baud, quotient } = value.notes?.rate ?? {};
  if (!baud || !quotient || value.unknown !== 0n || !isWholeDivisor(register.described)) return;
  const divisor = Number(value.value) + 1;
  const rate = (baud * quotient) / divisor;
  const isLast = access.frame.after?.cell(register).writes.at(-1) === access;
  if (!isLast || Math.abs(divisor - quotient) >= 1 || Math.abs(rate / baud - 1) <= MOST_ERROR) return;
  if (run.crystal.isFallback || (register.unit && run.crystal.frequency && !run.firmware.isGuess)) return;
  yield report(
    access,
    `This divides the clock by ${divisor} where ${quotient.toFixed(2)} is needed, so the port runs at ${wholeText(rate)} baud, ${errorText(rate, baud)}.`,
  );
}

/** On the way to a new clock a bus may be too fast for a moment, so only what set-up leaves counts. */
function* pastLimit({ chip, afterSetUp, crystal }: Run): Iterable<ProgramReport> {
  const registers = afterSetUp?.registers;
  for (const unit of registers ? chip.family.globals : []) {
    const figure =
      registers &&
      figuresOf(unit, registers.read, crystal).find(({ value, most, per }) => !per && value > (most ?? Infinity) + 1);
    const register = figure?.at[0] && chip.at(figure.at[0].address);
    const access = register && registers?.cell(register).writes.at(-1);
    if (!registers || !figure?.most || !access) continue;
    const source =
      crystal.frequency && figuresOf(unit, registers.read, { ...crystal, frequency: undefined }).some(({ per }) => per);
    const basis = source
      ? ` That is with ${crystal.name} at ${frequencyText(crystal.frequency)}, as ${crystal.origin} says.`
      : "";
    yield report(
      access,
      `The ${figure.name} is ${valueText(figure)}, past this chip's limit of ${frequencyText(figure.most)}.${basis}`,
    );
  }
}

function* demands({ crystal }: Run, access: Write): Iterable<ProgramReport> {
  const { register, after } = access;
  const { unit } = register;
  for (const { at, unless, text } of unit?.data.demands ?? []) {
    if (!unit || !at.some((name) => unit.locate(name)?.address === register.address)) continue;
    const [before, names] = [access.before, after].map((each) => each && unit.names(each.read, crystal.frequency));
    const isBrokenHere = names && before && calculate(unless, names) === 0 && calculate(unless, before) !== 0;
    const message = isBrokenHere ? fillIn(text, names) : undefined;
    if (message) yield report(access, message);
  }
}

export function* wrongRate(run: Run): Iterable<ProgramReport> {
  for (const access of run.trace.writes) yield* roundedDivisor(run, access);
  if (run.firmware.isGuess) return;
  const tooFast = [...pastLimit(run)];
  yield* tooFast;
  for (const access of run.trace.writes) {
    if (access.frame.inInterrupt) continue;
    yield* baudRate(run, access);
    if (tooFast.length === 0) yield* demands(run, access);
  }
}
