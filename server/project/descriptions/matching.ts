import { best, unique } from "../../../base/lists";
import { fit, partName } from "../devices/part-names";

/** A description is used without a second look, so a part matches it more strictly than it fits a file nearby. */

const MOST_NAMED = 8;

/** Whether `general` is the part or stands for it, as RP2350 does for RP2350A and XMC45XX for XMC4500. */
export function covers(general: string, part: string): boolean {
  if (general === part) return true;
  const stem = general.replace(/X+$/, "");
  const pattern = stem.replace(/(?<=\d.*)X/g, ".");
  // ESP32C6 is no name for ESP32C61.
  const ending = stem === general && /\d$/.test(stem) ? String.raw`(?!\d)` : "";
  return fit(part, general) > 0 && new RegExp(`^${pattern}${ending}`).test(part);
}

/**
 * The item that has the part's name, else the closest that stands for it, else one that the part stands for. Throws
 * if that leaves several whose descriptions, which `keyOf` tells apart, differ.
 */
export function matching<T>(
  part: string,
  items: readonly T[],
  nameOf: (item: T) => string,
  keyOf: (item: T) => string = (item) => partName(nameOf(item)),
): T | undefined {
  const named = items.map((item) => ({ item, name: partName(nameOf(item)) }));
  const general = named.filter(({ name }) => covers(name, part));
  const closest = best(general, ({ name }) => (name === part ? Infinity : name.replaceAll("X", "").length));
  const found = (general.length > 0 ? closest : named.filter(({ name }) => covers(part, name))).map(({ item }) => item);
  if (unique(found.map(keyOf)).length > 1) throw severalParts(part, found.map(nameOf));
  return found[0];
}

function severalParts(part: string, all: readonly string[]): Error {
  const names = unique(all);
  const listed = names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? " and more" : "");
  return new Error(`${part} stands for parts with different descriptions; name one of ${listed}`);
}
