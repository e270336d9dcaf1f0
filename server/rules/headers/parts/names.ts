import { macrosOf } from "../../../c/semantics/value";
import { splitSuffix } from "../../../registers/headers/constants/families";
import type { Definition } from "../../../registers/headers/definitions";
import type { Header } from "../../evidence/header/header";
import { isAlias } from "../../evidence/header/placement";
import { definedHere } from "../../related";
import type { Report } from "../../rule";

/** Macros that are made of the wrong names. */

const MOST_LINKS = 4;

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
