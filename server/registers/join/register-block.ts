import { unique } from "../../../base/lists";
import { memoize, once } from "../../../base/memoize";
import type { Device, Register as SvdRegister } from "../../../svd/model";
import { namedMembers, type RecordType } from "../../c/semantics/types";
import { chipOf } from "../facts/families/chip";
import type { InstanceDeclaration } from "../headers/readers/reader";
import { isPadding } from "../headers/structs/bit-fields";
import {
  bitFieldsIn,
  declaredFacts,
  ELEMENTS_TRIED,
  elementsOf,
  lastStep,
  offsetOf,
  pathOf,
  slotsOf,
  type Indexes,
  type Slot,
} from "../headers/structs/slots";
import { typeWords } from "../names/words";
import type { Register } from "../register";
import { BlockConstants } from "./block-constants";
import { buildRegister } from "./build";
import type { Knowledge } from "./knowledge";
import { isStray, matchSlot, type Instance, type Match } from "./match";
import { hasVendorsNames, localPath } from "./svd-lookup";

/** Matches depend on the record and the devices alone, so they outlive edits. */
const matchesOf = memoize<Slot, (devices: readonly Device[]) => Map<string, Match>>(() => memoize(() => new Map()));

function registersOf(matches: readonly Match[]): SvdRegister[] {
  return matches.flatMap(({ registers }) => registers);
}

/** A struct type that describes a peripheral, with its instances. */
export class RegisterBlock {
  readonly slots: readonly Slot[];
  /** `USART`, of `USART_TypeDef`. */
  readonly name: string;
  private readonly constants: BlockConstants;
  private readonly registers = new Map<string, Register>();

  constructor(
    readonly record: RecordType,
    readonly instances: readonly InstanceDeclaration[],
    private readonly knowledge: Knowledge,
  ) {
    this.slots = slotsOf(record);
    this.name = typeWords(record.names[0] ?? instances[0]?.name ?? "").join("_");
    this.constants = new BlockConstants(this, knowledge.definitions);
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
  readonly stemsOf = memoize((slot: Slot): string[] =>
    this.constants.stemsFor(slot, [], registersOf(this.matches(slot, [], undefined))),
  );

  /** What a comment may call a slot. */
  fullNamesOf(slot: Slot): string[] {
    return this.constants.fullNamesOf(slot);
  }

  private readonly distinctInstances = once((): readonly Instance[] => {
    const placed = this.instances.filter(
      ({ address }, i) => address !== undefined && this.instances.findIndex((other) => other.address === address) === i,
    );
    return placed.length > 0 ? placed : [{ name: undefined, address: undefined }];
  });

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

  private build(slot: Slot, indexes: Indexes, instance: Instance | undefined): Register {
    const { hints } = this.knowledge;
    const ownPath = pathOf(slot, indexes);
    const inAll = once(() => this.matches(slot, indexes, undefined));
    const matches = this.matches(slot, indexes, instance).filter(
      ({ registers }) => !registers.every((each) => slot.dimensions.length === 0 && isStray(each, ownPath, inAll)),
    );
    const offset = offsetOf(slot, indexes);
    const [first, ...alternates] = matches[0]?.registers ?? [];
    const sole = !instance && this.distinctInstances().length === 1 ? this.distinctInstances()[0] : undefined;
    const isInstance = !!(instance ?? sole)?.address && !!first?.peripheral.device.hasAddresses && !matches[0]?.guessed;
    const peripheral =
      (isInstance && hasVendorsNames(first) ? first.peripheral.name : undefined) ??
      (instance ?? sole)?.name ??
      this.name;
    const sameName =
      first &&
      offset !== undefined &&
      alternates.length === 0 &&
      hasVendorsNames(first) &&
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
        chip: chipOf(this.knowledge),
        header: declaredFacts(slot),
        width: sameName && first.offset % slot.bytes === 0 ? slot.bytes * 8 : undefined,
        bitFields: bitFieldsIn(slot, this.slots),
        candidates: this.constants.candidatesFor(slot, indexes, registersOf(matches)),
        aliases: [this.name],
        otherInstances: once(() => registersOf(this.matches(slot, [], undefined))),
      },
      hints,
    );
  }
}
