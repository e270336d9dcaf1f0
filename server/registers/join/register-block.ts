import { unique } from "../../../base/lists";
import { memoize, once } from "../../../base/memoize";
import type { Device, Register as SvdRegister } from "../../../svd/model";
import { namedMembers, type RecordType } from "../../c/semantics/types";
import { candidatesUnder, stemsIn } from "../headers/constants/stems";
import type { InstanceDeclaration } from "../headers/readers/reader";
import { isPadding } from "../headers/structs/bit-fields";
import {
  bitFieldsIn,
  declaredFacts,
  elementsOf,
  lastStep,
  offsetOf,
  pathOf,
  slotsOf,
  type Indexes,
  type Slot,
} from "../headers/structs/slots";
import { keyOf, stemsOfName, typeWords } from "../names/words";
import type { Register } from "../register";
import { buildRegister } from "./build";
import type { Knowledge } from "./knowledge";
import { isStray, matchSlot, type Instance, type Match } from "./match";
import { rankedPrefixes, registerNames } from "./stems";
import { localPath } from "./svd-lookup";

/** How many elements of an array are looked up in the SVD when the index is not known. */
const ELEMENTS_TRIED = 8;

/** Matches depend on the record and the devices alone, so they outlive edits. */
const matchesOf = memoize<Slot, (devices: readonly Device[]) => Map<string, Match>>(() => memoize(() => new Map()));

/** A struct type that describes a peripheral, with its instances. */
export class RegisterBlock {
  readonly slots: readonly Slot[];
  /** `USART`, of `USART_TypeDef`. */
  readonly name: string;
  private readonly registers = new Map<string, Register>();

  constructor(
    readonly record: RecordType,
    readonly instances: readonly InstanceDeclaration[],
    private readonly knowledge: Knowledge,
  ) {
    this.slots = slotsOf(record);
    this.name = typeWords(record.names[0] ?? instances[0]?.name ?? "").join("_");
  }

  /** With no `instance`, the register of whichever instance. */
  register(slot: Slot, indexes: Indexes = [], instance?: Instance): Register {
    const key = `${instance?.address ?? instance?.name} ${pathOf(slot, indexes)}`;
    const register = this.registers.get(key) ?? this.build(slot, indexes, instance);
    this.registers.set(key, register);
    return register;
  }

  /** One for each word: a union's view as bit-fields is left out where it also has the whole word. */
  readonly words = once((): Slot[] =>
    this.slots.filter((slot) => !isPadding(lastStep(slot)) && this.wholeWord(slot) === slot),
  );

  allRegisters(instance?: Instance): Register[] {
    return this.words().map((slot) => this.register(slot, [], instance));
  }

  wholeWord(slot: Slot): Slot {
    if (slot.type.kind !== "record" || slot.offset === undefined) return slot;
    const parent = slot.key.slice(0, slot.key.lastIndexOf(".") + 1);
    const views = this.slots.filter(
      (other) =>
        other.offset === slot.offset &&
        other.bytes === slot.bytes &&
        other.steps.length === slot.steps.length &&
        other.key.startsWith(parent),
    );
    const words = views.filter(({ type }) => type.kind === "integer");
    // A view that has a whole word of its own is an alternate register.
    const isAlternate = namedMembers(slot.type.record).some(
      ({ type, bits }) => type.kind === "integer" && !bits && type.size === slot.bytes,
    );
    return isAlternate ? slot : (words.find(({ key }) => slot.key.startsWith(key)) ?? words[0] ?? slot);
  }

  instanceAt(address: bigint): Instance {
    return this.instances.find((each) => each.address === address) ?? { name: undefined, address };
  }

  /** The stems of a slot's constants, over all its instances and elements. */
  readonly stemsOf = memoize((slot: Slot): string[] => this.stemsFor(slot, this.matches(slot, [], undefined)));

  private readonly distinctInstances = once((): readonly Instance[] => {
    const placed = this.instances.filter(
      ({ address }, i) => address !== undefined && this.instances.findIndex((other) => other.address === address) === i,
    );
    return placed.length > 0 ? placed : [{ name: undefined, address: undefined }];
  });

  private readonly slotKeys = once(() => new Set(this.slots.map(({ key }) => keyOf(key).replaceAll(".", "_"))));

  private readonly compoundSlots = once(() =>
    this.slots
      .filter(({ key }) => /[_.]/.test(key))
      .map((other) => ({ other, name: keyOf(lastStep(other).name?.text ?? "") })),
  );

  private matches(slot: Slot, indexes: Indexes, instance: Instance | undefined): Match[] {
    const { devices } = this.knowledge;
    const known = matchesOf(slot)(devices);
    return (instance ? [instance] : this.distinctInstances()).flatMap((each) =>
      elementsOf(slot, indexes, ELEMENTS_TRIED).map((element) => {
        const key = `${each.name} ${each.address} ${element.join()}`;
        const match = known.get(key) ?? matchSlot(devices, this.record, each, slot, element);
        known.set(key, match);
        return match;
      }),
    );
  }

  private readonly prefixes = new Map<string, string[][]>();

  /** The prefixes that any constant has. */
  private prefixesFor(svd: readonly SvdRegister[]): string[][] {
    const key = unique(svd.map(({ peripheral }) => peripheral.name)).join();
    const known =
      this.prefixes.get(key) ??
      rankedPrefixes(
        this.record.names,
        this.instances.map(({ name }) => name),
        svd,
      )
        .map((group) => group.filter((prefix) => this.knowledge.definitions.hasAnyUnder(prefix)))
        .filter(({ length }) => length > 0);
    this.prefixes.set(key, known);
    return known;
  }

  private stemsFor(slot: Slot, matches: readonly Match[]): string[] {
    const { definitions } = this.knowledge;
    const svd = matches.flatMap(({ registers }) => registers);
    const ranked = this.prefixesFor(svd);
    if (ranked.length === 0 && slot.owner === this.record && !slot.key.includes("_")) return [];
    const { exact, general } = registerNames([slot.key], svd);
    const own = keyOf(slot.key).replaceAll(".", "_");
    const isFree = (name: string): boolean => name === own || !this.slotKeys().has(name);
    const searches = [
      (): string[] => stemsIn(definitions, ranked, exact.filter(isFree), this.name[0]),
      (): string[] => stemsIn(definitions, ranked, general.filter(isFree)),
      (): string[] =>
        slot.owner === this.record
          ? []
          : stemsIn(definitions, rankedPrefixes(slot.owner.names, [], []).slice(0, 1), [
              keyOf(lastStep(slot).name?.text ?? ""),
            ]),
      (): string[] => this.stemsByOffset(slot, ranked.flat()),
    ];
    return searches.reduce<string[]>((found, search) => (found.length > 0 ? found : search()), []);
  }

  /** Where members and constants have different names, a macro such as `UART_UARTCR_OFFSET` ties them. */
  private stemsByOffset({ offset }: Slot, prefixes: readonly string[]): string[] {
    const { definitions } = this.knowledge;
    const prefix = prefixes.find((each) => definitions.hasAnyUnder(each));
    const names = prefix === undefined || offset === undefined ? [] : this.offsetMacros(prefix);
    const found = names.filter((name) => definitions.get(name)?.constant === BigInt(offset ?? 0));
    return found.length === 1
      ? stemsOfName(found[0] ?? "")
          .slice(1)
          .filter((stem) => definitions.startingWith(`${stem}_`).length > 1)
      : [];
  }

  private readonly offsetNames = new Map<string, string[]>();

  private offsetMacros(prefix: string): string[] {
    const names =
      this.offsetNames.get(prefix) ??
      this.knowledge.definitions.startingWith(`${prefix}_`).filter((name) => name.endsWith("_OFFSET"));
    this.offsetNames.set(prefix, names);
    return names;
  }

  /** Whether a constant under `stem` belongs to a register with a longer name, as `CTL_EXT_ON` does to `CTL_EXT`. */
  private isOthers(slot: Slot, key: string, stem: string): boolean {
    return this.compoundSlots().some(
      ({ other, name }) =>
        other !== slot &&
        key.includes(name) &&
        this.stemsOf(other).some((each) => each.length > stem.length && key.startsWith(`${each}_`)),
    );
  }

  private build(slot: Slot, indexes: Indexes, instance: Instance | undefined): Register {
    const { definitions, hints } = this.knowledge;
    const ownPath = pathOf(slot, indexes);
    const inAll = once(() => this.matches(slot, indexes, undefined));
    const matches = this.matches(slot, indexes, instance).filter(
      ({ registers }) => !registers.every((each) => slot.dimensions.length === 0 && isStray(each, ownPath, inAll)),
    );
    const offset = offsetOf(slot, indexes);
    const [first, ...alternates] = matches[0]?.registers ?? [];
    const stems = this.stemsFor(slot, matches);
    const sole = !instance && this.distinctInstances().length === 1 ? this.distinctInstances()[0] : undefined;
    const isInstance = !!(instance ?? sole)?.address && !!first?.peripheral.device.hasAddresses && !matches[0]?.guessed;
    const peripheral = (isInstance ? first?.peripheral.name : undefined) ?? (instance ?? sole)?.name ?? this.name;
    const sameName =
      first &&
      offset !== undefined &&
      alternates.length === 0 &&
      matches.every(({ registers }) => registers[0]?.name === first.name);
    const declared = this.instances.find((each) => each === instance);
    return buildRegister(
      {
        path: `${peripheral}.${sameName ? localPath(first) : ownPath}`,
        peripheral,
        address:
          instance?.address === undefined || offset === undefined ? undefined : instance.address + BigInt(offset),
        offset,
        family: `${this.name}.${slot.key}`,
        guessed: matches.some(({ guessed }) => guessed),
        spelling: declared && offset !== undefined ? `${declared.name}${declared.access}${ownPath}` : undefined,
        siblings: once(() => this.allRegisters(instance).filter(({ family }) => family !== `${this.name}.${slot.key}`)),
        svd: unique(matches.map(({ registers }) => registers)),
        header: declaredFacts(slot),
        bitFields: bitFieldsIn(slot, this.slots),
        candidates: candidatesUnder(definitions, stems.length > 0 ? stems : this.stemsOf(slot), (key, stem) =>
          this.isOthers(slot, key, stem),
        ),
        aliases: [this.name],
        otherInstances: once((): SvdRegister[] =>
          this.matches(slot, [], undefined).flatMap(({ registers }) => registers),
        ),
      },
      hints,
    );
  }
}
