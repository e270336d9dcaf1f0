import { best, unique } from "../../../base/lists";
import { memoize } from "../../../base/memoize";
import type { Device, Peripheral, Register } from "../../../svd/model";
import { keyOf, leadingRuns, prefixesOf, typeWords, withoutNumber } from "../names/words";
import { kindNamesOf, nameLikeness, namesOfRegister, peripheralsCalled } from "./svd-lookup";

/** Ties the stems of a header's constants to the SVD's names. */

/** What may stand before a register's name: first the names that are surely its peripheral's, then shorter ones. */
export function rankedPrefixes(
  typeNames: readonly string[],
  instanceNames: readonly string[],
  svd: readonly Register[],
): string[][] {
  const peripherals = unique(svd.map(({ peripheral }) => peripheral));
  const runs = [...typeNames, ...instanceNames].map((name) => leadingRuns(typeWords(name)));
  // `SysTick` is two words, and one in `SysTick_CTRL_ENABLE_Msk`.
  const unsplit = [...typeNames, ...instanceNames].map((name) => typeWords(name.toUpperCase()).join("_"));
  const sure = [
    ...runs.map(([whole = ""]) => whole),
    ...unsplit,
    ...instanceNames.map(keyOf),
    ...peripherals.flatMap(({ name, headerStructName }) => [name, headerStructName ?? name]).map(keyOf),
  ];
  const shorter = unique(
    [...runs.flat(), ...peripherals.flatMap(kindNamesOf)].flatMap((name) => [name, withoutNumber(name)]),
  );
  const byLength = (length: number): string[] =>
    shorter.filter((name) => Math.min(3, name.split("_").length) === length);
  return [unique(sure), byLength(3), byLength(2), byLength(1)];
}

/** A register's own names, and those with its number left out or written as a letter, as in `DMA_SxCR`. */
export function registerNames(
  own: readonly string[],
  svd: readonly Register[],
): { exact: string[]; general: string[] } {
  const exact = unique([
    ...own.map((name) => keyOf(name).replaceAll(".", "_")),
    ...svd.flatMap((each) => namesOfRegister(each).flatMap((name) => [name, name.replace(/_(\d+)(?=_|$)/g, "$1")])),
  ]);
  const general = exact.flatMap((name) =>
    ["X", "N", ""].map((letter) => name.replace(/\d+/, letter).replace(/_$|_(?=_)/g, "")),
  );
  // `CAP1xCR` stands for one register of each unit, and its constants may leave the letter out.
  const unlettered = own.map((name) => keyOf(name.replace(/(?<=[A-Z\d])[xyn](?![a-z])/g, "")).replaceAll(".", "_"));
  return { exact, general: unique([...general, ...unlettered]).filter((name) => name !== "" && !exact.includes(name)) };
}

const generalNamesOf = memoize((register: Register) => registerNames([], [register]).general);
const searched = memoize<readonly Device[], Map<string, Register[][]>>(() => new Map());

/** The alternate layouts of the register with this name. */
function layoutsNamed({ registers }: Peripheral, name: string): Register[] {
  const alike = registers.filter(
    (each) => nameLikeness(each, name) >= 2 || each.name.toUpperCase().startsWith(`${name}_`),
  );
  const alternates = best(alike, (each) => nameLikeness(each, name));
  return alternates.every(({ offset }) => offset === alternates[0]?.offset) ? alternates : [];
}

function search(devices: readonly Device[], stem: string): Register[][] {
  for (const prefix of prefixesOf(stem)) {
    const name = stem.slice(prefix.length + 1);
    const [exact, ofKind] = [peripheralsCalled(devices, [prefix], true), peripheralsCalled(devices, [prefix], false)];
    const found = (exact.length > 0 ? exact : ofKind)
      .map((each) => layoutsNamed(each, name))
      .filter(({ length }) => length > 0);
    if (found.length > 0) return found;
    // `DMA_SxCR` and `DMA_SCR` stand for `S0CR`, `S1CR` and so on.
    const numbered = ofKind[0]?.registers.filter((each) => generalNamesOf(each).includes(name)) ?? [];
    if (numbered.length > 1) return numbered.map((each) => [each]);
  }
  return [];
}

/** The SVD's registers that a stem such as `USART_CR1` may mean: a list of alternate layouts for each instance. */
export function svdWithStem(devices: readonly Device[], stem: string): Register[][] {
  const found = searched(devices).get(stem) ?? search(devices, stem);
  searched(devices).set(stem, found);
  return found;
}
