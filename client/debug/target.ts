import type { DebugProtocol } from "@vscode/debugprotocol";
import type { RegisterInfo } from "../../protocol/devices";
import type { Adapter, Link } from "./adapter";
import { Bus, type Occasion } from "./bus";
import { type Doubt, doubtAbout, type Edit, needsPresentValue, valueToWrite } from "./edit";
import { type Entry, type Outcome, whilePolled, whileStopped } from "./entry";
import { addressExpression, evaluateInteger, isHarmless } from "./evaluate";
import { Frames } from "./frames";
import { riskOf, whyNotWritable } from "./guard";
import { lineAt, type SourceLine } from "./lines";
import { mayReadWhileRunning } from "./memory";
import { OwnRequests } from "./own-requests";
import type { Reading } from "./reading";
import { capabilitiesIn, type Happening, interpreter } from "./run-state";
import { type Traits, traitsOf } from "./traits";

interface WriteResult {
  readonly written: bigint;
  readonly readBack: Reading;
}

/** Gives the word to write, or nothing to write none. */
export type Settle = (doubt: Doubt) => Promise<bigint | undefined>;

/** The hardware behind one debug session. Every read and write of a register goes through here. */
export class Target {
  readonly frames: Frames;
  readonly traits: Traits;
  /** How many times the target has stopped. */
  stop = 0;
  /** The moment at which the program or the user last acted. A reply to a question from before it is dropped. */
  since = 0;
  private readonly link: Link;
  private readonly bus: Bus;
  private readonly own = new OwnRequests();
  private readonly interpret = interpreter();
  private readonly entries = new Map<string, Entry>();
  private readonly pending = new Map<string, Promise<void>>();
  private readonly evaluations = new Map<string, Promise<bigint | undefined>>();
  /** What the adapter would not read during this run, and so is not asked for again until the next. */
  private readonly refused = new Set<string>();
  private queue: Promise<unknown> = Promise.resolve();
  private state: "stopped" | "running" | "polled" = "running";
  /** Advances whenever registers are due to be read again. */
  private moment = 0;

  constructor(
    adapter: Adapter,
    private readonly onChange: () => void,
    capabilities: DebugProtocol.Capabilities = {},
  ) {
    const request: Adapter["request"] = (command, args) =>
      this.own.send(command, args, () => adapter.request(command, args));
    this.frames = new Frames({ ...adapter, request });
    this.traits = traitsOf(adapter);
    this.link = {
      ...adapter,
      request,
      traits: this.traits,
      capabilities: { ...capabilities },
      frameId: () => this.frames.idForEvaluating(),
    };
    this.bus = new Bus(this.link);
  }

  get stopped(): boolean {
    return this.state === "stopped";
  }

  observe(message: DebugProtocol.ProtocolMessage): void {
    Object.assign(this.link.capabilities, capabilitiesIn(message));
    this.frames.observe(message);
    const happening = this.own.claims(message) ? undefined : this.interpret(message);
    if (happening) this.note(happening);
  }

  note(happening: Happening): void {
    // Each thread of an RTOS may report the same stop.
    if (happening === "stopped" && !this.stopped) this.stop++;
    if (happening === "memory-changed") this.bus.forgetSettings();
    else this.state = happening === "resumed" ? "running" : "stopped";
    this.refused.clear();
    this.advance();
  }

  /** For a user who asks for values afresh: what has failed gets another try. */
  refresh(): void {
    this.bus.holds.clear();
    this.note("memory-changed");
  }

  /** A tick of the timed refresh while the target runs. It waits for the reads of the tick before. */
  poll(): void {
    if (this.stopped || this.pending.size > 0 || !mayReadWhileRunning(this.link)) return;
    this.state = "polled";
    this.advance();
  }

  /** The same while it is halted, when peripherals run on. What was read on request stays on show. */
  pollHalted(): void {
    if (!this.stopped || this.pending.size > 0) return;
    this.moment++;
    this.bus.forgetClocks();
    this.onChange();
  }

  /** What is known now, without asking. */
  reading(register: RegisterInfo): Reading {
    const entry = this.entries.get(keyOf(register));
    const risk = riskOf(register, this.traits);
    if (!this.stopped) return this.state === "polled" && !risk ? whilePolled(entry, this.moment) : { state: "running" };
    // What was heard at this stop stands while it is asked for again, since it mostly comes back the same.
    const stands = entry?.stop === this.stop && this.isReading(register);
    const reading = whileStopped(entry, stands ? entry.moment : this.since);
    if (!risk || (entry?.isAsked && (reading.state !== "unread" || reading.why))) return reading;
    return { state: "unread", why: risk };
  }

  isReading(register: RegisterInfo): boolean {
    return this.pending.has(keyOf(register));
  }

  /** Reads the register, unless that could disturb the hardware or was done already. */
  async read(register: RegisterInfo): Promise<Reading> {
    const key = keyOf(register);
    const isKnown = this.entries.get(key)?.moment === this.moment || this.refused.has(key);
    if (!riskOf(register, this.traits) && !isKnown && this.state !== "running")
      await (this.pending.get(key) ?? this.fetch(register, false));
    return this.reading(register);
  }

  /** Only for a user who asked for this very register: it ignores the hazard, earlier failures and the clock. */
  async readOnRequest(register: RegisterInfo): Promise<Reading> {
    this.mustBeStopped();
    const wasHeld = this.bus.holds.reasonFor(register) !== undefined;
    await this.fetch(register, true);
    if (wasHeld) this.pollHalted();
    return this.reading(register);
  }

  /** Gives nothing if `settle` has declined. */
  async write(register: RegisterInfo, edit: Edit, settle: Settle): Promise<WriteResult | undefined> {
    this.mustBeStopped();
    const obstacle = whyNotWritable(register, this.traits);
    if (obstacle) throw new Error(obstacle);
    const { stop } = this;
    const isRisky = riskOf(register, this.traits) !== undefined;
    const present = needsPresentValue(register, edit.mask, isRisky)
      ? await this.presentValue(register, isRisky)
      : undefined;
    const shown = this.reading(register);
    const doubt = doubtAbout(register, edit, present ?? ("value" in shown ? shown.value : undefined));
    const written = doubt ? await settle(doubt) : valueToWrite(register, edit, present);
    if (written === undefined) return undefined;
    await this.enqueue(async () => {
      if (!this.stopped || this.stop !== stop) throw new Error("The target ran on before the write.");
      await this.bus.write(register, written);
    }).finally(() => this.advance());
    return { written, readBack: await this.read(register) };
  }

  /** Says so, if the register's peripheral surely has no clock. */
  async stoppedClock(register: RegisterInfo): Promise<string | undefined> {
    const clock = await this.enqueue(() => this.bus.stoppedClock(register, this.occasion(false)));
    return clock?.isSure ? clock.text : undefined;
  }

  /** The address of a register that the source reaches through a variable. The register is not read. */
  addressOf(lvalue: string): Promise<bigint | undefined> {
    return isHarmless(lvalue) ? this.evaluate(addressExpression(lvalue)) : Promise.resolve(undefined);
  }

  variable(name: string): Promise<bigint | undefined> {
    return /^[a-z_]\w*$/i.test(name) ? this.evaluate(name) : Promise.resolve(undefined);
  }

  /** A register of the processor, as it is in that frame. */
  processorRegister(name: "sp" | "lr" | "psp", frameId: number): Promise<bigint | undefined> {
    return this.evaluate(`(unsigned long)$${name}`, frameId);
  }

  lineAt(address: bigint): Promise<SourceLine | undefined> {
    return this.enqueue(() => lineAt(this.link, address)).catch(() => undefined);
  }

  /** For an expression of the user's own, which may do anything. */
  async evaluateOnRequest(expression: string): Promise<bigint> {
    this.mustBeStopped();
    await this.bus.isExact();
    return evaluateInteger(this.link, expression);
  }

  private async evaluate(expression: string, frameId?: number): Promise<bigint | undefined> {
    const { isCurrent } = this.occasion(false);
    const key = `${frameId ?? this.link.focusedFrame()} ${expression}`;
    // A variable that is out of scope or optimised away simply has nothing to show.
    const job = async (): Promise<bigint | undefined> =>
      this.stopped && (await this.bus.isExact()) && isCurrent()
        ? evaluateInteger(this.link, expression, frameId).catch(() => undefined)
        : undefined;
    const evaluation = this.evaluations.get(key) ?? this.enqueue(job);
    this.evaluations.set(key, evaluation);
    const value = await evaluation;
    return isCurrent() ? value : undefined;
  }

  private async presentValue(register: RegisterInfo, isRisky: boolean): Promise<bigint> {
    // Peripherals run on while the core is halted, so what was read at the stop may be out of date.
    if (!isRisky) await this.fetch(register, true);
    const reading = whileStopped(this.entries.get(keyOf(register)), this.since);
    if (reading.state === "value") return reading.value;
    if (reading.state === "failed") throw new Error(`Its other fields could not be read. ${reading.reason}`);
    throw new Error("Its other fields are unknown. Read the register first, or write all of it.");
  }

  private occasion(isAsked: boolean): Occasion {
    const { since } = this;
    return { isAsked, isRunning: !this.stopped, isCurrent: () => since === this.since };
  }

  private fetch(register: RegisterInfo, isAsked: boolean): Promise<void> {
    const key = keyOf(register);
    const occasion = this.occasion(isAsked);
    const job: Promise<void> = this.enqueue(async () => {
      if (!occasion.isCurrent()) return;
      const outcome = await this.bus.read(register, occasion);
      if (!occasion.isCurrent()) return;
      if (this.pending.get(key) === job) this.pending.delete(key);
      this.record(key, outcome, isAsked);
    });
    this.pending.set(key, job);
    return job;
  }

  private record(key: string, outcome: Outcome, isAsked: boolean): void {
    const { moment, stop } = this;
    const last = this.entries.get(key);
    // The timer must not turn a failure that is on show into its echo.
    const isEcho = outcome.withheld && last?.failure && last.moment >= this.since;
    const previous = last?.stop === stop && this.stopped ? last.previous : last?.value;
    this.entries.set(
      key,
      isEcho ? { ...last, moment } : { moment, stop, isAsked, value: last?.value, previous, ...outcome },
    );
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
    this.since = ++this.moment;
    this.pending.clear();
    this.evaluations.clear();
    this.bus.forgetClocks();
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
