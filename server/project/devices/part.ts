import { macroName } from "../builds/build";
import type { Context } from "../context";
import { type Clues, type Part, statedDevice } from "./clues";
import { fit, looksLikePart, partName } from "./part-names";
import { best } from "./ranking";

const precision = (name: string): number => name.replace(/(?<=\d.*)X/g, "").length;

/** The most trusted part number, made as precise as the lesser clues that agree with it allow. */
export function partOf(context: Context, { stated, seen }: Clues): Part | undefined {
  const named = statedDevice(context);
  if (named) return named;
  const groups = [...stated, ...seen].map((group) => group.filter(looksLikePart));
  const [first] = best(groups.find((group) => group.length > 0) ?? [], precision);
  if (first === undefined) return undefined;
  const refines = (name: string): boolean => new RegExp(`^${first.replace(/X+$/, "").replaceAll("X", ".")}`).test(name);
  const [name = first] = best(
    groups.flat().filter((each) => fit(first, each) > 0 && refines(each)),
    precision,
  );
  return { name, origin: originOf(context, name) };
}

function originOf({ statements, builds, markers }: Context, name: string): string {
  const names = (written: readonly string[] = []): boolean =>
    written.some((each) => partName(macroName(each)) === name);
  return (
    statements.find(({ define }) => names(define))?.origin ??
    [...builds, ...markers].find(({ parts, defines }) => names(parts) || names(defines))?.file ??
    "the names of its files"
  );
}
