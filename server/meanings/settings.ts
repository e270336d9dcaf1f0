import { memoize } from "../../base/memoize";
import { maskOf, sameBits } from "../../svd/bits";
import type { Phrasing } from "../registers/facts/families/notation";
import { isSpelledAs, ownMask, placedEntriesOf, type PlacedEntry } from "../registers/facts/families/place";
import type { Register } from "../registers/register";
import { interruptSettingsOf } from "./interrupts";
import { settingOf, settingOfField, type Setting } from "./setting";

/** What the device knows that a pin's function or a DMA channel's request stands for. It differs between instances. */
function signalsOf({ place: [piece] }: PlacedEntry, { svd: [svd], address, guessed }: Register): Phrasing[] {
  const isCertain = piece && svd && svd.address === address && !guessed;
  const field = isCertain ? svd.fields.find((each) => each.selects && sameBits(each, piece)) : undefined;
  return (field?.enumeratedValues ?? []).flatMap(({ value, name }) => {
    if (value === undefined) return [];
    const texts =
      field?.selects?.kind === "pin-function"
        ? { short: `${name} (AF${value})`, long: `% becomes ${name} (AF${value})` }
        : { short: name, long: `serves the request ${name}` };
    return { from: value, to: value, ...texts };
  });
}

function settingOfEntry(entry: PlacedEntry, register: Register): Setting {
  const mask = ownMask(entry.place);
  const same = register.fields.filter((field) => maskOf(field) === mask);
  const field = same.find(({ name }) => isSpelledAs(entry, name)) ?? (entry.layout ? undefined : same[0]);
  const name = (entry.place.length === 1 ? field?.name : undefined) ?? entry.names[0] ?? "";
  const phrasings = [...entry.phrasings, ...signalsOf(entry, register)];
  return settingOf(name, entry.place, field, { ...entry, phrasings });
}

/** Those with words of their own, then the fields that they leave. Those of alternate layouts overlap. */
export const settingsOf = memoize((register: Register): readonly Setting[] => {
  const interrupts = interruptSettingsOf(register);
  if (interrupts.length > 0) return interrupts;
  const worded = placedEntriesOf(register).map((entry) => settingOfEntry(entry, register));
  const { name, size, onWrite } = register;
  if (onWrite && worded.length + register.fields.length === 0)
    return [{ ...settingOf(name, [{ lsb: 0, width: size }]), onWrite: onWrite.value }];
  // Some headers number the bits of a counter, as in `OCR0A_3`.
  const fields = register.fields.filter(({ name }) => !/^\d+$/.test(name));
  const covered = worded.reduce((all, { mask }) => all | mask, 0n);
  return [...worded, ...fields.filter((field) => (maskOf(field) & covered) === 0n).map(settingOfField)];
});
