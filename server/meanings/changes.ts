import { memoize } from "../../base/memoize";
import { allOnes, bitLength, countBits, maskOf } from "../../svd/bits";
import type { Access, Bits } from "../registers/access/model";
import { landedBits, touchedBits } from "../registers/access/touched";
import type { Analysis, Section } from "../registers/analysis";
import { isSetAfter, knownOf } from "./known";
import { settingsTouched } from "./layout";
import { has, isWhole, valueIn, type Setting } from "./setting";
import { settingsOf } from "./settings";

/** What an access does to each setting. The sentence, the hint and the hover's table are all made from this. */

export type Change = { readonly setting: Setting } & (
  | {
      readonly kind: "value";
      readonly value: bigint;
      /** The bits, from bit 0, that are taken for 0 and that no line near it gives. */
      readonly assumed: bigint;
      /** The other lines that have a part in the value. */
      readonly lines: readonly number[];
    }
  /** Some of its bits, counted from bit 0, which make no one value. */
  | { readonly kind: "bits"; readonly ones: bigint; readonly zeros: bigint }
  /** `emptied` is cleared only for a later line to fill it. */
  | { readonly kind: "emptied" | "toggled" | "runtime" | "read" }
  | { readonly kind: "compared"; readonly value: bigint }
);

export interface Effect {
  readonly access: Access;
  /** Lowest first. */
  readonly changes: readonly Change[];
  /** The bits that it is about, and that no setting has. */
  readonly stray: bigint;
  /** Those that it ORs a 0 into, as `|= 0 << 4` does. */
  readonly idle: readonly Setting[];
}

/** Bits that a run-time value may reach are worth naming if they lie in so few settings. */
const MOST_RUNTIME_SETTINGS = 2;

export function maskOfSettings(settings: readonly Setting[]): bigint {
  return settings.reduce((all, { mask }) => all | mask, 0n);
}

export function byZeroLast(a: Change, b: Change): number {
  const isZero = (change: Change): number => Number(change.kind === "value" && change.value === 0n);
  return isZero(a) - isZero(b);
}

export function isPlainWrite({ kept, flipped }: Bits): boolean {
  return (kept | flipped) === 0n;
}

/** Writing 0 to it does nothing. */
export function actsOnOne(setting: Setting): boolean {
  return has(setting, "acts") || !!setting.onWrite?.startsWith("one");
}

export function actsOnZero({ onWrite }: Setting): boolean {
  return !!onWrite?.startsWith("zero");
}

/** What a write of 0 is most likely for: to stop the peripheral, else to choose its modes, else to turn all off. */
function pointOfZero(worded: readonly Setting[]): readonly Setting[] {
  const choices = [
    worded.filter((each) => has(each, "main")),
    worded.filter(({ width, words }) => width > 1 && !words?.inRow),
  ];
  return choices.find(({ length }) => length > 0) ?? worded;
}

/** `=` also decides the settings whose bits it leaves 0. These are the ones where that is the point. */
function zerosWorthTelling({ register }: Access, { ones, zeros, runtime }: Bits): bigint {
  const settings = settingsOf(register);
  const worded = settings.filter((each) => each.words && !each.isReadOnly && !actsOnOne(each) && !has(each, "does"));
  const isPort = register.size === 8 && worded.some((each) => has(each, "pin"));
  const told = isPort || settings.length === 1 ? worded : (ones | runtime) === 0n ? pointOfZero(worded) : [];
  return maskOfSettings([...told, ...settings.filter(actsOnZero)]) & zeros;
}

function bitsWritten(access: Access, bits: Bits): bigint {
  const settings = settingsOf(access.register);
  const reached = settings.filter(({ mask }) => (mask & bits.runtime) !== 0n);
  const isRow =
    new Set(reached.map(({ words }) => words?.topic)).size === 1 && reached.every((each) => has(each, "pin"));
  const isFew = reached.length <= MOST_RUNTIME_SETTINGS && (reached.length < settings.length || !!reached[0]?.words);
  const isTold = isPlainWrite(bits) ? isFew || isRow : isFew && touchedBits(access) === 0n;
  const runtime = isTold ? bits.runtime & maskOfSettings(reached) : 0n;
  const touched =
    touchedBits(access) | runtime | (isPlainWrite(bits) && !access.part ? zerosWorthTelling(access, bits) : 0n);
  // In `SR = ~FLAG` the ones are only there to do nothing.
  const isComplement = settings.some(actsOnZero) && countBits(bits.ones) * 2 > access.register.size;
  const idle = isComplement ? ~maskOfSettings(settings.filter((each) => !each.isReadOnly && !actsOnZero(each))) : 0n;
  return touched & ~(bits.ones & (idle | maskOfSettings(settings.filter(actsOnZero))));
}

/** A wide field with no named values may be a set of bits, one for each pin or channel. */
function holdsNumber({ words, field, width }: Setting, { operands }: Access): boolean {
  if (words || width <= 4 || field?.enumeratedValues.length) return true;
  return operands.some(({ shift, moved, value }) => moved && shift === field?.lsb && value.constant !== 1n);
}

function changeOf(setting: Setting, access: Access, bits: Bits, section: Section | undefined): Change {
  const { mask, width } = setting;
  if ((bits.runtime & mask) !== 0n) return { setting, kind: "runtime" };
  const [ones, zeros] = [valueIn(setting, bits.ones), valueIn(setting, bits.zeros)];
  if ((bits.flipped & mask) !== 0n) return { setting, kind: "toggled" };
  const isCleared = (bits.zeros & mask) === mask && !isPlainWrite(bits);
  if (isCleared && width > 1 && isSetAfter(setting, access, section)) return { setting, kind: "emptied" };
  if (isWhole(setting, ones | zeros) && !(width > 1 && setting.onWrite))
    return { setting, kind: "value", value: ones, assumed: 0n, lines: [] };
  if (setting.onWrite || !holdsNumber(setting, access)) return { setting, kind: "bits", ones, zeros };
  const known = knownOf(setting, access, section);
  const assumed = allOnes(width) & ~(known.ones | known.zeros);
  return assumed !== 0n && (known.isClouded || (ones === 0n && (bits.kept & mask) !== 0n))
    ? { setting, kind: "bits", ones, zeros }
    : { setting, kind: "value", value: known.ones, assumed, lines: known.lines };
}

function readingOf(setting: Setting, { terms, tested, node }: Access): Change {
  // The labels of a `switch` are many values, not one.
  const other = node.parent?.kind === "binary" ? terms.find(({ sense }) => sense === "compare") : undefined;
  const word = other?.value.parent === node.parent ? other && landedBits(other) : undefined;
  return word !== undefined && tested === setting.mask && setting.width > 1 && (word & ~setting.mask) === 0n
    ? { setting, kind: "compared", value: valueIn(setting, word) }
    : { setting, kind: "read" };
}

function bitsRead(access: Access): bigint {
  const [only, ...others] = settingsOf(access.register);
  const isAll = only?.words && others.length === 0 && !access.part && access.tested === undefined;
  return isAll ? only.mask : touchedBits(access) || (access.part ? maskOf(access.part) : 0n);
}

/** An operand may name a field that `|` then leaves alone, as `(0 << X)` does. */
function isIdle(setting: Setting, { bits }: Access): boolean {
  return !!bits && (bits.kept & ~bits.runtime & setting.mask) === setting.mask;
}

function bitsAimedAt(access: Access): bigint {
  const zeros = access.operands.filter(({ sense, value, moved }) => sense === "set" && moved && value.constant === 0n);
  return zeros.reduce((all, { shift = -1 }) => all | (1n << BigInt(shift)), touchedBits(access));
}

function work(access: Access, analysis: Analysis): Effect {
  const { bits, range } = access;
  const section = analysis.sectionAt(range.start);
  const touched = bits ? bitsWritten(access, bits) : bitsRead(access);
  const settings = settingsTouched(touched, access, section);
  const changes = settings.map((each) => (bits ? changeOf(each, access, bits, section) : readingOf(each, access)));
  // A write to a byte, or through a narrower type, leaves zeros around the settings, as `=` does.
  const above = allOnes(access.register.size) & ~allOnes(bitLength(maskOfSettings(settingsOf(access.register))));
  const zeros = settings.length > 0 ? (bits?.zeros ?? 0n) : 0n;
  const filling = access.part ? zeros : (above & ~zeros) === 0n ? above : 0n;
  const stray = touched & ~maskOfSettings(settings) & ~filling;
  const idle = settingsTouched(bitsAimedAt(access), access, section).filter((each) => isIdle(each, access));
  return { access, changes: changes.filter(({ setting }) => !isIdle(setting, access)), stray, idle };
}

const effects = memoize((analysis: Analysis) => memoize((access: Access) => work(access, analysis)));

/** `analysis` is the reading that has the access. */
export function effectOf(access: Access, analysis: Analysis): Effect {
  return effects(analysis)(access);
}
