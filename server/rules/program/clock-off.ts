import { maskOf } from "../../../svd/bits";
import type { NamedBit } from "../../program/chip/description";
import gates from "../../program/chip/gates.json";
import { chainOf, type Access, type Write } from "../../program/machine/trace";
import type { Run } from "../../program/program";
import { isVendors } from "../../program/vendors";
import type { Fix } from "../rule";
import { blame, insertBefore, relatedAt, type Blame } from "./blame";
import type { ProgramReport } from "./rule";

/** To write what a register holds anyway, as code does that shuts a peripheral down, loses nothing. */
function wouldChange({ register, before, value, given }: Write): boolean {
  const { held } = before.cell(register);
  const isCommand = register.steers.length > 0;
  const differs = isCommand
    ? value.value | value.unknown
    : ((held.value ^ value.value) & ~held.unknown) | value.unknown | (value.value & held.unknown);
  return (differs & given) !== 0n;
}

/** A vendor's driver may go on resetting a peripheral whose clock it has just had turned off. */
function isShutDown({ frame }: Access): boolean {
  return chainOf(frame).some(({ code }) => /de_?init/i.test(code.name) && isVendors(code.unit.file));
}

function enablers({ trace }: Run, gate: NamedBit): Write[] {
  return trace.writes.filter(
    ({ register, given, value }) =>
      register.address === gate.address && (given & (value.value | value.unknown) & maskOf(gate)) !== 0n,
  );
}

/** With its callers unknown, a function that turns the clock on whatever happens does not expect it to be on. */
function gateOpenedLater(run: Run, access: Access): NamedBit | undefined {
  const { gate } = access.register;
  const register = gate && run.chip.at(gate.address);
  const after = chainOf(access.frame)[0]?.after;
  if (!gate || !register || !after || access.kind !== "write" || (access.value.value & access.given) === 0n)
    return undefined;
  const mask = maskOf(gate);
  const mayBeOn =
    (register.reset.value | (run.trace.tested.get(gate.address) ?? 0n) | access.before.cell(register).written) & mask;
  const [first] = enablers(run, gate);
  return !mayBeOn && first && first.order > access.order && after.read(gate) === 1n ? gate : undefined;
}

function turnOn({ at, frame }: Blame, { register }: Access, gate: NamedBit): Fix | undefined {
  const { macros } = frame.code.unit;
  const enabler = gates.enablers
    .map((each) => each.replace("#", register.peripheral.replace(/_.*/, "")))
    .find((name) => macros.get(name));
  const [controller, name] = gate.name.split(".");
  const mask = gate.macro && macros.get(gate.macro) ? gate.macro : `1u << ${gate.lsb}`;
  const statement = enabler ? `${enabler}();` : macros.get(controller ?? "") && `${controller}->${name} |= ${mask};`;
  return statement ? insertBefore(at, statement, "Turn the clock on first") : undefined;
}

export function* clockOff(run: Run): Iterable<ProgramReport> {
  const reported = new Set<string>();
  const reads = run.trace.accesses.filter(({ kind }) => kind === "read");
  for (const access of [...run.trace.writes, ...reads]) {
    const { kind, register, obstacle, frame } = access;
    const known = obstacle?.kind === "clock" ? obstacle.gate : undefined;
    const gate = known ?? (run.isFromReset ? undefined : gateOpenedLater(run, access));
    // A handler is run before its peripheral can raise it.
    if (!gate || frame.inInterrupt || isShutDown(access)) continue;
    const opening = enablers(run, gate);
    if (access.kind === "write" ? !wouldChange(access) : register.driven === 0n || opening.length > 0) continue;
    const blamed = blame(access);
    const key = `${gate.name} ${blamed.frame.code.name}`;
    if (reported.has(kind === "read" ? gate.name : key)) continue;
    reported.add(key).add(gate.name);
    const later = opening.find(({ order }) => order > access.order);
    const effect =
      kind === "write" ? `the write to ${register.described.name} is lost` : `${register.described.name} reads as 0`;
    yield {
      at: blamed.at,
      message: known
        ? `The clock of ${register.peripheral} is off here, so ${effect}: ${gate.name} is ${later ? "set only later" : "0"}.`
        : `${register.peripheral} is written before this code turns its clock on: ${gate.name} is set only later.`,
      fixes: [turnOn(blamed, access, gate)],
      related: [...blamed.related, later && relatedAt(later.span, "The clock is turned on here")],
    };
  }
}
