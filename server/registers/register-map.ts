import { addTo, best, unique } from "../../base/lists";
import { memoize, once } from "../../base/memoize";
import type { Device, Peripheral as SvdPeripheral } from "../../svd/model";
import type { Segment } from "../c/segment";
import { elementOf, recordOf, type RecordType } from "../c/semantics/types";
import { atomicAliasesOf } from "./facts/atomic-aliases";
import { isCoreDevice } from "./facts/core";
import { headingAbove, type Heading } from "./headers/constants/headings";
import { Ties } from "./headers/constants/ties";
import { Declarations } from "./headers/declarations";
import { commentOn, Definitions, placeOf, type Definition } from "./headers/definitions";
import { Instances } from "./headers/instances";
import { slotAt, type Slot } from "./headers/structs/slots";
import { isReserved } from "./join/from-svd";
import type { Knowledge } from "./join/knowledge";
import type { Instance } from "./join/match";
import { RegisterBlock } from "./join/register-block";
import { StandaloneRegisters } from "./join/standalone";
import { rankedPrefixes, svdWithStem } from "./join/stems";
import type { Hints } from "./model";
import { keyOf, prefixesOf, typeWords } from "./names/words";
import type { OwnedConstant, Peripheral, Register } from "./register";

const MOST_TYPES_PER_PREFIX = 12;

/** Where a struct lies inside a peripheral's struct. */
export interface Embedding {
  readonly block: RegisterBlock;
  /** The members on the way, each followed by a dot. */
  readonly key: string;
}

/** The registers that one translation unit can reach. Everything in it is worked out on demand. */
export class RegisterMap implements Knowledge {
  readonly definitions: Definitions;
  readonly declarations: Declarations;
  readonly ties: Ties;
  readonly instances: Instances;
  readonly standalone: StandaloneRegisters;
  private readonly owners = new Map<string, OwnedConstant | undefined>();

  constructor(
    unit: Segment,
    readonly devices: readonly Device[],
    readonly hints: Hints,
  ) {
    this.definitions = new Definitions(unit);
    this.declarations = new Declarations(this.definitions);
    this.ties = new Ties(this.definitions, this.declarations);
    this.instances = new Instances(this.definitions, this.declarations);
    this.standalone = new StandaloneRegisters(this);
  }

  readonly blockOf = memoize(
    (record: RecordType): RegisterBlock => new RegisterBlock(record, this.instances.of(record), this),
  );

  /** For a struct with no instances of its own, the peripheral that has it as a member. */
  readonly embeddingOf = memoize((record: RecordType): Embedding | undefined => {
    const seen = new Set([record]);
    for (const inner of seen) {
      for (const outer of this.instances.containersOf(inner)) {
        seen.add(outer);
        if (this.instances.of(outer).length === 0) continue;
        const block = this.blockOf(outer);
        for (const { steps } of block.slots) {
          const depth = steps.findIndex(({ type }) => recordOf(elementOf(type)) === record);
          if (depth >= 0)
            return {
              block,
              key: steps
                .slice(0, depth + 1)
                .map(({ name }) => `${name?.text}.`)
                .join(""),
            };
        }
      }
    }
    return undefined;
  });

  /** What stands for a register, or one like it some way further on. */
  readonly nearby = memoize((register: Register): Register => ({
    ...register,
    address: undefined,
    offset: undefined,
    guessed: true,
  }));

  readonly atomicAliases = once(() =>
    atomicAliasesOf(this.devices, (name) => !!this.definitions.unit.macros.get(name)),
  );

  private readonly busRegisters = new Map<Register, Register>();

  /** A member of a chip's register map, as the register with that number. */
  onBus(member: Register, number: bigint): Register {
    const register = this.busRegisters.get(member) ?? { ...member, address: number, onBus: true };
    this.busRegisters.set(member, register);
    return register;
  }

  /** Every struct type that has an instance. It reads them all. */
  readonly blocks = once((): RegisterBlock[] =>
    unique([...this.instances.typeNames().keys()].flatMap((type) => recordOf(this.instances.typeNamed(type)) ?? []))
      .map(this.blockOf)
      .filter(({ instances }) => instances.length > 0),
  );

  /** The register that covers an address: by the SVD, or else as a member of a struct that is placed there. */
  registerAt(address: bigint): Register | undefined {
    const known = this.standalone.find({ address, names: [] });
    if (known) return known;
    for (const block of this.blocks()) {
      for (const instance of block.instances) {
        const found =
          instance.address === undefined || instance.address > address
            ? undefined
            : slotAt(block.slots, Number(address - instance.address));
        if (found?.slot.type.volatile) return block.register(found.slot, found.indexes, instance);
      }
    }
    return undefined;
  }

  /** The struct types with instances, by the names that their constants may start with. */
  private readonly typesByPrefix = once(() => {
    const index = new Map<string, string[]>();
    for (const [type, instances] of this.instances.typeNames()) {
      for (const prefix of unique(rankedPrefixes([type], instances, []).flat())) addTo(index, prefix, type);
    }
    // A word that starts the names of many types is the vendor's, and says nothing.
    for (const [prefix, types] of index)
      if (types.length > MOST_TYPES_PER_PREFIX && !prefix.includes("_"))
        index.set(
          prefix,
          types.filter((type) => typeWords(type).length === 1),
        );
    return index;
  });

  /** The register that a named constant belongs to, if any. */
  ownerOf(name: string): OwnedConstant | undefined {
    if (!this.owners.has(name)) this.owners.set(name, this.findOwner(name));
    return this.owners.get(name);
  }

  private findOwner(name: string): OwnedConstant | undefined {
    const definition = this.definitions.get(name);
    if (!definition || (definition.constant === undefined && !definition.macro?.takesArguments)) return undefined;
    const stems = prefixesOf(keyOf(name));
    const { ties } = this;
    const searches: (() => Iterable<Register | undefined>)[] = [
      () => this.slotsWith(stems).map(([block, slot]) => block.register(slot)),
      () => stems.flatMap((stem) => ties.withStem(stem) ?? []).map((each) => this.standalone.ofDefinition(each)),
      () => this.slotsUnder(headingAbove(definition, this.definitions)).map(([block, slot]) => block.register(slot)),
      () => this.standaloneOwners(definition),
      () =>
        stems
          .flatMap((stem) => svdWithStem(this.devices, stem).flat().slice(0, 1))
          .map((each) => this.standalone.ofSvd(each)),
    ];
    for (const search of searches) {
      for (const register of search()) {
        const constant = register?.constants.find((each) => each.name === name);
        if (register && constant) return { register, constant };
      }
    }
    return undefined;
  }

  private *standaloneOwners(constant: Definition): Generator<Register | undefined> {
    for (const each of this.ties.mayOwn(constant)) yield this.standalone.ofDefinition(each);
  }

  private slotsWith(stems: readonly string[]): [RegisterBlock, Slot][] {
    return this.slotsWhere(stems, (block, slot) => block.stemsOf(slot).some((stem) => stems.includes(stem)));
  }

  private slotsUnder(heading: Heading | undefined): [RegisterBlock, Slot][] {
    const prefixes = heading ? prefixesOf(keyOf(heading.name).replace(".", "_")) : [];
    return this.slotsWhere(prefixes, (block, slot) => block.fullNamesOf(slot).some((name) => heading?.isAbout(name)));
  }

  private slotsWhere(
    prefixes: readonly string[],
    fits: (block: RegisterBlock, slot: Slot) => boolean,
  ): [RegisterBlock, Slot][] {
    const types = unique(prefixes.flatMap((prefix) => this.typesByPrefix().get(prefix) ?? []));
    const blocks = unique(types.flatMap((type) => recordOf(this.instances.typeNamed(type)) ?? [])).map(this.blockOf);
    return blocks
      .filter(({ instances }) => instances.length > 0)
      .flatMap((block) =>
        block.slots.filter((slot) => fits(block, slot)).map((slot): [RegisterBlock, Slot] => [block, slot]),
      );
  }

  peripheralOf(block: RegisterBlock, instance: Instance | undefined): Peripheral {
    const registers = once(() => block.allRegisters(instance));
    const homes = registers().flatMap(({ svd }) => svd[0]?.peripheral ?? []);
    const [svd] = best(unique(homes), (home) => homes.filter((each) => each === home).length);
    const declared = block.instances.find((each) => each === instance);
    const definition = declared && this.definitions.get(declared.name);
    const isThisOne = instance !== undefined && !registers().some(({ guessed }) => guessed);
    return {
      name: instance?.name ?? (isThisOne ? svd?.name : undefined) ?? block.name,
      description: svd?.description || (definition ? commentOn(definition) : ""),
      address: instance?.address,
      interrupts: isThisOne ? (svd?.interrupts ?? []) : [],
      place: svd && svdPlace(svd),
      declaration: declared && placeOf(declared.range),
      registers,
    };
  }

  peripheralOfSvd(svd: SvdPeripheral): Peripheral {
    const { name, description, baseAddress: address, interrupts } = svd;
    const registers = once(() =>
      svd.registers.filter((each) => !isReserved(each)).map((each) => this.standalone.ofSvd(each)),
    );
    return { name, description, address, interrupts, place: svdPlace(svd), declaration: undefined, registers };
  }
}

function svdPlace({ device, position }: SvdPeripheral): Peripheral["place"] {
  return isCoreDevice(device) ? undefined : { path: device.file, ...position };
}
