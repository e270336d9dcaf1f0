import type { Access, ModifiedWriteValues } from "../../../svd/model";
import type { Behaviour, Fact, FactSource, Field, Hints, RegisterFacts } from "../model";
import { builtInPatterns, type Hint, hintsFor, type HintValue, pathsOf, userPatterns } from "./hints";
import { readMeanings } from "./meanings";
import { type Prose, readProse, type Subject } from "./prose";

export interface BehaviourContext {
  /** The device's name, its define, or the name of the header that defines the register. */
  readonly device?: string;
  /** Every name that the peripheral goes by. */
  readonly peripherals: readonly string[];
  /** Every name that the register goes by. */
  readonly registers: readonly string[];
  readonly hints: Hints;
}

/** Whether a new fact may take the place of one that is known. */
type Precedence = (known: FactSource) => boolean;

const FILLS_GAPS: Precedence = () => false;
const BEATS_PROSE: Precedence = (known) => known === "prose";
const BEATS_ALL: Precedence = () => true;

const HINTED: Record<HintValue, Prose | undefined> = {
  "one-to-clear": { onWrite: "oneToClear" },
  "zero-to-clear": { onWrite: "zeroToClear" },
  "one-to-set": { onWrite: "oneToSet" },
  "one-to-toggle": { onWrite: "oneToToggle" },
  "read-has-effect": { onRead: "modify" },
  "write-protected": { writeProtected: true },
  none: undefined,
};

/** Adds what prose and hints say. The user's hints win over markup, markup over built-in hints, and those over prose. */
export function withBehaviour(facts: RegisterFacts, context: BehaviourContext): RegisterFacts {
  const paths = pathsOf(context.peripherals, [facts.name, ...context.registers]);
  let register = withProse(facts);
  for (const hint of hintsFor(builtInPatterns(context.device), paths)) register = withHint(register, hint, BEATS_PROSE);
  for (const hint of hintsFor(userPatterns(context.hints), paths)) register = withHint(register, hint, BEATS_ALL);
  return summarised(register);
}

function learn<T extends Behaviour>(known: T, news: Prose, source: FactSource, wins: Precedence): T {
  const pick = <V>(fact: Fact<V> | undefined, value: V | undefined): Fact<V> | undefined =>
    value !== undefined && (!fact || wins(fact.source)) ? { value, source } : fact;
  return {
    ...known,
    onWrite: pick(known.onWrite, news.onWrite),
    onRead: pick(known.onRead, news.onRead),
    writeProtected: pick(known.writeProtected, news.writeProtected),
  };
}

function forget<T extends Behaviour>(known: T): T {
  return {
    ...known,
    onWrite: undefined,
    onRead: undefined,
    writeProtected: undefined,
    plain: { value: true, source: "hint" },
  };
}

/** "read-write" is also what a file says when it says nothing. */
function narrowed(access: Access, prose: Prose): Access {
  return access === "read-write" ? (prose.access ?? access) : access;
}

function withProse(facts: RegisterFacts): RegisterFacts {
  const prose = readProse(facts);
  const fields = facts.fields.map((field) => fieldWithProse(field, facts.name));
  const register = { ...learn(facts, prose, "prose", FILLS_GAPS), access: narrowed(facts.access, prose), fields };
  const { onWrite } = register;
  return onWrite ? toFields(register, { onWrite: onWrite.value }, onWrite.source, FILLS_GAPS) : register;
}

function fieldWithProse(field: Field, register: string): Field {
  const subject = { name: field.name, description: field.description, within: { register, lsb: field.lsb } };
  const prose = readProse(subject);
  // A bit that cannot be read is a command: no flag of its own can be lost.
  const onWrite = field.access === "write-only" ? undefined : (prose.onWrite ?? writeByValues(field, subject));
  const meanings = field.enumeratedValues.length > 0 ? undefined : readMeanings(field.description, field.width);
  return {
    ...learn(field, { ...prose, onWrite }, "prose", FILLS_GAPS),
    access: narrowed(field.access, prose),
    ...(meanings && { description: meanings.description, enumeratedValues: meanings.values }),
  };
}

/** What the named values of one bit say of writing it. */
function writeByValues({ width, enumeratedValues }: Field, subject: Subject): ModifiedWriteValues | undefined {
  if (width !== 1 || enumeratedValues.length === 0) return undefined;
  // It reads as a state, and its one value for writing is a 1 called "Clear" or "Set".
  const [written, ...others] = enumeratedValues.filter(({ usage }) => usage !== "read");
  if (written?.value === 1n && others.length === 0 && enumeratedValues.length > 1) {
    if (/^clear$/i.test(written.name)) return "oneToClear";
    if (/^set$/i.test(written.name)) return "oneToSet";
  }
  const description = [subject, ...enumeratedValues].map((each) => each.description).join("\n");
  return readProse({ ...subject, description }).onWrite;
}

/** How a register is written does not concern its read-only fields, unless it has no others. */
function toFields(register: RegisterFacts, news: Prose, source: FactSource, wins: Precedence): RegisterFacts {
  const hasWritable = register.fields.some(({ access }) => access !== "read-only");
  const fields = register.fields.map((field) =>
    hasWritable && field.access === "read-only" ? field : learn(field, { onWrite: news.onWrite }, source, wins),
  );
  return { ...register, fields };
}

function withHint(register: RegisterFacts, { value, field: pattern }: Hint, wins: Precedence): RegisterFacts {
  const news = HINTED[value];
  if (!pattern) {
    if (news) return toFields(learn(register, news, "hint", wins), news, "hint", wins);
    return { ...forget(register), fields: register.fields.map(forget) };
  }
  const hinted = (field: Field): Field => (news ? learn(field, news, "hint", wins) : forget(field));
  return { ...register, fields: register.fields.map((field) => (pattern.test(field.name) ? hinted(field) : field)) };
}

/** Vendors call a flag read-only when software cannot set it, though a write clears it. */
function accessOf({ access, onWrite }: Field | RegisterFacts): Access {
  return access === "read-only" && onWrite && /^(one|zero)To/.test(onWrite.value) ? "read-write" : access;
}

function summarised(register: RegisterFacts): RegisterFacts {
  const fields = register.fields.map((field) => ({ ...field, access: accessOf(field) }));
  const isUniform = fields.every(
    ({ access, onWrite }) => access === "read-only" || onWrite?.value === register.onWrite?.value,
  );
  const ofField = fields.find((field) => field.onRead)?.onRead;
  let access = accessOf(register);
  if (fields.length > 0 && fields.every((field) => field.access === "read-only")) access = "read-only";
  else if (access === "read-only" && fields.some((field) => field.onWrite)) access = "read-write";
  // A header has one qualifier for a register that takes a key and gives back a flag.
  else if (access === "write-only" && fields.some((field) => field.access === "read-only")) access = "read-write";
  return {
    ...register,
    access,
    fields,
    onWrite: isUniform ? register.onWrite : undefined,
    // A hint says only that there is an effect; a field may say which.
    onRead: register.onRead?.source === "hint" ? (ofField ?? register.onRead) : (register.onRead ?? ofField),
  };
}
