import { addTo, unique } from "../../base/lists";
import { allOnes, formatHex } from "../../svd/bits";
import {
  actsOnOne,
  actsOnZero,
  byZeroLast,
  isPlainWrite,
  maskOfSettings,
  type Change,
  type Effect,
} from "../meanings/changes";
import { has, valueIn, type Setting } from "../meanings/setting";
import { settingsOf } from "../meanings/settings";
import type { Access, Bits, Sense } from "../registers/access/model";
import { squeezed } from "../registers/names/words";
import { clausesOf, idleClause, type Clause } from "./clauses";
import { maskText } from "./registers";
import { clauseOf } from "./subjects";
import { listOf } from "./text";
import { unknownValueOf } from "./values";

/** An access in one sentence, for hovers, hints, search and the command line. */
export interface Sentence {
  /** `PD12 becomes an output`. It starts in lower case, unless with a name. */
  readonly main: string;
  /** What that rests on, and what becomes of the other bits. It starts with its comma or semicolon. */
  readonly tail: string;
}

export const OUTSIDE_BUILD = "outside this build";

const MOST_GLOSSES = 2;
const MOST_TAGS = 3;
const MOST_CLAUSES = 8;
const REPEATED_VERB = /(?<=(?:^|; )sets [^;]*); sets (?=the )/g;

function grouped(clauses: readonly Clause[], hasRoom: boolean): string[] {
  const groups = new Map<string, Clause[]>();
  for (const clause of clauses) addTo(groups, clause.template, clause);
  return [...groups].map(([template, members]) => {
    const subjects = members.map(({ subject, gloss }) =>
      hasRoom && gloss && !squeezed(subject).includes(squeezed(gloss)) ? `${subject} (${gloss})` : subject,
    );
    const text = clauseOf(template, subjects);
    const tags = unique(members.flatMap(({ tag }) => tag ?? [])).filter((tag) => !text.split(/\W/).includes(tag));
    return tags.length > 0 && clauses.length <= MOST_TAGS ? `${text} (${tags.join(", ")})` : text;
  });
}

function strayClauses({ access: { bits }, stray }: Effect): string[] {
  const parts: [string, bigint][] = bits
    ? [
        ["sets", bits.ones],
        ["clears", bits.zeros],
        ["toggles", bits.flipped],
        ["writes", bits.runtime],
      ]
    : [["reads", -1n]];
  return parts.flatMap(([verb, mask]) => ((mask & stray) === 0n ? [] : `${verb} ${maskText(mask & stray)}`));
}

/** In a register with one like setting for each pin or line, only the number is unknown. */
function rowClause(settings: readonly Setting[], sense: Sense | undefined): string | undefined {
  const [first, ...others] = settings.filter(({ words }) => words);
  const stemOf = ({ words }: Setting): string => `${words?.subject.replace(/\d+$/, "n")} ${words?.topic}`;
  if (!first?.words?.inRow || actsOnOne(first) || others.some((each) => stemOf(each) !== stemOf(first)))
    return undefined;
  const { phrasings, topic, subject } = first.words;
  const value = sense === "set" ? 1n : sense === "clear" ? 0n : undefined;
  const long = first.width === 1 && phrasings.find(({ from }) => from === value)?.long;
  const verb = sense === "toggle" ? "toggles" : sense === "clear" ? "clears bits in" : "changes";
  return `${clauseOf(long || `${verb} ${topic}`, [subject.replace(/\d+$/, "n")])}, where n is chosen at run time`;
}

/** For a mask that a variable moves, or that is one. */
function runtimeClause({ register, operands, kind }: Access): string {
  const senses = unique(operands.map(({ sense }) => sense).filter((sense) => sense !== "shift" && sense !== "limit"));
  const [sense] = senses.length === 1 ? senses : [];
  const settings = settingsOf(register);
  const inRow = rowClause(settings, sense);
  if (inRow) return inRow;
  const verb = sense === "set" ? "sets" : sense === "clear" ? "clears" : sense === "toggle" ? "toggles" : "changes";
  if (kind !== "modify") return "writes back a changed copy";
  return settings.some(({ onWrite }) => onWrite)
    ? "changes bits chosen at run time"
    : `${verb} bits chosen at run time`;
}

/** For a write that singles out no setting. */
function wholeClause(access: Access, { ones, runtime, kept, flipped }: Bits): string {
  if ((runtime | kept | flipped) === 0n) return `writes ${ones > 9n ? formatHex(ones, access.register.size) : ones}`;
  if ((kept | flipped) === 0n) return `writes ${unknownValueOf(access)}`;
  if (runtime !== 0n) return runtimeClause(access);
  return kept === allOnes(access.register.size)
    ? "changes no bit"
    : `writes ${ones === 0n ? 0 : 1} where that does nothing`;
}

/** A flag that is read as 1 and written back is written with 1. */
function flagClause({ access: { register, part, via }, changes }: Effect, { kept }: Bits): string | undefined {
  const rewritten = settingsOf(register).filter(({ mask }) => (mask & kept) !== 0n);
  // A set or clear alias, like a write to one byte, reads nothing back.
  if (via === "copy" || via === "alias" || (part && part.width % 8 === 0 && part.lsb % 8 === 0)) return undefined;
  const other = changes.some(({ setting }) => setting.onWrite || actsOnOne(setting)) ? "other " : "";
  const cleared = rewritten.filter(({ onWrite }) => onWrite === "oneToClear");
  const [only] = cleared.length === 1 ? cleared : [];
  // An 8-bit processor may change one bit alone, if the compiler picks that instruction.
  const clears = register.size === 8 ? "may also clear" : "also clears";
  if (cleared.some((each) => has(each, "acts"))) return "does the same to every other that reads as 1";
  if (only?.width === 1) return `${clears} ${only.name} if it is set`;
  if (cleared.length > 0) return `${clears} every ${other}flag that is set`;
  if (rewritten.some(({ onWrite }) => onWrite === "oneToToggle"))
    return `also toggles every ${other}toggle bit that is set`;
  return rewritten.some(actsOnZero) ? `may clear any ${other}flag that is raised meanwhile` : undefined;
}

/** What becomes of the writable settings that were not named. */
function restClause({ access, changes }: Effect, { ones, zeros, runtime, kept }: Bits): string | undefined {
  const named = maskOfSettings(changes.map(({ setting }) => setting));
  const others = settingsOf(access.register).filter(({ mask, isReadOnly }) => (mask & named) === 0n && !isReadOnly);
  const rest = maskOfSettings(others.filter((each) => !actsOnOne(each) && !actsOnZero(each)));
  const worded = settingsOf(access.register).filter(({ words }) => words);
  if (rest === 0n || changes.length === 0 || (worded.length > 0 && worded.every(actsOnOne))) return undefined;
  if ((rest & ~kept) === 0n) {
    if ((rest & runtime) !== 0n) return "may change others at run time";
    const goesWithoutSaying = changes.some(({ setting }) => setting.words) || access.register.access === "write-only";
    return goesWithoutSaying ? undefined : "keeps the rest";
  }
  if ((rest & ~zeros) === 0n) return "writes 0 to the rest";
  return (rest & ~ones) === 0n ? "writes 1 to the rest" : `takes the rest from ${unknownValueOf(access)}`;
}

/** `|=` cannot clear a bit, so the value that it is meant to give needs the others to be 0. */
function conditions({ access: { register, bits }, changes }: Effect): string[] {
  const valued = changes.filter((each): each is Change & { kind: "value" } => each.kind === "value");
  const lines = unique(valued.flatMap((each) => each.lines));
  const open = valued.filter(({ assumed }) => assumed !== 0n);
  const names = open.map(({ setting }) => setting.name);
  const isOwn = open.every(({ setting, assumed }) => (assumed & ~valueIn(setting, bits?.kept ?? 0n)) === 0n);
  const atReset = (register.resetValue ?? 0n) & (register.resetMask ?? -1n);
  const isSetAtReset =
    register.address !== undefined && open.some(({ setting, assumed }) => (valueIn(setting, atReset) & assumed) !== 0n);
  const condition = clauseOf(isOwn && lines.length === 0 ? "if % {was/were} 0" : "if the rest of % is 0", names);
  return [
    ...(lines.length > 0 ? [`with line${lines.length > 1 ? "s" : ""} ${listOf(lines.map(String))}`] : []),
    ...(open.length > 0 ? [condition + (isSetAtReset ? " (not so after reset)" : "")] : []),
  ];
}

/** What a write turns on is its point, and comes before what it leaves 0; a mode before a switch. */
function clausesInOrder(effect: Effect): string[] {
  const { access, changes } = effect;
  const hasRoom = changes.length <= MOST_GLOSSES;
  const isBit = ({ setting }: Change): number => Number(setting.width === 1 && !!setting.words);
  const ordered = changes.toSorted((a, b) => byZeroLast(a, b) || isBit(a) - isBit(b));
  const clauses = ordered.flatMap((change) => clausesOf(change, access, hasRoom));
  const all = [...grouped(clauses, hasRoom), ...strayClauses(effect)];
  const more = `and ${all.length - MOST_CLAUSES + 1} more changes`;
  return all.length > MOST_CLAUSES ? [...all.slice(0, MOST_CLAUSES - 1), more] : all;
}

function mainOf(effect: Effect, separator: string): string {
  const { access, changes, idle } = effect;
  const { bits, register } = access;
  const isNumber = !!bits && isPlainWrite(bits) && changes.length === 0;
  const clauses = isNumber ? [] : clausesInOrder(effect);
  if (clauses.length > 0) return clauses.join(separator).replace(REPEATED_VERB, ", ");
  if (!bits) return "reads the whole register";
  const unchanged = idle.map((each) => idleClause(each, register));
  return wholeClause(access, bits) + (idle.length > 0 ? `: ORing in 0 ${grouped(unchanged, true).join("; ")}` : "");
}

export function sentenceOf(effect: Effect): Sentence {
  const { bits } = effect.access;
  // Clauses in a table's words have commas of their own.
  const separator = effect.changes.some(({ setting }) => setting.words) ? "; " : ", ";
  const rest = bits && (flagClause(effect, bits) ?? restClause(effect, bits));
  const tail = [...conditions(effect).map((each) => `, ${each}`), rest ? separator + rest : ""].join("");
  return { main: mainOf(effect, separator), tail };
}

export function sentenceText(effect: Effect): string {
  const { main, tail } = sentenceOf(effect);
  return main + tail;
}
