import { macroName } from "../builds/build";
import { type Choice, isDeviceChoice, namesOf, type Option } from "../includes/choices";
import type { Survey } from "../includes/survey";
import { bestFit, isKnownPart, isOtherPart, looksLikePart, partName, precision } from "./part-names";
import { best, narrow } from "./ranking";

/** A define that nothing states, which the headers need. */
export interface InferredDefine {
  readonly macro: string;
  /** The header that tests for it. */
  readonly testedIn: string;
  /** True if nothing in the project speaks for it over the other options. */
  readonly isGuess: boolean;
  /** The options that were left to choose from. */
  readonly among: readonly Option[];
}

export interface Evidence {
  /** Part numbers, the most trusted group first. */
  readonly groups: readonly (readonly string[])[];
  /** Part numbers that are good only for a guess. */
  readonly hints: () => readonly string[];
  readonly defines: readonly string[];
  readonly isAvailable: (option: Option) => boolean;
}

/** The define for the first open choice that one of the groups of clues settles, or that has to be settled somehow. */
export function inferDefine({ choices, tested }: Survey, evidence: Evidence): InferredDefine | undefined {
  const { groups, hints, defines, isAvailable } = evidence;
  const taken = choices.flatMap((choice) =>
    choice.taken && isDeviceChoice(choice) ? partName(choice.taken.macro) : [],
  );
  const hasPart = taken.length > 0 || defines.some((define) => looksLikePart(partName(macroName(define))));
  const trusted = best(groups.find((group) => group.some(isKnownPart))?.filter(isKnownPart) ?? [], precision);
  // A lesser clue, such as a family's header, fits options that are plainly other parts'.
  const isPossible = (option: Option): boolean => !isOtherPart(namesOf(option), trusted);
  const firstOf = (among: readonly Option[]): InferredDefine | undefined => {
    const isGuess = among.some(({ branch }) => branch !== among[0]?.branch);
    const [first = among[0]] = isGuess
      ? narrow(
          among,
          hints().map((hint) => scoreBy([hint])),
        )
      : [];
    return first && { macro: first.macro, testedIn: first.from, isGuess, among };
  };

  for (const { options, isRequired } of choices.filter(({ taken }) => !taken)) {
    const fitting = narrow(options.filter(isPossible), groups.map(scoreBy));
    const inferred = firstOf(fitting.some(isAvailable) ? fitting.filter(isAvailable) : fitting);
    if (inferred && (isRequired || !inferred.isGuess || !hasPart)) return inferred;
  }

  // Generated projects often hold the header of their own device and no other.
  const needed = choices.find((choice) => choice.isRequired && isDeviceChoice(choice));
  if (needed) {
    const inferred = needed.taken ? undefined : firstOf(needed.options.filter(isAvailable));
    // No option fits, so where the part is known, any would be another chip's.
    const isKnown = hasPart || groups[0]?.some(isKnownPart);
    return inferred?.isGuess && (isKnown || inferred.macro.includes("=")) ? undefined : inferred;
  }

  // Some SDKs have no header that picks the device, and test for it wherever parts differ.
  const [parts = []] = groups.filter((clues) => clues.length > 0);
  return firstOf(tested.filter(({ macro }) => parts.includes(partName(macro))).slice(0, 1));
}

const scoreBy = (clues: readonly string[]) => (option: Option) => bestFit(clues, namesOf(option));

/** The lesser defines without those that would make the headers pick something else than the stated ones ask for. */
export function withoutRivals(
  lesser: readonly string[],
  stated: readonly string[],
  choices: readonly Choice[],
): string[] {
  const statedNames = new Set(stated.map(macroName));
  const rivals = choices.flatMap(({ options }) => {
    const wanted = options.find(({ macro }) => statedNames.has(macro));
    return wanted ? options.filter(({ branch }) => branch !== wanted.branch).map(({ macro }) => macro) : [];
  });
  return lesser.filter((define) => !statedNames.has(macroName(define)) && !rivals.includes(macroName(define)));
}
