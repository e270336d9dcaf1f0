import { macroName } from "../builds/build";
import type { Context } from "../context";
import type { Clues } from "./clues";
import { fit, isKnownPart, looksLikePart, partName, precision } from "./part-names";
import { best } from "./ranking";

export interface Part {
  /** In the form of `partName`. It may be a whole line of parts, as `STM32F407XX` is. */
  readonly name: string;
  /** The file that names it, or a few words. */
  readonly origin: string;
}

/** The most trusted part number, made as precise as the lesser ones that agree with it allow. */
export function partOf(context: Context, { stated, shown }: Pick<Clues, "stated" | "shown">): Part | undefined {
  if (context.device) return context.device;
  const known = [...stated, ...shown].map((group) => group.filter(isKnownPart));
  const groups = known.flat().length > 0 ? known : stated.map((group) => group.filter(looksLikePart));
  const group = groups.find((each) => each.length > 0) ?? [];
  const [first] = best(group, precision);
  if (first === undefined) return undefined;
  // Headers of several parts side by side say nothing, while a build may well name one part in two ways.
  if (!stated.flat().includes(first) && group.some((other) => fit(first, other) === 0)) return undefined;
  const refinement = new RegExp(`^${first.replace(/X+$/, "").replaceAll("X", ".")}`);
  const [name = first] = best(
    groups.flat().filter((each) => fit(first, each) > 0 && refinement.test(each)),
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
