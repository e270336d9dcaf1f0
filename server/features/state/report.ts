import { formatAddress, formatHex } from "../../../svd/bits";
import { locate, type Range } from "../../c/lines";
import { writtenRangeOf } from "../../c/preprocess/origin";
import type { Figure } from "../../program/figures/figures";
import { frequencyText, valueText } from "../../program/figures/text";
import type { Point } from "../../program/machine/points";
import type { RegisterCell } from "../../program/machine/registers";
import type { Run } from "../../program/program";
import { bitsText, summarise, type Summary } from "./summary";

/** The report of `reglens state`. `show` gives a path as the reader is to see it. */

type Show = (path: string) => string;

interface FileLine {
  readonly file: string;
  readonly line: number;
}

const WHERE: Readonly<Record<Point["kind"], string>> = {
  loop: "where its endless loop begins",
  scheduler: "where it starts the scheduler",
  return: "where it returns",
  line: "before that line",
  limit: "which could not be followed to its end",
};

function fileLine({ source, start }: Range, show: Show): FileLine {
  return { file: show(source.path), line: locate(source, start).line };
}

function placeText(range: Range, show: Show): string {
  const { file, line } = fileLine(range, show);
  return `${file}:${line}`;
}

function summaryAt(run: Run, { registers }: Point): Summary {
  return summarise(
    run,
    registers,
    new Map(registers.written().map(({ register, written }) => [register, written])),
    false,
  );
}

function interruptsAt(
  { interrupts }: Run,
  { registers }: Point,
): { name: string; number: number | undefined; handler: string | undefined }[] {
  return interrupts
    .filter(({ interrupt: { enable } }) => !enable || registers.read(enable) === 1n)
    .map(({ interrupt: { name, number, handler } }) => ({ name, number, handler: handler()?.name }));
}

function placesOf({ writes }: RegisterCell, show: Show): FileLine[] {
  const places = writes.toSorted((a, b) => a.order - b.order).map(({ span }) => fileLine(writtenRangeOf(span), show));
  return [...new Map(places.map((each) => [`${each.file}:${each.line}`, each])).values()];
}

export function stateJson(run: Run, point: Point, show: Show): object {
  const { figures, pins } = summaryAt(run, point);
  const plain = ({ peripheral, name, value, unit }: Figure): object => ({
    peripheral,
    name,
    value: Number(value.toPrecision(12)),
    unit,
  });
  return {
    entry: run.entry,
    at: fileLine(point.range, show),
    registers: point.registers.written().map((cell) => {
      const { path, address, size, all } = cell.register;
      const { value, unknown } = point.registers.peek(cell.register);
      const [hex, known] = [value, all & ~unknown].map((each) => formatHex(each, size));
      return {
        path,
        address: formatAddress(address),
        value: hex,
        known,
        written: formatHex(cell.written, size),
        writtenAt: placesOf(cell, show),
      };
    }),
    figures: figures.filter(({ per }) => !per).map(plain),
    ratios: figures
      .filter(({ per }) => per)
      .map(({ peripheral, name, value, per }) => ({ peripheral, name, ratio: value, of: per })),
    pins: pins.map(({ subject, text }) => ({ pin: subject, setting: text })),
    interrupts: interruptsAt(run, point),
    steps: run.steps,
    unknowns: run.trace.unknowns.map(({ range, reason }) => ({ ...fileLine(range, show), reason })),
  };
}

function section(title: string, rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, i) => Math.max(...rows.map((row) => row[i]?.length ?? 0)));
  const lines = rows.map((row) => `  ${row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ")}`.trimEnd());
  return rows.length > 0 ? [[title, ...lines].join("\n")] : [];
}

export function stateText(run: Run, point: Point, show: Show): string {
  const { clocks, pins, peripherals, figures } = summaryAt(run, point);
  const { name, frequency, origin } = run.crystal;
  const start = run.isFromReset ? "from reset" : "from an unknown state";
  const lacksCrystal = figures.some(({ per }) => per);
  const crystal = frequency
    ? [[name, `${frequencyText(frequency)}${origin === name ? "" : `, from ${origin}`}`]]
    : lacksCrystal
      ? [[name, "not known"]]
      : [];
  const registers = point.registers.written().map((cell) => {
    const last = cell.writes.at(-1);
    return [
      cell.register.path,
      bitsText(point.registers.peek(cell.register), cell.register.size),
      last ? placeText(writtenRangeOf(last.span), show) : "",
    ];
  });
  const unknowns = run.trace.unknowns.map(({ range, reason }) => [`${placeText(range, show)}: ${reason}`]);
  return [
    `${run.entry}, ${start}, at ${placeText(point.range, show)}, ${WHERE[point.kind]}.`,
    ...(run.firmware.isGuess
      ? ["The chip and its clock are only a guess; `reglens doctor` says how to name them."]
      : []),
    ...section("Clocks", [...crystal, ...clocks.map((figure) => [figure.name, valueText(figure)])]),
    ...section(
      "Pins",
      pins.map(({ subject, text }) => [subject, text]),
    ),
    ...section(
      "Peripherals",
      peripherals.map(({ subject, text }) => [subject, text]),
    ),
    ...section(
      "Interrupts",
      interruptsAt(run, point).map(({ name: each, handler }) => [each, handler ?? "no handler was found"]),
    ),
    ...(registers.length > 0 ? section("Registers", registers) : ["No register has been written."]),
    ...section("Not known", unknowns),
  ].join("\n\n");
}
