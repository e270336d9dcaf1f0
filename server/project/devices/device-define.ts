import { macroName } from "../builds/build";
import { type Choice, headerName, type Option } from "../includes/survey";
import { best, bestFit, looksLikePart, partName } from "./part-names";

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
  choices: readonly Choice[],
  groups: readonly (readonly string[])[],
  isAvailable: (option: Option) => boolean,
): InferredDefine | undefined {
  const open = choices.filter(({ taken }) => !taken);
  const inferred = ({ macro, from }: Option, isGuess: boolean): InferredDefine => ({ macro, testedIn: from, isGuess });
  for (const { options } of open) {
    const fitting = groups.reduce<readonly Option[]>((left, clues) => {
      const better = best(left.length > 0 ? left : options, (option) => bestFit(clues, namesOf(option)));
      return better.length > 0 ? better : left;
    }, []);
    const option = fitting.find(isAvailable) ?? fitting[0];
    if (option) return inferred(option, false);
  }

  // Generated projects often hold the header of their own device and no other.
  const needed = choices.find((choice) => choice.isRequired && isDeviceChoice(choice));
  const available = needed && !needed.taken ? needed.options.filter(isAvailable) : [];
  const [first] = available;
  return (
    first &&
    inferred(
      first,
      available.some(({ branch }) => branch !== first.branch),
    )
  );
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
