import type { ChipRegister } from "../../program/chip/chip";
import type { Reader, Unit } from "../../program/families/family";
import type { Crystal } from "../../program/figures/crystal";
import { figuresOf, touches, type Figure } from "../../program/figures/figures";
import { figureText, valueText } from "../../program/figures/text";
import type { Access as Seen, Write } from "../../program/machine/trace";
import { accessesAt, settledState } from "../../program/places";
import type { Run } from "../../program/program";
import { joinBits, type Bits } from "../../program/values/value";
import type { Access } from "../../registers/access/model";
import { bitsText, isClockTree } from "./summary";

/** What a run adds to the hover and the hint of one access. */

const MOST_LINES = 4;

/** The figures that a register sets. With `isChief`, only those that it sets above all others. */
export function figuresAt(
  unit: Unit | undefined,
  { address, all }: Pick<ChipRegister, "address" | "all">,
  read: Reader,
  crystal: Crystal,
  isChief = false,
): Figure[] {
  const figures = unit ? figuresOf(unit, read, crystal) : [];
  const isSetBy = ({ at }: Figure, count: number): boolean =>
    at.slice(0, count).some((each) => touches(each, address, all));
  return figures.filter((figure) => isSetBy(figure, isChief ? 1 : Infinity));
}

/** As few words as tell the figures apart. A bus that runs at the system's clock goes unsaid. */
export function briefText(figures: readonly Figure[]): string {
  const [first, ...others] = figures;
  if (!first) return "";
  const lead =
    first.unit === "%"
      ? `${valueText(first)} duty`
      : first.isDetail
        ? `counts at ${valueText(first)}`
        : first.unit === "baud"
          ? figureText(first)
          : valueText(first);
  const differing = others.filter(({ value, unit }) => value !== first.value && unit === first.unit && !first.isDetail);
  return [lead, ...differing.map((each) => figureText(each).replace(" clock", ""))].join(", ");
}

function figuresAfter(run: Run, write: Write, isChief: boolean): Figure[] {
  const { register, before, after } = write;
  const settled = settledState(run, write);
  const figuresIn = (read: Reader | undefined): Figure[] =>
    read ? figuresAt(register.unit, register, read, run.crystal, isChief) : [];
  const figures = figuresIn((settled ?? after)?.read);
  // A step on the way to a new clock that leaves it as it was needs no hint.
  const isIdle =
    isChief &&
    register.unit &&
    isClockTree(register.unit) &&
    briefText(figuresIn(before.read)) === briefText(figuresIn(after?.read));
  return isIdle ? [] : figures;
}

function valueLines(seen: readonly Seen[], isNamed: boolean): string[] {
  const values = new Map<ChipRegister, { before: Bits; after: Bits | undefined }>();
  const note = (register: ChipRegister, before: Bits, after?: Bits): void => {
    const known = values.get(register);
    values.set(register, {
      before: known ? joinBits(known.before, before) : before,
      after: after && known?.after ? joinBits(known.after, after) : after,
    });
  };
  const writes = seen.filter((each) => each.kind === "write");
  for (const write of writes) {
    const { register, before, after } = write;
    // A set or clear register shows in the one that it acts on.
    const steered = register.steers
      .filter(({ effect }) => effect !== "copy")
      .flatMap(({ other }) => before.chip.at(other.address) ?? []);
    for (const each of new Set(steered.length > 0 ? steered : [register]))
      note(each, before.peek(each), after?.peek(each));
  }
  if (writes.length === 0) for (const { register, value } of seen) note(register, value);
  return [...values].flatMap(([register, { before, after }]) => {
    const { all, size, path, driven, constant } = register;
    const isBlank = (value: Bits): boolean =>
      ((value.unknown | driven | constant) & all) === all || /^0x\?+$/.test(bitsText(value, size));
    if (isBlank(before) && isBlank(after ?? before)) return [];
    const name = isNamed && register === seen[0]?.register && values.size === 1 ? "" : `${path}: `;
    const line = after
      ? `${bitsText(before, size)} before this line, ${bitsText(after, size)} after`
      : `${bitsText(before, size)} here`;
    return name + line;
  });
}

export function remarksOn(run: Run, access: Access): string[] {
  const seen = accessesAt(run, access).filter(({ kind }) => access.kind !== "read" || kind === "read");
  const figures = seen.flatMap((each) => {
    const found = each.kind === "write" ? figuresAfter(run, each, false) : [];
    return found.length > 0 ? `${found[0]?.peripheral}: ${found.map((figure) => figureText(figure)).join(", ")}` : [];
  });
  return [
    ...[...new Set(figures)].slice(0, MOST_LINES),
    ...valueLines(seen, access.register.address !== undefined).slice(0, MOST_LINES),
  ];
}

/** Only what holds on every way to the line. */
export function remarkOn(run: Run, access: Access): string | undefined {
  const writes = access.kind === "read" ? [] : accessesAt(run, access).filter((each) => each.kind === "write");
  const spans = new Map(writes.map(({ frame }) => [frame, writes.filter((each) => each.frame === frame)]));
  const texts = new Set(
    [...spans.values()].map((each) => each.map((write) => briefText(figuresAfter(run, write, true))).find(Boolean)),
  );
  return texts.size === 1 ? [...texts][0] : undefined;
}
