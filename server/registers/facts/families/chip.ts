import { best, unique } from "../../../../base/lists";
import { memoize, once } from "../../../../base/memoize";
import type { Device } from "../../../../svd/model";
import type { Segment } from "../../../c/segment";
import type { Definitions } from "../../headers/definitions";
import { hasTable } from "./family";

/** What a translation unit knows of the chip as a whole. */
export interface Chip {
  readonly definitions: Definitions;
  readonly devices: readonly Device[];
  /** Nothing in the project says which chip it is, so the headers may be those of another. */
  readonly isGuessed?: boolean;
  /** The unit is built for one series of chips, and the description is of another. */
  isMisdescribed?(): boolean;
  /** As `STM32F407XX` or `ATMEGA328P`, if it is of a family that has a table. */
  part(): string | undefined;
}

/** As defines, include guards, headers and devices spell a part. */
const PART =
  /^(?:_*(STM32F10X(?:_(?:CL|[LMHX]D(?:_VL)?)\b)?|STM32[A-Z]+\d[A-Z\d]*)|(?:__AVR_)?(AT(?:MEGA|TINY|90[A-Z]+)\d[A-Z\d]*))/i;
/** As in `STM32F4`. */
const SERIES_LENGTH = 7;

export function partsIn(names: readonly string[]): string[] {
  return names.flatMap((name) => PART.exec(name)?.slice(1).join("").replaceAll("_", "").toUpperCase() ?? []);
}

const partsDefinedIn = memoize(({ macros }: Segment) =>
  partsIn(
    macros.changes.flatMap((change) =>
      change.directive === "defines" ? change.family : change.directive === "define" ? change.name : [],
    ),
  ),
);

const partsIncludedIn = memoize(({ preprocessor }: Segment) =>
  partsIn([...preprocessor.reader.included].map(({ path }) => path.replace(/.*[\\/]/, ""))),
);

/** The most precise name in the first group that names one series, or in a later one of the same series. */
function partAmong(groups: readonly (readonly string[])[]): string | undefined {
  const seriesOf = (part: string): string => (part.startsWith("AT") ? part : part.slice(0, SERIES_LENGTH));
  const [series] = groups.map((parts) => unique(parts.map(seriesOf))).find(({ length }) => length === 1) ?? [];
  const parts = groups.flat().filter((part) => seriesOf(part) === series && hasTable(part));
  return best(parts, (part) => part.replace(/(?<=\d.*)X/g, "").length)[0];
}

export const chipOf = memoize(({ definitions, devices }: Omit<Chip, "part">): Chip => {
  const { segments, unit } = definitions;
  const part = once(() => {
    const evident = partAmong([
      segments.flatMap(partsDefinedIn),
      partsIn(devices.map(({ name }) => name)),
      segments.flatMap(partsIncludedIn),
    ]);
    // To ask the project costs a look at its build files, so that is left for when the unit names no model.
    if (evident && evident.replace(/X+$/, "").length > SERIES_LENGTH) return evident;
    return partAmong([evident ? [evident] : [], partsIn([unit.preprocessor.flags.part?.() ?? ""])]);
  });
  const isMisdescribed = once(() => {
    const [built, described] = [segments.flatMap(partsDefinedIn), partsIn(devices.map(({ name }) => name))];
    const areAlike = (a: string, b: string): boolean => a.slice(0, SERIES_LENGTH) === b.slice(0, SERIES_LENGTH);
    return built.length > 0 && described.length > 0 && !built.some((a) => described.some((b) => areAlike(a, b)));
  });
  return { definitions, devices, isMisdescribed, isGuessed: unit.preprocessor.flags.isChipGuessed, part };
});
