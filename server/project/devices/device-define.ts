import { macroName } from "../builds/build";
import { type Choice, headerName, type Option, type Survey } from "../includes/survey";
import { bestFit, looksLikePart, partName } from "./part-names";
import { narrow } from "./ranking";

/** A define that nothing states, which the headers need. */
export interface InferredDefine {
  readonly macro: string;
  /** The header that tests for it. */
  readonly testedIn: string;
  /** True if nothing in the project speaks for it over the other options. */
  readonly isGuess: boolean;
}

export const namesOf = (option: Option): string[] => [partName(option.macro), partName(headerName(option))];

export const isDeviceChoice = ({ options }: Choice): boolean =>
  options.some(({ macro }) => looksLikePart(partName(macro)));

/** The define for the first open choice that one of the groups of clues settles, or that has to be settled somehow. */
export function inferDefine(
  { choices, tested }: Survey,
  groups: readonly (readonly string[])[],
  isAvailable: (option: Option) => boolean,
): InferredDefine | undefined {
  const scores = groups.map((clues) => (option: Option) => bestFit(clues, namesOf(option)));
  for (const { options } of choices.filter(({ taken }) => !taken)) {
    const fitting = narrow(options, scores);
    const inferred = firstOf(fitting.some(isAvailable) ? fitting.filter(isAvailable) : fitting);
    if (inferred) return inferred;
  }

  // Generated projects often hold the header of their own device and no other.
  const needed = choices.find((choice) => choice.isRequired && isDeviceChoice(choice));
  if (needed) return needed.taken ? undefined : firstOf(needed.options.filter(isAvailable));

  // Some SDKs have no header that picks the device, and test for it wherever parts differ.
  const [parts = []] = groups.filter((clues) => clues.length > 0);
  return firstOf(tested.filter(({ macro }) => parts.includes(partName(macro))).slice(0, 1));
}

function firstOf([first, ...others]: readonly Option[]): InferredDefine | undefined {
  if (!first) return undefined;
  return { macro: first.macro, testedIn: first.from, isGuess: others.some(({ branch }) => branch !== first.branch) };
}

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
