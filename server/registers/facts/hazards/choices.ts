import { memoize } from "../../../../base/memoize";
import type { ReadChoice } from "../../../../protocol/devices";
import { glob } from "../hints";

/** `neverRead` and `alwaysRead` of reglens.json. */
export type ReadLists = Readonly<Record<ReadChoice["list"], readonly string[]>>;

export const NO_CHOICES: ReadLists = { neverRead: [], alwaysRead: [] };

interface Entry {
  readonly list: ReadChoice["list"];
  readonly pattern: RegExp;
  readonly isWild: boolean;
  readonly isRegister: boolean;
}

/** The most specific first: a register before a peripheral, and a name before a pattern. In a tie, "never" wins. */
const entriesOf = memoize((lists: ReadLists): Entry[] =>
  (["neverRead", "alwaysRead"] as const)
    .flatMap((list) =>
      lists[list].map((text) => ({
        list,
        pattern: glob(text),
        isWild: /[*{]/.test(text),
        isRegister: text.includes("."),
      })),
    )
    .sort((a, b) => Number(b.isRegister) - Number(a.isRegister) || Number(a.isWild) - Number(b.isWild)),
);

/** For a peripheral, or for the register of it that has this path. */
export function choiceFor(lists: ReadLists, peripheral: string, path?: string): ReadChoice | undefined {
  const outsideClusters = `${peripheral}.${path?.split(".").at(-1)}`;
  const entry = entriesOf(lists).find(({ pattern, isWild, isRegister }) =>
    isRegister ? path && (pattern.test(path) || (isWild && pattern.test(outsideClusters))) : pattern.test(peripheral),
  );
  return entry && { list: entry.list, isOwn: !entry.isWild && entry.isRegister === (path !== undefined) };
}
