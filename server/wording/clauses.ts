import { allOnes } from "../../svd/bits";
import { textOf } from "../c/lines";
import { writtenRangeOf } from "../c/preprocess/origin";
import { withoutCasts } from "../c/semantics/value";
import { narrowestSpan } from "../c/semantics/written";
import { actsOnOne, type Change } from "../meanings/changes";
import { has, type Setting, type Words } from "../meanings/setting";
import { settingsOf } from "../meanings/settings";
import type { Access } from "../registers/access/model";
import { phrasingOf } from "../registers/facts/families/notation";
import type { Register } from "../registers/register";
import { maskText } from "./registers";
import { summaryOf } from "./text";
import { nameOfValue, numberOf, unknownValueOf } from "./values";

/** One change in words. Clauses with the same template are told together. */
export interface Clause {
  /** With `%` for the subjects. */
  readonly template: string;
  readonly subject: string;
  /** The field behind the words, for those who go on to the manual. */
  readonly tag?: string;
  /** What the SVD or the header says of it, for when there is room. */
  readonly gloss?: string;
}

type Valued = Change & { readonly kind: "value" };

const LONGEST_GLOSS = 60;
/** In bits. */
const WHOLE_REGISTER = 16;

const SAYS_ONLY_ON_OR_OFF = /^(?:(?:en|dis)abled?|on|off|set|clear)$/i;

const PLAIN_EXPRESSION = /^[\w.>[\]()*&|<+/ -]{1,40}$/;

const VERBS: Readonly<Record<string, string>> = { Clear: "clears", Set: "sets", Toggle: "toggles" };

/** What writing a 1 or a 0 to a bit does, if anything. */
function verbFor(setting: Setting, bit: bigint): string | undefined {
  const [, acting, effect = ""] = /^(one|zero)To(\w+)/.exec(setting.onWrite ?? "") ?? [];
  if (acting) return (acting === "one") === (bit === 1n) ? VERBS[effect] : undefined;
  if (setting.onWrite === "clear" || setting.onWrite === "set") return `${setting.onWrite}s`;
  return bit === 1n ? "sets" : actsOnOne(setting) ? undefined : "clears";
}

function about({ field, words, name }: Setting): string {
  if (words) return words.topic.replace("%", words.subject);
  // Headers repeat the name, as in `STOP[1:0] bits (Stop bits)`.
  const [, lead = "", inner] = /^([^(]*)\((.*)\)$/.exec(field?.description.trim() ?? "") ?? [];
  return summaryOf((lead.startsWith(name) ? inner : field?.description) ?? "", LONGEST_GLOSS).replace(/\.$/, "");
}

/** Its subject is a noun, which a verb can take. */
function nounOf(setting: Setting): Words | undefined {
  return (["does", "flag", "data"] as const).some((trait) => has(setting, trait)) ? undefined : setting.words;
}

/** A pin, an interrupt and a number that fills its register need no second name. */
function nameTag(setting: Setting): string | undefined {
  const { name, words, width } = setting;
  return has(setting, "pin") || name === words?.subject || width >= WHOLE_REGISTER ? undefined : name;
}

/** `verb` has a `%` for the setting. */
function plainClause(verb: string, setting: Setting): Clause {
  const { name, words } = setting;
  const noun = nounOf(setting);
  if (!noun)
    return { template: verb, subject: name, gloss: words && !has(setting, "flag") ? undefined : about(setting) };
  return { template: verb.replace("%", noun.topic), subject: noun.subject, tag: nameTag(setting) };
}

/** `clears the system clock` would say too much, so there the field is the object. */
function fieldClause(verb: string, setting: Setting): Clause {
  const { name, words } = setting;
  if (words?.topic !== "%" || nameTag(setting) === undefined || setting.width === 1) return plainClause(verb, setting);
  return { template: verb, subject: name, gloss: about(setting) };
}

function isSwitch(setting: Setting): boolean {
  const { width, words, onWrite } = setting;
  return (
    width === 1 &&
    words?.phrasings.length === 0 &&
    !onWrite &&
    !actsOnOne(setting) &&
    words.traits.every((each) => each === "main")
  );
}

/** The value as the user wrote it, if that is short and plain. */
function writtenValue({ value, node }: Access): string | undefined {
  const span =
    value && node.kind === "assign" && node.operator === "=" ? narrowestSpan(withoutCasts(value)) : undefined;
  const text = span ? textOf(writtenRangeOf(span)) : "";
  return PLAIN_EXPRESSION.test(text) ? text : undefined;
}

function runtimeClause(setting: Setting, access: Access): Clause {
  const value = setting.words && settingsOf(access.register).length === 1 ? writtenValue(access) : undefined;
  if (has(setting, "data")) return { template: `sends ${value ?? "a value"} through %`, subject: about(setting) };
  if (!nounOf(setting)) return plainClause("writes %", setting);
  return plainClause(value ? `sets % to ${value}` : `sets % from ${unknownValueOf(access)}`, setting);
}

function readClause(setting: Setting): Clause {
  const { words, width } = setting;
  if (words && has(setting, "data")) return { template: "takes the received data from %", subject: words.subject };
  if (isSwitch(setting)) return plainClause("reads whether % {is/are} enabled", setting);
  const isState =
    width === 1 &&
    words?.topic === "%" &&
    !has(setting, "pin") &&
    words.phrasings.some(({ long }) => long?.includes("%"));
  return plainClause(isState ? "reads the state of %" : "reads %", setting);
}

/** For a setting that `|` leaves as it is. */
export function idleClause(setting: Setting, register: Register): Clause {
  const clause = fieldClause("leaves % as {it is/they are}", setting);
  const meaning = nameOfValue(setting, 0n, register, "write")?.short;
  return meaning ? { ...clause, gloss: undefined, tag: `0 would be ${meaning}` } : clause;
}

function wordedClause(
  { setting, value }: Valued,
  { subject, topic, phrasings }: Words,
  register: Register,
): Clause | undefined {
  const { name, width } = setting;
  const number = numberOf(setting, value);
  const isOwn = has(setting, "pin") || name === subject;
  const phrasing = phrasingOf(phrasings, value);
  const meaning = nameOfValue(setting, value, register, "write")?.short;
  const tag = isOwn ? undefined : width === 1 ? name : `${name}=${number}`;
  if (phrasing?.long) return { template: phrasing.long, subject, tag };
  if (has(setting, "data")) return { template: `sends ${number} through %`, subject };
  if (has(setting, "does")) return value === 1n ? { template: subject, subject: "", tag } : undefined;
  if (width > 1 || phrasing)
    return {
      template: `sets ${topic} to ${meaning || number}`,
      subject,
      tag: meaning || isOwn ? tag : nameTag(setting),
    };
  return isSwitch(setting) ? { template: value === 1n ? "enables %" : "disables %", subject, tag } : undefined;
}

function valueClause(change: Valued, register: Register, hasRoom: boolean): Clause {
  const { setting, value } = change;
  const { name, width, words } = setting;
  // SVDs call some bits read-only that are not.
  if (setting.isReadOnly)
    return { template: `writes to %, which {is/are} ${words ? "" : "marked "}read-only`, subject: name };
  const worded = words && wordedClause(change, words, register);
  if (worded) return worded;
  const meaning = nameOfValue(setting, value, register, "write");
  if (width === 1) {
    const verb = verbFor(setting, value);
    const clause = plainClause(verb ? `${verb} %` : "leaves % as {it is/they are}", setting);
    return meaning && !setting.onWrite && !SAYS_ONLY_ON_OR_OFF.test(meaning.short)
      ? { ...clause, gloss: [about(setting), meaning.short || meaning.full].filter(Boolean).join(": ") }
      : clause;
  }
  if (value === 0n && !meaning) return plainClause("clears %", setting);
  const short = !hasRoom && meaning?.short ? ` (${meaning.short})` : "";
  return {
    template: "sets %",
    subject: `${name}=${numberOf(setting, value)}${short}`,
    gloss: meaning?.full ?? about(setting),
  };
}

function bitClauses({ setting, ones, zeros }: Change & { readonly kind: "bits" }): Clause[] {
  const clauses = [ones, zeros].flatMap((bits, i) => {
    const verb = bits === 0n ? undefined : verbFor(setting, i === 0 ? 1n : 0n);
    return verb
      ? fieldClause(bits === allOnes(setting.width) ? `${verb} %` : `${verb} ${maskText(bits)} of %`, setting)
      : [];
  });
  return clauses.length > 0 ? clauses : [plainClause("leaves % as {it is/they are}", setting)];
}

function comparison({ setting, value }: Change & { readonly kind: "compared" }, register: Register): Clause {
  const [meaning, number] = [nameOfValue(setting, value, register, "read"), numberOf(setting, value)];
  const { name, words } = setting;
  if (!words) return { template: "compares %", subject: `${name} with ${number}`, gloss: meaning?.full };
  const template = `compares ${words.topic} with ${words.phrasings.length > 0 && meaning ? meaning.short : number}`;
  return { template, subject: words.subject, tag: `${name}=${number}` };
}

/** `hasRoom` is for a sentence of few changes, which tells the glosses. */
export function clausesOf(change: Change, access: Access, hasRoom: boolean): Clause[] {
  const { setting } = change;
  const { register } = access;
  switch (change.kind) {
    case "value":
      return [valueClause(change, register, hasRoom)];
    case "bits":
      return bitClauses(change);
    case "emptied":
      return [fieldClause("clears % for a later line to set", setting)];
    case "toggled":
      return [fieldClause(setting.width > 1 ? "toggles bits of %" : "toggles %", setting)];
    case "runtime":
      return [runtimeClause(setting, access)];
    case "read":
      return [readClause(setting)];
    case "compared":
      return [comparison(change, register)];
  }
}
