import type { Build } from "../builds/build";
import { type Context, saidBy } from "../context";
import { isDeviceChoice, namesOf } from "../includes/choices";
import type { Survey } from "../includes/survey";
import type { Equipment } from "../toolchains/equip";
import type { InferredDefine } from "./device-define";
import { looksLikePart, partName } from "./part-names";

/** The project builds for several chips, and nothing says for which. */
export interface Doubt {
  /** What the code is read for meanwhile. */
  readonly guess?: string;
  readonly parts: readonly string[];
  /** The file that leaves the choice open. */
  readonly file?: string;
}

/** The build that leaves the choice of a part open, if the user has named none. */
export function openBuild(context: Context): Build | undefined {
  return context.device || context.setAside ? undefined : saidBy(context).find(({ offered }) => offered.length > 1);
}

export function doubtOf(
  context: Context,
  { choices }: Survey,
  inferred: readonly InferredDefine[],
  { isGuess, part, toolchain }: Equipment,
): Doubt | undefined {
  if (context.setAside) return undefined;
  if (isGuess) return { guess: part, parts: [...new Set([part, ...(toolchain?.usual?.parts ?? [])])] };
  const open = openBuild(context);
  if (open) return { guess: open.parts[0], parts: open.offered, file: open.file };

  const guess = inferred.find((each) => each.isGuess);
  const options =
    guess?.among ?? choices.find((each) => each.isRequired && !each.taken && isDeviceChoice(each))?.options;
  // Where the part is known and the headers have no option for it, asking again would not help.
  if (!options || (!guess && context.device)) return undefined;
  const parts = [...new Set(options.flatMap((option) => namesOf(option).slice(0, 1)).filter(looksLikePart))];
  return { guess: guess?.macro, parts, file: options[0]?.from };
}

/** The parts of a family that the source's folder is named after come first. */
export function likeliestFirst(doubt: Doubt, folder: string): Doubt {
  const names = folder
    .split("/")
    .map(partName)
    .filter((name) => /\d/.test(name));
  const isNear = (part: string): number => Number(names.some((name) => part.startsWith(name)));
  return { ...doubt, parts: doubt.parts.toSorted((a, b) => isNear(b) - isNear(a)) };
}
