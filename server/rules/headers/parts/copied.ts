import { memoize } from "../../../../base/memoize";
import { formatHex } from "../../../../svd/bits";
import { macrosOf } from "../../../c/semantics/value";
import { splitSuffix } from "../../../registers/headers/constants/families";
import type { Definition } from "../../../registers/headers/definitions";
import { BASE_NAME, OFFSET_NAME } from "../../../registers/names/spellings";
import { namesIn } from "../../evidence/header/declared";
import type { Header } from "../../evidence/header/header";
import { isAlias } from "../../evidence/header/placement";
import { fix, replace } from "../../fixes/edits";
import { definedHere } from "../../related";
import type { Report } from "../../rule";

/** Lines of a header that were copied from a neighbour and only half changed. They need no SVD. */

const MOST_LINKS = 4;

const placesOf = memoize(({ registers }: Header) => new Map(registers.map((each) => [each.definition, each])));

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
      (each) => each !== declared && each.kind === "address" && each.number === declared.number,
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

/** For wrong-address. */
export function* copiedPlace(definition: Definition, header: Header): Generator<Report> {
  const report = sameAsLast(definition, header) ?? ofOtherParts(definition, header);
  if (report) yield report;
}

/** For duplicate-mask: `BOTH (A | A)`. */
export function* repeatedName({ macro, constant, name, range }: Definition): Generator<Report> {
  const body = (constant && macro?.replacement.body.filter(({ text }) => text !== "(" && text !== ")")) || [];
  const links = body.filter((_, i) => i % 2 === 0);
  if (body.some(({ text }, i) => i % 2 === 1 && text !== "|")) return;
  const repeated = links.find(
    ({ text, kind }, i) => kind === "name" && links.findIndex((each) => each.text === text) < i,
  );
  // In a long list a repeat does no harm, and seldom stands for another name.
  if (repeated && links.length <= MOST_LINKS)
    yield { at: range, message: `${name} has ${repeated.text} twice. Another constant may have been meant.` };
}

/** For mask-as-shift and position-as-mask: `X_Pos` as a second name for a mask, or `X_Msk` for a position. */
export function* misnamed(
  definition: Definition,
  { registerMap }: Header,
  clue: "position" | "mask",
): Generator<Report> {
  const split = splitSuffix(definition.name);
  const { value } = definition;
  const used = value && split?.clue === clue && !split.weak && isAlias(definition) ? macrosOf(value) : [];
  const constant = used
    // A field's own name may end like a suffix.
    .map(({ macro }) =>
      macro.name.startsWith(definition.name) ? undefined : registerMap.ownerOf(macro.name)?.constant,
    )
    .find((each) => each?.role === (clue === "mask" ? "position" : "mask") && !each.guessed);
  if (!constant) return;
  yield {
    at: definition.range,
    message: `${definition.name} is named as a ${clue}, but ${constant.name} is the ${constant.role} of ${constant.fieldName}.`,
    related: [definedHere(constant)],
  };
}
