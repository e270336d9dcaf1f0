import { memoize } from "../../../base/memoize";
import type { Device, Peripheral, Register } from "../../../svd/model";
import { best, nameLikeness, peripheralsCalled } from "../devices";
import { prefixesOf } from "../words";
import { registerNames } from "./stems";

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
