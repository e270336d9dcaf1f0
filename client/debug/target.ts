import type { DebugProtocol } from "@vscode/debugprotocol";
import type { RegisterInfo } from "../../protocol/devices";
import { reasonOf } from "../reason";
import type { Adapter, Link } from "./adapter";
import { type Edit, needsPresentValue, valueToWrite } from "./edit";
import { type Entry, whilePolled, whileStopped } from "./entry";
import { addressExpression, evaluateInteger, isHarmless } from "./evaluate";
import { Frames } from "./frames";
import { type Cell, mayReadWhileRunning, readCell, writeCell } from "./memory";
import type { Reading } from "./reading";
import { capabilitiesIn, type Happening, interpreter } from "./run-state";

interface WriteResult {
  readonly written: bigint;
  readonly readBack: Reading;
}

/** The hardware behind one debug session. Every read and write of a register goes through here. */
export class Target {
  readonly frames: Frames;
  /** How many times the target has stopped. */
  stop = 0;
  private readonly link: Link;
  private readonly interpret = interpreter();
  private readonly entries = new Map<string, Entry>();
  private readonly pending = new Map<string, Promise<void>>();
  private readonly evaluations = new Map<string, Promise<bigint | undefined>>();
  /** What the adapter would not read during this run, and so is not asked for again until the next. */
  private readonly refused = new Set<string>();
  private queue: Promise<unknown> = Promise.resolve();
  private state: "stopped" | "running" | "polled" = "running";
  /** Advances whenever memory may have changed. A reply to a question from an earlier moment is dropped. */
  private moment = 0;

  constructor(
    adapter: Adapter,
    private readonly onChange: () => void,
    capabilities: DebugProtocol.Capabilities = {},
  ) {
    this.frames = new Frames(adapter);
    this.link = { ...adapter, capabilities: { ...capabilities }, frameId: () => this.frames.idForEvaluating() };
  }

  get stopped(): boolean {
    return this.state === "stopped";
  }

  observe(message: DebugProtocol.ProtocolMessage): void {
    Object.assign(this.link.capabilities, capabilitiesIn(message));
    this.frames.observe(message);
    const happening = this.interpret(message);
    if (happening) this.note(happening);
  }

  note(happening: Happening): void {
    // Each thread of an RTOS may report the same stop.
    if (happening === "stopped" && !this.stopped) this.stop++;
    if (happening !== "memory-changed") this.state = happening === "resumed" ? "running" : "stopped";
    this.refused.clear();
    this.advance();
  }

  /** A tick of the timed refresh. It waits for the reads of the tick before. */
  poll(): void {
    if (this.stopped || this.pending.size > 0 || !mayReadWhileRunning(this.link)) return;
    this.state = "polled";
    this.advance();
  }

  /** What is known now, without asking. */
  reading(register: RegisterInfo): Reading {
    const entry = this.entries.get(keyOf(register));
    // What was heard at this stop stands while it is asked for again, since it mostly comes back the same.
    if (this.stopped && entry?.stop === this.stop && this.isReading(register)) return whileStopped(entry, entry.moment);
    if (this.stopped) return whileStopped(entry, this.moment);
    return this.state === "polled" && !register.hazard ? whilePolled(entry, this.moment) : { state: "running" };
  }

  isReading(register: RegisterInfo): boolean {
    return this.pending.has(keyOf(register));
  }

  /** Reads the register, unless that could disturb the hardware or was done already. */
  async read(register: RegisterInfo): Promise<Reading> {
    const key = keyOf(register);
    const isKnown = this.entries.get(key)?.moment === this.moment || this.refused.has(key);
    if (!register.hazard && !isKnown && this.state !== "running") await this.fetch(register);
    return this.reading(register);
  }

  /** Only for a user who asked for this very register: it ignores the hazard. */
  async readOnRequest(register: RegisterInfo): Promise<Reading> {
    this.mustBeStopped();
    await this.fetch(register);
    return this.reading(register);
  }

  async write(register: RegisterInfo, edit: Edit): Promise<WriteResult> {
    this.mustBeStopped();
    const { stop } = this;
    const cell = cellOf(register);
    const present = needsPresentValue(register, edit.mask) ? await this.presentValue(register) : undefined;
    const written = valueToWrite(register, edit, present);
    await this.enqueue(async () => {
      if (!this.stopped || this.stop !== stop) throw new Error("The target ran on before the write.");
      await writeCell(this.link, cell, written);
    }).finally(() => this.advance());
    return { written, readBack: await this.read(register) };
  }

  /** The address of a register that the source reaches through a variable. The register is not read. */
  addressOf(lvalue: string): Promise<bigint | undefined> {
    return isHarmless(lvalue) ? this.evaluate(addressExpression(lvalue)) : Promise.resolve(undefined);
  }

  variable(name: string): Promise<bigint | undefined> {
    return /^[a-z_]\w*$/i.test(name) ? this.evaluate(name) : Promise.resolve(undefined);
  }

  /** For an expression of the user's own, which may do anything. */
  evaluateOnRequest(expression: string): Promise<bigint> {
    this.mustBeStopped();
    return evaluateInteger(this.link, expression);
  }

  private async evaluate(expression: string): Promise<bigint | undefined> {
    const { moment } = this;
    const isCurrent = (): boolean => this.stopped && this.moment === moment;
    const key = `${this.link.focusedFrame()} ${expression}`;
    // A variable that is out of scope or optimised away simply has nothing to show.
    const job = async (): Promise<bigint | undefined> =>
      isCurrent() ? evaluateInteger(this.link, expression).catch(() => undefined) : undefined;
    const evaluation = this.evaluations.get(key) ?? this.enqueue(job);
    this.evaluations.set(key, evaluation);
    const value = await evaluation;
    return isCurrent() ? value : undefined;
  }

  private async presentValue(register: RegisterInfo): Promise<bigint> {
    // Peripherals run on while the core is halted, so what was read at the stop may be out of date.
    if (!register.hazard) await this.fetch(register);
    const reading = whileStopped(this.entries.get(keyOf(register)), this.moment);
    if (reading.state === "value") return reading.value;
    if (reading.state === "failed") throw new Error(`Its other fields could not be read. ${reading.reason}`);
    throw new Error("Its other fields are unknown. Read the register first, or write all of it.");
  }

  private fetch(register: RegisterInfo): Promise<void> {
    const key = keyOf(register);
    const { moment } = this;
    const job =
      this.pending.get(key) ??
      this.enqueue(async () => {
        if (moment !== this.moment) return;
        const outcome = await this.attempt(register);
        if (moment !== this.moment) return;
        this.pending.delete(key);
        this.record(key, outcome);
      });
    this.pending.set(key, job);
    return job;
  }

  private async attempt(register: RegisterInfo): Promise<Pick<Entry, "value" | "failure">> {
    try {
      return { value: await readCell(this.link, cellOf(register)) };
    } catch (error) {
      return { failure: reasonOf(error) || "The debugger gave no reason." };
    }
  }

  private record(key: string, outcome: Pick<Entry, "value" | "failure">): void {
    const { moment, stop } = this;
    const last = this.entries.get(key);
    const previous = last?.stop === stop && this.stopped ? last.previous : last?.value;
    this.entries.set(key, { moment, stop, value: last?.value, previous, ...outcome });
    if (outcome.failure && !this.stopped) this.refused.add(key);
    this.onChange();
  }

  /** One request at a time, so that a step never waits behind a screenful of reads. */
  private enqueue<T>(job: () => Promise<T>): Promise<T> {
    const result = this.queue.then(job);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private advance(): void {
    this.moment++;
    this.pending.clear();
    this.evaluations.clear();
    this.queue = Promise.resolve();
    this.onChange();
  }

  private mustBeStopped(): void {
    if (!this.stopped) throw new Error("The target is running. Pause it first.");
  }
}

function keyOf({ address, size, bigEndian }: RegisterInfo): string {
  return `${address}/${size}/${bigEndian}`;
}

function cellOf({ address, size, bigEndian }: RegisterInfo): Cell {
  if (address === undefined) throw new Error("Its address is not known.");
  return { address, size, bigEndian };
}
