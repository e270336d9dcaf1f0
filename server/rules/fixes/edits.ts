import { textOf, type Range } from "../../c/lines";
import { writtenRangeOf } from "../../c/preprocess/origin";
import type { Token } from "../../c/preprocess/token";
import { macrosOf, outerSpan, type Value } from "../../c/semantics/value";
import { narrowestSpan, widestSpan } from "../../c/semantics/written";
import type { Operand } from "../../registers/access/model";
import type { Edit, Fix } from "../rule";

/** Fixes touch only what the user wrote. Where a macro's body would have to change, there is no fix. */

/** The text that gives exactly this value. */
export function written(value: Value): Range | undefined {
  const span = narrowestSpan(value);
  return span && writtenRangeOf(span);
}

/** The same, with any brackets that the user put around it. */
export function withBrackets(value: Value): Range | undefined {
  const span = widestSpan(value);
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
  const range = withBrackets(value);
  if (!range) return undefined;
  const text = textOf(range);
  const isLoose = ["binary", "conditional", "assign"].includes(value.kind);
  const macroHasBrackets = macrosOf(value).length > 0 && value.brackets > 0;
  const hasBrackets = range.start !== written(value)?.start && text.startsWith("(");
  return !isLoose || macroHasBrackets || hasBrackets ? text : `(${text})`;
}

/** An lvalue's text, if to write it a second time has no effect of its own. */
export function repeatableText(place: Value): string | undefined {
  const text = textOfValue(place);
  return text && !/\+\+|--|\w\(/.test(text) ? text : undefined;
}

/** The token of an operand's name, if the user wrote that very name. */
function nameToken({ value, site, named }: Operand): Token | undefined {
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

export function addComplement(value: Value): Fix | undefined {
  const text = operandText(value);
  return fix("Add ~", [replace(withBrackets(value), text && `~${text}`)]);
}
