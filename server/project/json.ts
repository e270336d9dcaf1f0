import { type Node, parse, type ParseError, parseTree } from "jsonc-parser";
import { LIMITS } from "./limits";

export interface ParsedJson {
  readonly tree?: Node;
  readonly errors: readonly ParseError[];
  readonly tooDeep: boolean;
}

/** JSON as people write it: with comments and trailing commas. */
export function parseJsonTree(text: string): ParsedJson {
  if (isTooDeep(text)) return { errors: [], tooDeep: true };
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  return { tree, errors, tooDeep: false };
}

/** As much of the value as can be made out. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return isTooDeep(text) ? undefined : parse(text, [], { allowTrailingComma: true });
  }
}

function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = bracket === "[" || bracket === "{" ? depth + 1 : Math.max(0, depth - 1);
    if (depth > LIMITS.jsonNesting) return true;
  }
  return false;
}

export function asObject(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};
}

export function asArray(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** A string, or the strings of a list. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((item): item is string => typeof item === "string" && item !== "");
}
