import { maskOfAll } from "../../../svd/bits";
import { isWrittenWhole } from "../../c/preprocess/origin";
import type { ChipRegister } from "../../program/chip/chip";
import { chainOf, type Write } from "../../program/machine/trace";
import { isVendors } from "../../program/vendors";
import type { Run } from "../../program/program";
import { namesOf } from "../../wording/registers";
import { fix, replace } from "../fixes/edits";
import type { Fix } from "../rule";
import { blame, relatedAt } from "./blame";
import { groupsOf } from "./groups";
import type { ProgramReport } from "./rule";

/** To drop such a bit is what the later write is for. */
const HOLDS_BACK = /(HOLD|HALT|RST|RESET|CLR|INIT|INRQ|SLEEP)$|^(RESET|RES_|RST)/i;

/** A register for data, commands or status has no settings to lose. */
function hasSettings({ all, driven, selfClearing, constant, reserved, steers }: ChipRegister): boolean {
  return (
    (all & ~(driven | selfClearing | constant | reserved)) !== 0n && steers.every(({ effect }) => effect === "copy")
  );
}

/** Code that has used the peripheral with one setting may go on to another. */
function isUsedBetween({ trace }: Run, first: Write, second: Write): boolean {
  return trace.accesses.some(
    ({ kind, order, register }) =>
      first.order < order &&
      order < second.order &&
      register.peripheral === second.register.peripheral &&
      (!hasSettings(register) || (kind === "read" && register === second.register && order > first.order + 1)),
  );
}

/** They are in one function, or one's function calls the other's, or the same function calls both. */
function areNear(first: Write, second: Write): boolean {
  const [a, b] = [first.frame, second.frame];
  return a.code === b.code
    ? a === b
    : chainOf(b).includes(a) || a.caller === b || (!!a.caller && a.caller === b.caller);
}

function keepTheRest({ span }: Write): Fix | undefined {
  const operator = span.tokens.slice(span.first, span.last + 1).find(({ text }) => text === "=");
  return isWrittenWhole(span) ? fix("Keep the other fields", [replace(operator, "|=")]) : undefined;
}

export function* lostSetting(run: Run): Iterable<ProgramReport> {
  for (const access of run.trace.writes) {
    const { register, value, given, before, frame, visits } = access;
    const isPlain = given === register.all && value.unknown === 0n && value.value !== 0n;
    if (!isPlain || visits.length > 1 || frame.inInterrupt || !hasSettings(register) || isVendors(frame.code.unit.file))
      continue;
    // A header alone does not say that a register stores; and bits of no field are a password, which needs a whole write.
    const isDescribed = register.described.svd.length > 0 || run.chip.family.source?.isCrystal;
    if (!isDescribed || (value.value & ~maskOfAll(register.described.fields)) !== 0n) continue;
    const { held, written, writes } = before.cell(register);
    const groups = groupsOf(register.described).filter(
      ({ mask }) => (mask & (register.driven | register.selfClearing | register.constant)) === 0n,
    );
    const [had, sets] = [held.value & written, value.value].map((ones) =>
      groups.filter(({ mask }) => (mask & ones) !== 0n),
    );
    if (!had || !sets?.length || sets.some((group) => had.includes(group))) continue;
    const setterOf = (mask: bigint): Write | undefined =>
      writes.findLast((each) => (each.given & each.value.value & mask) !== 0n);
    const final = frame.after ?? run.afterSetUp?.registers;
    const lost = had.filter(({ name, mask }) => {
      const setter = setterOf(mask);
      const isRestored = final && (final.cell(register).held.value & mask) !== 0n;
      // A write of the reset value is no choice.
      const isChosen = (held.value & mask) !== (register.reset.value & mask);
      return (
        setter &&
        !HOLDS_BACK.test(name) &&
        isChosen &&
        !isRestored &&
        areNear(setter, access) &&
        !isUsedBetween(run, setter, access)
      );
    });
    const setter = lost[0] && setterOf(lost[0].mask);
    if (!setter) continue;
    const blamed = blame(access);
    yield {
      at: blamed.at,
      message: `This sets ${namesOf(sets, 4)} in ${register.path}, and zeroes ${namesOf(lost, 4)}, which ${lost.length > 1 ? "were" : "was"} set before.`,
      fixes: [blamed.frame === frame ? keepTheRest(access) : undefined],
      related: [relatedAt(setter.span, `${namesOf(lost.slice(0, 1))} is set here`), ...blamed.related],
    };
  }
}
