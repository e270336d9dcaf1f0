import type { Segment } from "../../c/segment";
import type { Chip } from "../chip/chip";
import library from "../library.json";

/** The frequency that the clock tree starts from. */
export interface Crystal {
  /** As `HSE`. */
  readonly name: string;
  /** In Hz. */
  readonly frequency: number | undefined;
  /** The macro or the file that gives it. */
  readonly origin: string | undefined;
  /** Only a library's stand-by gives the macro: the build has a value that was not found, or none. */
  readonly isFallback?: boolean;
}

const FALLBACK = new RegExp(library.fallbackClockHeaders);

function frequencyIn(unit: Segment, name: string): number | undefined {
  const macro = unit.macros.get(name);
  const body = macro?.replacement.body.map(({ text }) => text).join("") ?? "";
  const frequency = Number((macro && unit.valueOf(macro)?.constant) ?? body.replace(/[()]/g, ""));
  return frequency > 0 ? frequency : undefined;
}

/** Where the program's sources disagree about it, it is not known. */
export function crystalOf(
  { family: { source } }: Chip,
  units: readonly Segment[],
  stated: number | undefined,
): Crystal {
  const name = source?.name ?? "crystal";
  if (stated && source?.isCrystal) return { name, frequency: stated, origin: "reglens.json" };
  for (const macro of source?.macros ?? []) {
    const defining = units.filter((unit) => frequencyIn(unit, macro));
    const isFallback = (unit: Segment): boolean => FALLBACK.test(unit.macros.get(macro)?.source.path ?? "");
    if (defining.length > 0 && defining.every(isFallback))
      return { name, frequency: undefined, origin: undefined, isFallback: true };
    // A vendor's source may have a fallback of its own, which says nothing of the board.
    const surest = defining.filter((unit) => unit.macros.get(macro)?.source !== unit.file || unit === units[0]);
    const [frequency, other] = new Set(surest.map((unit) => frequencyIn(unit, macro)));
    if (frequency && !other) return { name, frequency, origin: macro };
  }
  return { name, frequency: undefined, origin: undefined };
}
