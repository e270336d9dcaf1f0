import type { RegisterInfo } from "../../protocol/devices";
import { extract } from "../../svd/bits";
import { reasonOf } from "../reason";
import type { Link } from "./adapter";
import type { Outcome } from "./entry";
import { Holds, peripheralOf } from "./holds";
import { turnCacheOff } from "./lldb";
import { byteCount, type Cell, readCell, readCellLive, writeCell } from "./memory";

export interface Occasion {
  readonly isAsked: boolean;
  readonly isRunning: boolean;
  /** False once the target has moved on, when a failure says nothing of the register. */
  isCurrent(): boolean;
}

const CACHE_IS_ON = "LLDB's memory cache could not be turned off, so a read would take 512 bytes";

/** Single accesses, with what has to be looked at first: the adapter's cache, earlier failures and the clock. */
export class Bus {
  readonly holds = new Holds();
  private cacheIsOff: Promise<boolean> | undefined;
  /** The registers of the clock gates, by address, as they are at this moment. */
  private readonly gates = new Map<bigint, bigint>();
  private readonly unreadableGates = new Set<bigint>();
  /** The peripherals in which something has read as other than 0. */
  private readonly alive = new Set<string>();

  constructor(private readonly link: Link) {}

  forgetClocks(): void {
    this.gates.clear();
  }

  /** A command in the console may have changed them. */
  forgetSettings(): void {
    this.cacheIsOff = undefined;
  }

  /** Whether a read takes only what it names. */
  isExact(): Promise<boolean> {
    const { lldb } = this.link.traits;
    return lldb ? (this.cacheIsOff ??= turnCacheOff(this.link, lldb)) : Promise.resolve(true);
  }

  async read(register: RegisterInfo, occasion: Occasion): Promise<Outcome> {
    let cell: Cell;
    try {
      cell = cellOf(register);
    } catch (error) {
      return { failure: reasonOf(error) };
    }
    if (!(await this.isExact())) return { withheld: CACHE_IS_ON };
    const held = occasion.isAsked ? undefined : this.holds.reasonFor(register);
    if (held) return { withheld: held };
    const clock = await this.stoppedClock(register, occasion);
    if (clock?.isSure && !occasion.isAsked && !register.choice) return { withheld: clock.text };
    if (!occasion.isCurrent()) return {};

    try {
      const value = await this.load(cell, occasion);
      if (occasion.isAsked) this.holds.noteSuccess(register);
      if (value !== 0n) this.alive.add(peripheralOf(register));
      const isTelling = clock && (clock.isSure || !this.alive.has(peripheralOf(register)));
      return { value, note: isTelling ? clock.text : undefined };
    } catch (error) {
      const failure = [clock?.text, reasonOf(error) || "The debugger gave no reason."].filter(Boolean).join(". ");
      // Only the live connection fails for the register's sake while the target runs; the others are merely busy.
      const isOwnFault = !occasion.isRunning || this.link.traits.liveWatch;
      if (isOwnFault && occasion.isCurrent()) this.holds.noteFailure(register, failure);
      return { failure };
    }
  }

  async write(register: RegisterInfo, value: bigint): Promise<void> {
    // A write that could not be read back would be made blindly.
    if (!(await this.isExact())) throw new Error(`${CACHE_IS_ON}.`);
    await writeCell(this.link, cellOf(register), value);
  }

  /** A gate in a register that is all zeros is not sure, since a simulator reads what it does not model as 0. */
  async stoppedClock(
    { clock, bigEndian }: RegisterInfo,
    occasion: Occasion,
  ): Promise<{ text: string; isSure: boolean } | undefined> {
    if (!clock || this.unreadableGates.has(clock.address)) return undefined;
    try {
      const word = this.gates.get(clock.address) ?? (await this.load({ ...clock, bigEndian }, occasion));
      if (occasion.isCurrent()) this.gates.set(clock.address, word);
      const isOn = extract(word, { lsb: clock.bit, width: 1 }) === 1n;
      return isOn ? undefined : { text: `clock off (${clock.path} is 0)`, isSure: word !== 0n };
    } catch {
      if (occasion.isCurrent() && !occasion.isRunning) this.unreadableGates.add(clock.address);
      return undefined;
    }
  }

  private load(cell: Cell, { isRunning }: Occasion): Promise<bigint> {
    return (isRunning && this.link.traits.liveWatch ? readCellLive : readCell)(this.link, cell);
  }
}

function cellOf({ address, size, bigEndian }: RegisterInfo): Cell {
  if (address === undefined) throw new Error("Its address is not known.");
  const cell = { address, size, bigEndian };
  byteCount(cell);
  return cell;
}
