import { memoize, once } from "../../../base/memoize";
import { maskOf } from "../../../svd/bits";
import type { Token } from "../../c/preprocess/token";
import type { Segment } from "../../c/segment";
import type { Chip, ChipRegister } from "../chip/chip";
import type { Description, NamedBit } from "../chip/description";
import { declaredBy, segmentsOf } from "../code/declarations";
import type { Location } from "../families/family";
import library from "../library.json";
import type { Linker, Routine } from "./linker";

export interface Interrupt {
  readonly name: string;
  /** As the chip counts it; the core's own are negative. */
  readonly number: number | undefined;
  readonly enable: Location | undefined;
  /** What the vector table may call its handler, the likeliest first. */
  readonly handlerNames: readonly string[];
  handler(): Routine | undefined;
}

const SET_ENABLE = 0xe000_e100n;
const SET_ENABLE_BYTES = 64n;
const TICK_ENABLE: Location = { address: 0xe000_e010n, lsb: 1, width: 1 };
/** How many of the vector table's words come before the first interrupt's. */
const CORE_VECTORS = 16;
const VECTOR_TABLE = /isr_vector|\.vector|__Vectors|g_pfnVectors|__VECTOR_TABLE/;
const AVR_VECTOR = /^__vector_\d+$/;

const numbersOf = memoize(({ unit, map }: Description): Map<number, string> => {
  const names = segmentsOf(unit).flatMap(({ chunks }) =>
    chunks.flatMap((chunk) => chunk.names.filter((name) => name.endsWith("_IRQn"))),
  );
  return new Map(
    names.toReversed().map((name) => [Number(map.definitions.get(name)?.constant), name.slice(0, -"_IRQn".length)]),
  );
});

/** The function's name is pasted together by the macro that has the vector's. */
function vectorNameIn(token: Token | undefined): string | undefined {
  const { macro, name } = token?.origin ?? {};
  return macro && (/^(\w+)_vect$/.exec(macro.name)?.[1] ?? vectorNameIn(name));
}

/** The names in a vector table that is written in C, by their place in it. */
export const vectorTableOf = memoize((linker: Linker): { names: (string | undefined)[]; home: Segment } | undefined => {
  for (const source of linker.sources.own.filter(({ text }) => VECTOR_TABLE.test(text))) {
    const home = linker.load(source);
    const isTable = ({ first, end }: { first: number; end: number }): boolean =>
      home.tokens.slice(first, Math.min(end, first + 40)).some(({ text }) => VECTOR_TABLE.test(text));
    const lists = home.chunks.filter((chunk) => !chunk.hasBody && isTable(chunk)).flatMap(declaredBy(home));
    const list = lists.map(({ declarator }) => declarator.initializer).find((each) => each?.kind === "list");
    if (list?.kind !== "list" || list.items.some(({ designators }) => designators.length > 0)) continue;
    const names = list.items.map(
      ({ value: { tokens, first, last } }) =>
        tokens.slice(first, last + 1).findLast(({ kind }) => kind === "name")?.text,
    );
    return { names, home };
  }
  return undefined;
});

/** Which interrupts a write enables, and which function serves each. */
export class Vectors {
  private readonly byNumber = new Map<number, Interrupt>();
  private readonly byUnit = new Map<Segment, Interrupt[]>();

  constructor(
    private readonly linker: Linker,
    private readonly chip: Chip,
    private readonly home: Segment,
  ) {}

  /** Whether the vector table may have a function of this name, for any interrupt. */
  isHandlerName(name: string): boolean {
    const { description } = this.chip;
    const inSvd = description.devices.flatMap(({ peripherals }) => peripherals.flatMap(({ interrupts }) => interrupts));
    return [...numbersOf(description).keys(), ...inSvd.map(({ value }) => value)].some((number) =>
      this.numbered(number).handlerNames.includes(name),
    );
  }

  /** On an AVR, the bit that enables a vector, which is named without its `_vect`. */
  enableOf(vector: string): NamedBit | undefined {
    const bits = this.chip.family.enables.flatMap(([pattern, ...names]) => {
      const matcher = new RegExp(`^${pattern}$`);
      return matcher.test(vector) ? names.map((each) => vector.replace(matcher, each)) : [];
    });
    return this.chip.description.bitCalled(bits);
  }

  ungated(): Interrupt[] {
    return this.withoutController().filter(({ enable }) => !enable);
  }

  /** `ones` are the bits that the write may have set. */
  enabledBy({ address, size }: ChipRegister, ones: bigint): Interrupt[] {
    if (ones === 0n) return [];
    if (address === TICK_ENABLE.address) return ones & maskOf(TICK_ENABLE) ? [this.numbered(-1)] : [];
    if (address < SET_ENABLE || address >= SET_ENABLE + SET_ENABLE_BYTES)
      return this.withoutController().filter(({ enable }) => enable?.address === address && ones & maskOf(enable));
    const bits = Array.from({ length: size }, (_, bit) => bit).filter((bit) => (ones >> BigInt(bit)) & 1n);
    return bits.map((bit) => this.numbered(Number(address - SET_ENABLE) * 8 + bit));
  }

  private numbered(number: number): Interrupt {
    const known = this.byNumber.get(number);
    if (known) return known;
    const { description } = this.chip;
    const inHeader = number < 0 ? "SysTick" : numbersOf(description).get(number);
    const inSvd = (): string | undefined =>
      description.devices
        .flatMap(({ peripherals }) => peripherals.flatMap(({ interrupts }) => interrupts))
        .find(({ value }) => value === number)?.name;
    const name = inHeader ?? inSvd()?.replace(/_IRQn?$/, "");
    const table = vectorTableOf(this.linker);
    const listed = table?.names[CORE_VECTORS + number];
    const patterns = number < 0 ? library.handlers.filter((each) => !each.includes("IRQ")) : library.handlers;
    const usual = name ? patterns.map((each) => each.replace("#", /[A-Z]/.test(each) ? name : name.toLowerCase())) : [];
    const handlerNames = listed ? [listed] : usual;
    const interrupt: Interrupt = {
      name: name ?? `interrupt ${number}`,
      number,
      enable: number < 0 ? TICK_ENABLE : { address: SET_ENABLE, lsb: number, width: 1 },
      handlerNames,
      handler: once(() => {
        const home = (listed && table?.home) || this.home;
        const defined = handlerNames.filter((each) => listed ?? this.linker.definers(each).length > 0);
        // An alias beside the table is the default handler.
        return defined
          .map((each) => this.linker.routine({ name: each, unit: home }, home))
          .find((each) => each.definition && (defined.includes(each.name) || each.home !== table?.home));
      }),
    };
    this.byNumber.set(number, interrupt);
    return interrupt;
  }

  /** On an AVR each handler is there for a vector, and a bit of its peripheral enables it. */
  private withoutController(): Interrupt[] {
    const { linker, chip } = this;
    if (chip.family.enables.length === 0) return [];
    if (this.byUnit.size === 0)
      for (const source of [...linker.definers("ISR"), ...linker.definers("SIGNAL")]) linker.load(source);
    for (const unit of linker.units) if (!this.byUnit.has(unit)) this.byUnit.set(unit, this.handlersIn(unit));
    return [...this.byUnit.values()].flat();
  }

  private handlersIn(unit: Segment): Interrupt[] {
    const chunks = unit.chunks.filter(({ hasBody, names }) => hasBody && names.some((name) => AVR_VECTOR.test(name)));
    return chunks.flatMap(declaredBy(unit)).map((definition): Interrupt => {
      const name = vectorNameIn(definition.declarator.name?.token) ?? definition.name;
      const handler = this.linker.routineOf(definition, unit);
      const enable = this.enableOf(name);
      return { name, number: undefined, enable, handlerNames: [definition.name], handler: () => handler };
    });
  }
}
