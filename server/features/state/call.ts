import { locate, type Range } from "../../c/lines";
import { writtenRangeOf } from "../../c/preprocess/origin";
import type { Source } from "../../c/source";
import type { ChipRegister } from "../../program/chip/chip";
import { figureText } from "../../program/figures/text";
import type { Registers } from "../../program/machine/registers";
import { including, type Frame, type Write } from "../../program/machine/trace";
import { callsAt } from "../../program/places";
import type { Run } from "../../program/program";
import { countText } from "../../wording/text";
import { code, escapeMarkdown, link, table } from "../markdown";
import { bitsText, summarise, type Line } from "./summary";

/** The hover on a call: what it does to the chip, and where. */

const MOST_ROWS = 12;
const MOST_LINKS = 3;
const CALLEE = /^[\w:.>-]+/;

function writesIn(frame: Frame): Write[] {
  const own = [...frame.accesses.values()].flat().filter((each) => each.kind === "write");
  return [...own, ...[...frame.callees.values()].flat().flatMap(writesIn)];
}

/** Pins that are set alike are named together. */
function pinsText(pins: readonly Line[]): string[] {
  const texts = [...new Set(pins.map(({ text }) => text))];
  return texts.map((text) => `${pins.flatMap((pin) => (pin.text === text ? pin.subject : [])).join(", ")} ${text}`);
}

function linksTo(writes: readonly Write[]): string {
  const places = writes.map(({ span }) => writtenRangeOf(span)).map(({ source, start }) => locate(source, start));
  const distinct = [...new Map(places.map((each) => [`${each.path}:${each.line}`, each])).values()].slice(-MOST_LINKS);
  const fileOf = (path: string): string => path.replace(/.*[\\/]/, "");
  return distinct
    .map((place, i) =>
      link(`${distinct[i - 1]?.path === place.path ? "" : `${fileOf(place.path)}:`}${place.line}`, place),
    )
    .join(", ");
}

export function callHover(run: Run, source: Source, offset: number): { markdown: string; range: Range } | undefined {
  const { range: whole, frames = [] } = callsAt(run, source, offset) ?? {};
  const name = whole && CALLEE.exec(source.text.slice(whole.start, whole.end))?.[0];
  const writes = frames.flatMap(writesIn).sort((a, b) => a.order - b.order);
  const after = frames.reduce<Registers | undefined>(
    (all, frame) => (frame.after ? including(all, frame.after) : all),
    undefined,
  );
  if (!whole || !name || offset > whole.start + name.length || !after || writes.length === 0) return undefined;

  const written = new Map<ChipRegister, bigint>();
  const give = (register: ChipRegister | undefined, mask: bigint): unknown =>
    register && written.set(register, (written.get(register) ?? 0n) | mask);
  for (const { register, given, value } of writes) {
    if (register.steers.every(({ effect }) => effect === "copy")) give(register, given);
    for (const { lsb, width, other } of register.steers.filter(({ effect }) => effect !== "copy"))
      give(run.chip.at(other.address), BigInt.asUintN(width, (value.value | value.unknown) >> BigInt(lsb)));
  }
  const { clocks, peripherals, pins } = summarise(run, after, written, true);
  const parts = [
    ...(clocks.length > 0 ? [clocks.map((figure) => figureText(figure)).join(", ")] : []),
    ...peripherals.map(({ subject, text }) => `${subject}: ${text}`),
    ...pinsText(pins),
  ];
  const rows = [...written.keys()].map((register) => [
    escapeMarkdown(register.path),
    code(bitsText(after.peek(register), register.size)),
    linksTo(
      writes.filter(
        (each) =>
          each.register === register || each.register.steers.some(({ other }) => other.address === register.address),
      ),
    ),
  ]);
  const markdown = [
    `**${escapeMarkdown(parts.length > 0 ? parts.join("; ") : `Writes ${countText(rows.length, "register")}`)}**`,
    table(["Register", "After the call", "Written at"], rows.slice(0, MOST_ROWS)),
    ...(rows.length > MOST_ROWS ? [`and ${countText(rows.length - MOST_ROWS, "more register")}`] : []),
  ].join("\n\n");
  return { markdown, range: { source, start: whole.start, end: whole.start + name.length } };
}
