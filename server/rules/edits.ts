import { textOf, type Range } from "../c/lines";
import { isWrittenWhole, writtenRangeOf } from "../c/preprocess/origin";
import type { Token } from "../c/preprocess/token";
import { macrosOf, outerSpan, type Value } from "../c/semantics/value";
import type { Operand } from "../registers/access/model";
import type { Edit, Fix } from "./rule";

/** Fixes touch only what the user wrote. Where a macro's body would have to change, there is no fix. */

/** The text that gives exactly this value; with `outer`, with any brackets that the user put around it. */
export function written(value: Value, outer = false): Range | undefined {
  const spans = Array.from({ length: value.brackets + 1 }, (_, pairs) => ({
    tokens: value.tokens,
    first: value.first - pairs,
    last: value.last + pairs,
  }));
  const span = (outer ? spans.toReversed() : spans).find(isWrittenWhole);
  return span && writtenRangeOf(span);
}

/** The smallest range that the user wrote and that holds the value. */
export function rangeOfValue(value: Value): Range {
  return written(value) ?? writtenRangeOf(outerSpan(value));
}

export function textOfValue(value: Value): string | undefined {
  const range = written(value);
  return range && textOf(range).replace(/\s+/g, " ");
}

/** The text with brackets around it, unless it binds tightly enough without. */
export function operandText(value: Value): string | undefined {
  const range = written(value, true);
  const isTight =
    !["binary", "conditional", "assign"].includes(value.kind) || (macrosOf(value).length > 0 && value.brackets > 0);
  const text = range && textOf(range);
  return text && (isTight || (range.start !== written(value)?.start && text.startsWith("(")) ? text : `(${text})`);
}

/** The token of an operand's name, if the user wrote that very name. */
export function nameToken({ value, site, named }: Operand): Token | undefined {
  const token =
    macrosOf(value).find(({ macro }) => macro.name === named?.constant.name)?.name ??
    (value.kind === "name" ? value.token : undefined);
  return token && site === value && !token.origin && textOf(token) === named?.constant.name ? token : undefined;
}

export function replace(range: Range | Token | undefined, text: string | undefined): Edit | undefined {
  return range && text !== undefined && !("origin" in range && range.origin)
    ? { start: range.start, end: range.end, text }
    : undefined;
}

/** Nothing, unless every edit can be made. */
export function fix(title: string, edits: readonly (Edit | undefined)[], certain = false): Fix | undefined {
  return edits.every((edit) => edit !== undefined) ? { title, edits, certain } : undefined;
}

export function useName(operand: Operand, name: string | undefined, certain = false): Fix | undefined {
  return fix(`Use ${name}`, [replace(nameToken(operand), name)], certain);
}
