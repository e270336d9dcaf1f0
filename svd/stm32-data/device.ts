import { unique } from "../../base/lists";
import { once } from "../../base/memoize";
import { assembleDevice, type PeripheralLayout } from "../assemble";
import { LIMITS } from "../limits";
import { findRegister } from "../lookup";
import type { Clock, ControlBit, Device, Interrupt, Manual, PinSignal, Position, ProblemCode } from "../model";
import { Source } from "../source";
import { descriptionOfBlock, layoutsOf } from "./blocks";
import { countOf, type Json, listOf, nameOf, objectOf, textOf } from "./json";
import { withPinNumbers } from "./pin-numbers";
import { withSelections } from "./selections";
import { asTimer } from "./timers";

/** Gives the text of a file by its path from the chip's folder; undefined if it cannot be read. */
export type ReadBeside = (relativePath: string) => string | undefined;

/** More than any block spans, so that a look-up by address reads few of the files. */
const REACH = 0x4_0000;

interface Chip {
  readonly source: Source;
  /** The first, which is the main one. */
  readonly core: Json;
  readonly cores: readonly Json[];
  readonly room: { left: number };
  readonly device: () => Device;
  readonly entriesIn: (file: string) => Json | undefined;
}

export function isChipFile(text: string): boolean {
  return /^[\s\uFEFF]*\{/.test(text) && text.includes('"cores"');
}

/** The files of registers that a chip needs, by their paths from its folder. Throws if the text is not a chip's. */
export function registerFilesOf(text: string, file: string): string[] {
  const peripherals = listOf(parseChip(text, file).cores).flatMap((core) => listOf(core.peripherals));
  return unique(peripherals.flatMap((peripheral) => registerFileOf(peripheral) ?? []));
}

/** One of the files in `data/chips` of stm32-data. A file of registers is read when a peripheral first needs it. */
export function readChip(text: string, file: string, readBeside: ReadBeside): Device {
  const json = parseChip(text, file);
  const cores = listOf(json.cores);
  const [core = {}] = cores;
  const source = new Source(text, file);
  const files = new Map<string, Json | undefined>();
  const chip: Chip = {
    source,
    core,
    cores,
    room: { left: LIMITS.expansion.registers },
    device: () => device,
    entriesIn: (name) => (files.has(name) ? files : files.set(name, parseEntries(readBeside(name)))).get(name),
  };
  const device = assembleDevice(
    {
      name: nameOf(json.name),
      description: textOf(json.line),
      position: { line: 1, column: 1 },
      format: "stm32-data",
      file,
      vendor: "STMicroelectronics",
      manual: manualOf(json),
      // Nothing says which of two cores the code is for.
      cpu:
        cores.length > 1
          ? undefined
          : { name: nameOf(core.name).toUpperCase().replace(/P$/, "PLUS"), endian: "little" },
      hasAddresses: true,
      problems: once(() => {
        for (const peripheral of device.peripherals) void peripheral.registers;
        return source.problems();
      }),
    },
    listOf(core.peripherals).flatMap((peripheral) => readPeripheral(chip, peripheral) ?? []),
  );
  return device;
}

function parseChip(text: string, file: string): Json {
  const refuse = (cause: string): Error => new Error(`${file} is not a chip's file of stm32-data: ${cause}`);
  let json: Json;
  try {
    json = objectOf(JSON.parse(text.replace(/^\uFEFF/, "")));
  } catch (error) {
    throw refuse(textOf((error as Error).message));
  }
  if (listOf(listOf(json.cores)[0]?.peripherals).length === 0) throw refuse("it has no core with peripherals");
  return json;
}

function parseEntries(text: string | undefined): Json | undefined {
  try {
    return objectOf(JSON.parse(text ?? ""));
  } catch {
    return undefined;
  }
}

function registerFileOf(peripheral: Json): string | undefined {
  const { kind, version } = objectOf(peripheral.registers);
  const name = `${nameOf(kind)}_${nameOf(version)}`;
  return /^\w+_[\w-]+$/.test(name) ? `../registers/${name}.json` : undefined;
}

/** Undefined for one whose registers the data lacks: it would hide what the headers say of it. */
function readPeripheral(chip: Chip, peripheral: Json): PeripheralLayout | undefined {
  const { source, core } = chip;
  const [name, address, file] = [nameOf(peripheral.name), countOf(peripheral.address), registerFileOf(peripheral)];
  if (!name || address === undefined || !file) return undefined;
  const { kind, block } = objectOf(peripheral.registers);
  const offset = once(() => Math.max(0, source.text.search(new RegExp(String.raw`"address":\s*${address}\b`))));
  const position = (): Position => source.positionAt(offset());
  const report = (code: ProblemCode, message: string): void =>
    source.report({ start: offset(), end: offset() + '"address"'.length }, code, `${name}: ${message}`);
  const clock = once(() => clockOf(chip.device(), objectOf(peripheral.rcc)));

  return {
    heading: {
      name,
      baseAddress: BigInt(address),
      groupName: nameOf(block).split("_", 1)[0],
      addressBlocks: [],
      reach: REACH,
      pins: pinsOf(peripheral),
      get description() {
        return descriptionOfBlock(chip.entriesIn(file) ?? {}, nameOf(block));
      },
      get position() {
        return position();
      },
      get interrupts() {
        return interruptsOf(peripheral, chip.cores, position());
      },
      get clock() {
        return clock();
      },
    },
    layouts() {
      const entries = chip.entriesIn(file);
      if (!entries) report("missing-element", `${file} is missing or is not JSON`);
      const layouts = entries
        ? layoutsOf({ entries, position: position(), room: chip.room, report }, nameOf(block))
        : [];
      return kind === "timer"
        ? asTimer(layouts)
        : withSelections(withPinNumbers(layouts, kind === "gpio"), peripheral, core);
    },
  };
}

/** Those on whose numbers all cores agree. */
function interruptsOf(peripheral: Json, cores: readonly Json[], position: Position): Interrupt[] {
  return unique(listOf(peripheral.interrupts).map(({ interrupt }) => nameOf(interrupt))).flatMap((name) => {
    const [value, ...others] = unique(
      cores.map((core) => countOf(listOf(core.interrupts).find((each) => each.name === name)?.number)),
    );
    return value === undefined || others.length > 0 ? [] : { name, description: "", position, value };
  });
}

function pinsOf(peripheral: Json): PinSignal[] {
  return listOf(peripheral.pins).map(({ pin, signal, af }) => ({
    pin: nameOf(pin),
    signal: nameOf(signal),
    alternateFunction: countOf(af),
  }));
}

function clockOf(device: Device, { bus_clock: bus, enable, reset }: Json): Clock | undefined {
  const bitOf = (reference: unknown): ControlBit | undefined => {
    const wanted = objectOf(reference);
    const register = findRegister(device, `RCC.${nameOf(wanted.register)}`);
    const field = register?.fields.find(({ name }) => name === wanted.field);
    return register && field && { path: `${register.path}.${field.name}`, address: register.address, bit: field.lsb };
  };
  return bus ? { bus: nameOf(bus), enable: bitOf(enable), reset: bitOf(reset) } : undefined;
}

/** Only ST's own site is linked to, since the file may come with a project. */
function manualOf({ docs }: Json): Manual | undefined {
  const manual = listOf(docs).find(({ type }) => type === "reference_manual");
  const path = /^https?:\/\/www\.st\.com(\/[\w./-]+)$/.exec(textOf(manual?.url))?.[1];
  return path ? { title: textOf(manual?.title), url: `https://www.st.com${path}` } : undefined;
}
