import { memoize } from "../../../../base/memoize";
import { formatHex } from "../../../../svd/bits";
import type { Definition } from "../../../registers/headers/definitions";
import { BASE_NAME, OFFSET_NAME, SHARED_PLACE } from "../../../registers/names/spellings";
import { areAlike, withoutDigits } from "../../../registers/names/words";
import { isWhereDescribed, namesIn, type Declared } from "../../evidence/header/declared";
import { gapBeside } from "../../evidence/header/gaps";
import type { Header } from "../../evidence/header/header";
import { isAlias } from "../../evidence/header/placement";
import { commentBeside } from "../../evidence/header/stated";
import { fix, replace } from "../../fixes/edits";
import { definedHere } from "../../related";
import type { Report } from "../../rule";

/** The part of wrong-address that finds lines which were copied from a neighbour and only half changed. It needs no SVD. */

/** In bytes. */
const WORD = 4n;

const placesOf = memoize(
  ({ registers }: Header) => new Map(registers.map((each, index) => [each.definition, { ...each, index }])),
);

function sameAsLast(definition: Definition, header: Header): Report | undefined {
  const { name, constant, range } = definition;
  const ending = BASE_NAME.exec(name) ?? (placesOf(header).has(definition) ? OFFSET_NAME.exec(name) : null);
  const [, start, digits] = (ending && /^(.*\D)(\d{1,2})$/.exec(name.slice(0, ending.index))) ?? [];
  if (!ending || !start || constant === undefined || isAlias(definition)) return undefined;
  const [before, earlier, after] = [-1, -2, 1].map((step) =>
    header.registerMap.definitions.get(`${start}${Number(digits) + step}${ending[0]}`),
  );
  const isRepeat = (each: Definition | undefined): boolean => each?.constant === constant;
  if (!before || !isRepeat(before) || isRepeat(earlier) || before.range.source !== range.source) return undefined;
  // The layouts of one register lie at one place, and leave no room after it.
  const declared = placesOf(header).get(definition);
  const isNext = ({ kind, number, words }: Declared): boolean =>
    kind === declared?.kind && words[0] === declared.words[0] && number > constant && number <= constant + WORD;
  const isWhole = ({ number, words }: Declared): boolean =>
    number === constant && words.join() === declared?.words.slice(0, -1).join();
  if (declared && (isWhereDescribed(declared) || header.registers.some((each) => isNext(each) || isWhole(each))))
    return undefined;
  // Two peripherals may share their place, and two layouts of one register an offset. A row of them does not.
  const isRow = BASE_NAME.test(name) ? [earlier, after].some((each) => each && !isRepeat(each)) : !!(earlier ?? after);
  return isRow && !isAlias(before)
    ? {
        at: range,
        message: `${name} is ${formatHex(constant, 8)}, the same as ${before.name}.`,
        related: [definedHere(before)],
      }
    : undefined;
}

/** In a list of registers at even steps, two have one place and the place beside them is left out. */
function leavesGap(definition: Definition, header: Header): Report | undefined {
  const at = placesOf(header).get(definition)?.index ?? 0;
  for (const start of [at - 2, at - 1]) {
    const [before, first, second, after] = start < 0 ? [] : header.registers.slice(start, start + 4);
    if (!before || !first || !second || !after || first.number !== second.number) continue;
    const four = [before, first, second, after];
    const length = (after.number - before.number) / 3n;
    const isEven =
      length > 0n &&
      length <= WORD &&
      four.every(({ kind, definition }) => kind === first.kind && !isAlias(definition));
    const gap = isEven
      ? gapBeside({ start: before.number, length }, { start: first.number, length }, { start: after.number, length })
      : undefined;
    const [wrong, other] = gap?.isFirst ? [first, second] : [second, first];
    if (!gap || wrong.definition !== definition || wrong.namesakes.length > 0) continue;
    // A register may have a name for each of its parts, or for each direction and mode.
    const [a = "", b = ""] = [wrong, other].map(({ words }) => words.join("_"));
    const isOtherName =
      (areAlike(a, b) && withoutDigits(a) !== withoutDigits(b)) ||
      [wrong, other].some((each) => SHARED_PLACE.test(commentBeside(each.definition)));
    if (isOtherName || header.registers.some(({ number, kind }) => number === gap.start && kind === wrong.kind))
      continue;
    return {
      at: definition.range,
      message: `${definition.name} is ${formatHex(wrong.number, 8)}, the same as ${other.definition.name}, and nothing is at ${formatHex(gap.start, 8)}.`,
      related: [definedHere(other.definition)],
    };
  }
  return undefined;
}

/** `TIM3_CR2 (TIM2_BASE + TIM_CR1_OFFSET)`. */
function ofOtherParts(definition: Definition, header: Header): Report | undefined {
  const { definitions } = header.registerMap;
  const declared = placesOf(header).get(definition);
  const [base, offset, ...more] = namesIn(definition).filter(
    ({ text }) => BASE_NAME.test(text) || OFFSET_NAME.test(text),
  );
  if (declared?.kind !== "address" || !base || !offset || more.length > 0 || !BASE_NAME.test(base.text))
    return undefined;
  const words = definition.name.split("_");
  // Each part has a word of the name: the base its peripheral's, and the offset its register's.
  for (const [token, ending, isSwappable] of [
    [
      base,
      BASE_NAME,
      (word: string, own: string): boolean => word.replace(/\d+$|[A-Z]$/, "") === own.replace(/\d+$|[A-Z]$/, ""),
    ],
    [offset, OFFSET_NAME, (_: string, own: string): boolean => own === words.at(-1)],
  ] as const) {
    const [, start = "", word = "", end = ""] = new RegExp(`^(.*_|)([^_]+)(${ending.source})`).exec(token.text) ?? [];
    if (!word || words.includes(word)) continue;
    const [meant] = words
      .filter((own) => isSwappable(word, own))
      .flatMap((own) => definitions.get(start + own + end) ?? []);
    const used = definitions.get(token.text);
    if (meant?.constant === undefined || used?.constant === undefined || meant.constant === used.constant) continue;
    const twin = header.registers.find(
      (each) => each.definition !== definition && each.kind === "address" && each.number === declared.number,
    );
    if (!twin) continue;
    return {
      at: definition.range,
      message: `${definition.name} is built from ${used.name} and not from ${meant.name}, so it is the same as ${twin.definition.name}.`,
      fixes: [fix(`Use ${meant.name}`, [replace(token, meant.name)])],
      related: [definedHere(meant)],
    };
  }
  return undefined;
}

export function* copiedPlace(definition: Definition, header: Header): Generator<Report> {
  const report = sameAsLast(definition, header) ?? ofOtherParts(definition, header) ?? leavesGap(definition, header);
  if (report) yield report;
}
