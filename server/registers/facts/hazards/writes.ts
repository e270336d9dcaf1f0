import type { Key, WriteEffect } from "../../../../protocol/devices";
import { fits } from "../../../../svd/bits";
import type { Field, RegisterFacts } from "../../model";
import * as signs from "./signs";
import { sentencesOf, type Wording, wordingOf } from "./wording";

/** What a write does besides storing. `unsure` is a guess, which guards an edit but is never the ground for a warning. */
export interface WriteEffects {
  /** For the bits that are in no field. */
  readonly onWrite?: WriteEffect;
  /** In the order of the register's fields. */
  readonly fields: readonly (WriteEffect | undefined)[];
  readonly key?: Key;
}

const NARROWEST_KEY = 4;
const WIDEST_COMMAND = 8;

export function writeEffectsOf(facts: RegisterFacts): WriteEffects {
  const { fields, plain, source, access } = facts;
  const key = keyOf(facts);
  const isGuessed = !plain && access !== "read-only";
  // The table of the core marks every register of flags that it has.
  const kind = isGuessed && source !== "core" ? kindOf(wordingOf(facts)) : undefined;
  const isUnsure = (field: Field): boolean =>
    isGuessed && !field.plain && field.lsb !== key?.lsb && mayAct(field, kind, fields.length);
  const isWhollyUnsure = fields.length === 0 && (kind === "alias" || kind === "flags");
  return {
    onWrite: facts.onWrite?.value ?? (isWhollyUnsure ? "unsure" : undefined),
    fields: fields.map((field) => field.onWrite?.value ?? (isUnsure(field) ? "unsure" : undefined)),
    key,
  };
}

type Kind = "alias" | "flags" | "flags-and-controls" | "enables";

function kindOf({ name, title, head }: Wording): Kind | undefined {
  if (signs.ALIAS_NAME.test(name) || signs.ALIAS_TITLE.test(title)) return "alias";
  if (signs.STATUS_TITLE.test(title) && /\b(?:control|enable)\b/.test(title)) return "flags-and-controls";
  if (signs.ENABLES_HEAD.test(head) || signs.ENABLES_NAME.test(name)) return "enables";
  const isUntitled = title.replace(/ ?reg(?:ister)?$/, "").split(" ").length < 2;
  const isNamed = signs.FLAGS_NAME.test(name) || (isUntitled && signs.SHORT_FLAGS_NAME.test(name));
  return isNamed || signs.FLAGS_HEAD.test(head) ? "flags" : undefined;
}

function mayAct(field: Field, kind: Kind | undefined, fieldCount: number): boolean {
  const { name, title, head } = wordingOf(field);
  const isControl =
    kind === "enables" ||
    signs.CONTROL_NAME.test(name) ||
    signs.CONTROL_TITLE.test(title) ||
    signs.CONTROL_HEAD.test(head);
  const isBit = field.width === 1;
  // A wider field is mostly a count or a state, unless its title says that it is a row of flags.
  const looksLikeFlag = isBit ? signs.FLAG_NAME.test(name) || signs.FLAG_TITLE.test(title) : signs.FLAG_HEAD.test(head);
  // Vendors call a flag read-only when software cannot set it, though a 1 clears it.
  if (field.access === "read-only") return looksLikeFlag && !isControl;
  if (kind === "alias" || saysThatItActs(field, isControl)) return true;
  if (isControl) return false;
  if (looksLikeFlag || (kind === "flags" && (isBit || fieldCount === 1))) return true;
  if (!isBit) return name === "CMD" && field.width <= WIDEST_COMMAND;
  if (kind === "flags-and-controls" && name.endsWith("F")) return true;
  return signs.COMMAND_NAME.test(name) || signs.COMMAND_TITLE.test(title);
}

/** The text of a control bit may go on to speak of the flag that it governs. */
function saysThatItActs(field: Field, isControl: boolean): boolean {
  return [field, ...field.enumeratedValues].some(
    ({ description }) =>
      /writ|clear|w1|wtc/i.test(description) &&
      sentencesOf(description, field.name).some(
        (sentence) => signs.ACTS_WHEN_WRITTEN.test(sentence) && (!isControl || /this bit|§|no effect/.test(sentence)),
      ),
  );
}

/** A field without whose one right value the hardware ignores the write, or resets. It never reads as that value. */
function keyOf({ name, fields, size }: RegisterFacts): Key | undefined {
  const names = [name, ...fields.map((field) => field.name)].map((each) => each.toUpperCase());
  const known = signs.KNOWN_KEYS.find(
    (key) => key.lsb + key.width <= size && names.some((each) => key.name.test(each)),
  );
  if (known) return { lsb: known.lsb, width: known.width, value: known.value };

  const writable = fields.filter(({ access }) => access !== "read-only");
  const [field, ...others] = writable.filter(
    (each) => each.width >= NARROWEST_KEY && signs.KEY_NAME.test(each.name.toUpperCase()),
  );
  // Alone in its register, or with others like it, a key is the very thing that the user writes.
  if (!field || field.plain || others.length > 0 || writable.length === 1) return undefined;
  return { lsb: field.lsb, width: field.width, value: keyValueOf(field) };
}

function keyValueOf({ enumeratedValues, description, width }: Field): bigint | undefined {
  const named = enumeratedValues.flatMap(({ value, usage }) => (value && usage !== "read" ? [value] : []));
  const written = sentencesOf(description)
    .flatMap((sentence) => sentence.split(/,|\bbut\b|(?=\breads?\b)/))
    .filter((clause) => /\bwrit|\bmust\b|\bshould\b/.test(clause) && !/^read/.test(clause))
    .flatMap((clause) => [...clause.matchAll(/\b0x([\da-f]+)\b|\b([\da-f]{2,})h\b/g)])
    .map(([, prefixed, suffixed]) => BigInt(`0x${prefixed ?? suffixed}`));
  const [value, ...others] = new Set(named.length > 0 ? named : written);
  return value !== undefined && others.length === 0 && fits(value, width) ? value : undefined;
}
