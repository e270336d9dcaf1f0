import { LIMITS } from "../limits";
import { foldSpace } from "../text";

/** The files are taken as they come: whatever has the wrong type counts as absent. */

export type Json = Readonly<Record<string, unknown>>;

export function objectOf(value: unknown): Json {
  return typeof value === "object" && value !== null ? (value as Json) : {};
}

export function listOf(value: unknown): Json[] {
  return Array.isArray(value) ? value.map(objectOf) : [];
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? foldSpace(value) : "";
}

export function nameOf(value: unknown): string {
  return textOf(value).slice(0, LIMITS.nameLength);
}

export function countOf(value: unknown): number | undefined {
  return typeof value === "number" && Number.isSafeInteger(value) && value >= 0 ? value : undefined;
}
