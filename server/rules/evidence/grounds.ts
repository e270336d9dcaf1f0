import { maskOf } from "../../../svd/bits";
import type { Chip } from "../../registers/facts/families/chip";
import type { OwnedConstant, Register, Tie } from "../../registers/register";

/** What a finding rests on: a tie or a fact, with how well it is founded. `proof.ts` weighs them. */
export type Ground =
  | { readonly footing: "firm" }
  /** Good for a note, which then gives the `doubt`, a sentence. */
  | { readonly footing: "doubtful"; readonly doubt: string }
  /** Good for a hover, and for no finding. */
  | { readonly footing: "guessed" };

export const FIRM: Ground = { footing: "firm" };
export const GUESSED: Ground = { footing: "guessed" };

export function doubtful(doubt: string): Ground {
  return { footing: "doubtful", doubt };
}

const FOOTINGS: readonly Ground["footing"][] = ["guessed", "doubtful", "firm"];

/** The first of the worst founded. */
export function weakest(grounds: readonly Ground[]): Ground {
  return grounds.reduce((a, b) => (FOOTINGS.indexOf(b.footing) < FOOTINGS.indexOf(a.footing) ? b : a), FIRM);
}

/** That the headers and the description which were read are those of the project's chip. */
export function choiceOf(chip: Chip): Ground {
  if (chip.isMisdescribed?.()) return doubtful("The SVD is of another chip than this file is built for.");
  return chip.isGuessed ? doubtful("The chip is only a guess.") : FIRM;
}

/** That it is this register, and no neighbour or namesake. */
export function identityOf({ guessed }: Pick<Register, "guessed">): Ground {
  return guessed ? GUESSED : FIRM;
}

/** A project's own names may start with that of a register such as `ADC`, and mean something else. */
function isByChance({ constant, register: { path, declaration } }: OwnedConstant): boolean {
  return !/[._]/.test(path) && constant.definition.range.source.path !== declaration?.path;
}

/** The SVD has a field of the constant's name, at its bits, in the register that it stands near. */
function isDescribedThere({ constant: { name, bits }, register }: OwnedConstant): boolean {
  return register.documented.some(
    (field) => field.source === "svd" && maskOf(field) === bits && name.endsWith(`_${field.name}`),
  );
}

const TIES: Readonly<Record<Tie, (owned: OwnedConstant) => Ground>> = {
  name: (owned) => (isByChance(owned) ? GUESSED : FIRM),
  // The chips of a family put the same bit in different registers.
  listing: ({ register }) => choiceOf(register.chip),
  nearness: (owned) => (isDescribedThere(owned) ? choiceOf(owned.register.chip) : GUESSED),
};

/** That a constant belongs to its register. */
export function tieOf(owned: OwnedConstant): Ground {
  return weakest([identityOf(owned.register), TIES[owned.constant.tie](owned)]);
}

/** That a register's fields are all known. A family's table has only some of them. */
export function layoutOf({ fields }: Register): Ground {
  return fields.every(({ source }) => source === "family") ? GUESSED : FIRM;
}
