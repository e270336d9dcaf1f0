import { unique } from "../../../base/lists";
import { once } from "../../../base/memoize";
import type { Register as SvdRegister } from "../../../svd/model";
import { writtenToken } from "../../c/preprocess/expand";
import type { Source } from "../../c/source";
import type { Candidate } from "../headers/constants/families";
import { candidatesBelow, headingsAbout } from "../headers/constants/headings";
import { readConstants } from "../headers/constants/roles";
import { candidatesUnder, stemsIn } from "../headers/constants/stems";
import type { Definitions } from "../headers/definitions";
import { isVolatile } from "../headers/structs/bit-fields";
import { ELEMENTS_TRIED, elementsOf, lastStep, offsetOf, type Indexes, type Slot } from "../headers/structs/slots";
import { keyOf, prefixesOf, stemsOfName, typeWords, withoutNumber } from "../names/words";
import type { RegisterBlock } from "./register-block";
import { rankedPrefixes, registerNames } from "./stems";
import { hasVendorsNames } from "./svd-lookup";

/** A shorter name starts many constants that are not its own. */
const SHORTEST_BARE_NAME = 4;

const lastName = (slot: Slot): string => keyOf(lastStep(slot).name?.text ?? "");
const flatKey = ({ key }: Slot): string => keyOf(key).replaceAll(".", "_");

/** Ties constants to the slots of a register block. */
export class BlockConstants {
  private readonly prefixes = new Map<string, string[][]>();
  private readonly offsetNames = new Map<string, string[]>();

  constructor(
    private readonly block: RegisterBlock,
    private readonly definitions: Definitions,
  ) {}

  /** `svd` are the device's registers that the slot may be. */
  candidatesFor(slot: Slot, indexes: Indexes, svd: readonly SvdRegister[]): Candidate[] {
    const { block, definitions } = this;
    const own = this.stemsFor(slot, indexes, svd);
    const stems = own.length > 0 ? own : block.stemsOf(slot);
    const named = candidatesUnder(definitions, stems, (key, stem) => this.isOthers(slot, key, stem));
    const source = named.length > 0 ? undefined : this.sourceOf(slot);
    if (!source) return named;
    const headed = candidatesBelow(headingsAbout(this.fullNamesOf(slot), source), definitions);
    return headed.length > 0 ? headed : this.underBareName(slot, source);
  }

  stemsFor(slot: Slot, indexes: Indexes, svd: readonly SvdRegister[]): string[] {
    const { block, definitions } = this;
    const ranked = this.prefixesFor(svd);
    const isNested = slot.owner !== block.record;
    if (ranked.length === 0 && !isNested && !slot.key.includes("_")) return [];
    const { exact, general } = registerNames([slot.key], svd.filter(hasVendorsNames));
    const isFree = (name: string): boolean => name === flatKey(slot) || !this.slotKeys().has(name);
    const searches = [
      (): string[] =>
        svd.every((each) => each.array ?? !hasVendorsNames(each)) ? this.stemsByIndex(slot, indexes, ranked) : [],
      (): string[] => stemsIn(definitions, ranked, exact.filter(isFree), block.name[0]),
      (): string[] => stemsIn(definitions, ranked, general.filter(isFree)),
      (): string[] =>
        isNested ? stemsIn(definitions, rankedPrefixes(slot.owner.names, [], []).slice(0, 1), [lastName(slot)]) : [],
      (): string[] => this.stemsByOffset(slot, indexes, ranked.flat()),
      (): string[] =>
        svd.length > 0 && !isNested ? [] : stemsIn(definitions, ranked, this.unitNames(slot).filter(isFree)),
    ];
    return searches.reduce<string[]>((found, search) => (found.length > 0 ? found : search()), []);
  }

  /** With its peripheral's name, or that of the struct that it is nested in. */
  fullNamesOf(slot: Slot): string[] {
    const owner = typeWords(slot.owner.names[0] ?? "").join("_");
    return unique([`${this.block.name}_${flatKey(slot)}`, `${owner}_${lastName(slot)}`]);
  }

  private readonly slotKeys = once(() => new Set(this.block.slots.map(flatKey)));

  private readonly compoundSlots = once(() =>
    this.block.slots.filter(({ key }) => /[_.]/.test(key)).map((other) => ({ other, name: lastName(other) })),
  );

  /** The prefixes that any constant has. */
  private prefixesFor(svd: readonly SvdRegister[]): string[][] {
    const { record, instances } = this.block;
    const key = unique(svd.map(({ peripheral }) => peripheral.name)).join();
    const known =
      this.prefixes.get(key) ??
      rankedPrefixes(
        record.names,
        instances.map(({ name }) => name),
        svd,
      )
        .map((group) => group.filter((prefix) => this.definitions.hasAnyUnder(prefix)))
        .filter(({ length }) => length > 0);
    this.prefixes.set(key, known);
    return known;
  }

  /** `EXTICR[3]` has the constants of `EXTICR4` if the header numbers as many from 1 as the array has elements. */
  private stemsByIndex(slot: Slot, indexes: Indexes, ranked: readonly (readonly string[])[]): string[] {
    const [dimension, ...more] = slot.dimensions;
    if (!dimension || more.length > 0 || slot.steps.length > 1) return [];
    const stemsOfNumber = (number: number): string[] =>
      stemsIn(this.definitions, ranked, [`${flatKey(slot)}${number}`]);
    const has = (number: number): boolean => stemsOfNumber(number).length > 0;
    const first = has(0) ? 0 : has(1) && has(dimension.length) && !has(dimension.length + 1) ? 1 : undefined;
    return first === undefined
      ? []
      : elementsOf(slot, indexes, ELEMENTS_TRIED).flatMap(([index = 0]) => stemsOfNumber(first + index));
  }

  /** A register of a channel or a stream goes by its own name alone, or with the unit's initial: `CnSC`, `SxCR`. */
  private unitNames(slot: Slot): string[] {
    const { slots, record } = this.block;
    const name = lastName(slot);
    const isUnique = !slots.some((other) => other.owner !== slot.owner && lastName(other) === name);
    const words = typeWords(slot.owner.names[0] ?? "");
    const initial = words.length > 1 ? words.at(-1)?.[0] : undefined;
    const lettered = initial ? ["X", "N"].map((letter) => `${initial}${letter}${name}`) : [];
    return slot.owner !== record && isUnique ? [name, ...lettered] : lettered;
  }

  /** Where members and constants have different names, a macro such as `UART_UARTCR_OFFSET` ties them. */
  private stemsByOffset(slot: Slot, indexes: Indexes, [prefix]: readonly string[]): string[] {
    const { definitions } = this;
    const names = prefix === undefined ? [] : this.offsetMacros(prefix);
    const stemsAt = (offset: number | undefined): string[] => {
      const found = names.filter((name) => offset !== undefined && definitions.get(name)?.constant === BigInt(offset));
      const stems = found.length === 1 ? stemsOfName(found[0] ?? "").slice(1) : [];
      return stems.filter((stem) => definitions.startingWith(`${stem}_`).length > 1);
    };
    // Each element of an array may have constants of its own.
    return names.length === 0
      ? []
      : elementsOf(slot, indexes, ELEMENTS_TRIED).flatMap((each) => stemsAt(offsetOf(slot, each)));
  }

  private offsetMacros(prefix: string): string[] {
    const names =
      this.offsetNames.get(prefix) ??
      this.definitions.startingWith(`${prefix}_`).filter((name) => name.endsWith("_OFFSET"));
    this.offsetNames.set(prefix, names);
    return names;
  }

  private sourceOf(slot: Slot): Source | undefined {
    const { name } = lastStep(slot);
    return name && writtenToken(name).source;
  }

  /** `GINTSTS_SOF` for the member `gintsts`, where the struct's own file has it and it has the form of a field. */
  private underBareName(slot: Slot, source: Source): Candidate[] {
    const name = lastName(slot);
    if (name.length < SHORTEST_BARE_NAME || !isVolatile(slot.type)) return [];
    const isLonger = (key: string): boolean =>
      prefixesOf(key).some((stem) => stem.length > name.length && this.slotKeys().has(stem));
    const stems = [name, withoutNumber(name)].filter((stem) => this.definitions.hasAnyUnder(stem)).slice(0, 1);
    const found = candidatesUnder(this.definitions, stems, isLonger).filter(
      ({ definition }) => definition.range.source === source,
    );
    const { constants } = readConstants(found, [], name, slot.bytes * 8);
    return constants.some(({ role, guessed }) => role === "mask" && !guessed) ? found : [];
  }

  /** Whether a constant under `stem` belongs to a register with a longer name, as `CTL_EXT_ON` does to `CTL_EXT`. */
  private isOthers(slot: Slot, key: string, stem: string): boolean {
    return this.compoundSlots().some(
      ({ other, name }) =>
        other !== slot &&
        key.includes(name) &&
        this.block.stemsOf(other).some((each) => each.length > stem.length && key.startsWith(`${each}_`)),
    );
  }
}
