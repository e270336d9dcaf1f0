import { memoize } from "../../../base/memoize";
import { allOnes } from "../../../svd/bits";
import type { Device } from "../../../svd/model";
import type { Segment } from "../../c/segment";
import { bitBandTarget } from "../../registers/facts/bit-band";
import { isInRam } from "../../registers/headers/addresses";
import type { Hints } from "../../registers/model";
import { RAM } from "../../registers/names/spellings";
import type { Register } from "../../registers/register";
import type { Site } from "../code/model";
import type { Family } from "../families/family";
import { behaviourOf, type Behaviour, type Effect } from "./behaviour";
import conventions from "./conventions.json";
import { descriptionOf, type Description, type NamedBit } from "./description";
import type { Control } from "./gates";

/** A register that a run has met. */
export interface ChipRegister extends Behaviour {
  /** They are numbered in the order in which they were met. */
  readonly index: number;
  readonly address: bigint;
  /** In bits, and as a mask. */
  readonly size: number;
  readonly all: bigint;
  readonly path: string;
  readonly peripheral: string;
  readonly described: Register;
  /** The bit that turns its clock on. */
  readonly gate: NamedBit | undefined;
}

/** An address through which another is written. */
export interface Alias {
  readonly address: bigint;
  readonly bit?: number;
  readonly effect?: Effect;
}

const behaviours = memoize((family: Family) =>
  memoize((register: Register) => behaviourOf(register, register.address ?? 0n, family)),
);

function isKnown(description: Description): boolean {
  return description.family().units.some(({ data }) => data.figures && !data.base);
}

/** The chip as one run sees it: each byte belongs to at most one register. */
export class Chip {
  readonly family: Family;
  readonly registers: ChipRegister[] = [];
  /** The description that knows most of the chip. */
  readonly description: Description;
  /** The peripherals that code which is not followed has taken over. */
  lent: RegExp | undefined;
  private readonly byByte = new Map<bigint, ChipRegister>();
  private readonly stretches = new Map<string, readonly ChipRegister[]>();
  private readonly aliases: typeof conventions.aliases;

  /** `units` are those that may include the chip's header, the likeliest first. */
  constructor(
    units: Iterable<Segment>,
    private readonly devices: readonly Device[],
    private readonly hints: Hints,
  ) {
    let best: Description | undefined;
    for (const unit of units) {
      // The leading includes last from edit to edit, but the chip's header may come after them.
      const shared = this.describe(unit.base ?? unit);
      const known = [shared, ...(shared.family().source?.isCrystal ? [this.describe(unit)] : [])].find(isKnown);
      best = known ?? best ?? shared;
      if (known) break;
    }
    if (!best) throw new Error("a program has at least one source");
    this.description = best;
    this.family = best.family();
    const { names } = best;
    this.aliases = conventions.aliases.filter(({ devices }) =>
      names.some((name) => new RegExp(devices, "i").test(name)),
    );
  }

  describe(unit: Segment): Description {
    return descriptionOf(unit, this.devices, this.hints);
  }

  /** The register that holds a byte. `site` is the code that reaches it, which may be all that names it. */
  at(address: bigint, site?: Site): ChipRegister | undefined {
    return this.byByte.get(address) ?? this.meet(address, site);
  }

  between(start: bigint, end: bigint): readonly ChipRegister[] {
    const key = `${start} ${end}`;
    let found = this.stretches.get(key);
    if (!found) {
      const all = Array.from({ length: Number(end - start) }, (_, i) => this.at(start + BigInt(i)));
      this.stretches.set(key, (found = [...new Set(all)].filter((each) => each !== undefined)));
    }
    return found;
  }

  aliasAt(address: bigint): Alias | undefined {
    if (this.byByte.has(address)) return undefined;
    for (const { from, to, stride, effects } of this.aliases) {
      const step = Number((address / BigInt(stride)) % BigInt(effects.length + 1));
      if (step > 0 && BigInt(from) <= address && address < BigInt(to) && !this.description.described(address))
        return { address: address - BigInt(step) * BigInt(stride), effect: effects[step - 1] as Effect };
    }
    const band = isInRam(address) ? undefined : bitBandTarget(address);
    if (!band || this.description.described(address)) return undefined;
    const byte = band.address + BigInt(band.bit >> 3);
    return this.at(byte) && { address: byte, bit: band.bit & 7 };
  }

  control({ peripheral }: ChipRegister, control: Control): NamedBit | undefined {
    return this.description.control(peripheral, control);
  }

  private *candidates(address: bigint, site: Site | undefined): Generator<Register | undefined> {
    const { description } = this;
    yield description.described(address);
    const isSmall = description.unit.dialect.target.pointer < 4;
    const isHigh = address >= RAM.end;
    if (isHigh) yield description.declared(address);
    if (site) {
      const own = this.describe(site.unit);
      yield own.behind(site);
      if (isHigh) yield own.declared(address);
    }
    if (isSmall) yield* description.macroRegisters();
  }

  private meet(address: bigint, site: Site | undefined): ChipRegister | undefined {
    for (const described of this.candidates(address, site)) {
      const start = described?.address;
      if (!described || start === undefined || address < start || address - start >= described.size / 8) continue;
      const bytes = Array.from({ length: Math.ceil(described.size / 8) }, (_, i) => start + BigInt(i));
      if (bytes.some((byte) => this.byByte.has(byte))) continue;
      const { size, path } = described;
      const behaviour = behaviours(this.family)(described);
      const peripheral =
        described.svd.length > 0 ? described.peripheral : (behaviour.unit?.name ?? described.peripheral);
      const register = {
        ...behaviour,
        index: this.registers.length,
        address: start,
        size,
        all: allOnes(size),
        path,
        peripheral,
        described,
        gate: this.description.control(peripheral, "enable"),
      };
      this.registers.push(register);
      for (const byte of bytes) this.byByte.set(byte, register);
      return register;
    }
    return undefined;
  }
}
