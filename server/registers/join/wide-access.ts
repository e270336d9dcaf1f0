import { unique } from "../../../base/lists";
import type { Register as SvdRegister } from "../../../svd/model";
import { endOf } from "../../../svd/lookup";
import type { Field, Hints, RegisterFacts } from "../model";
import { factsOf, isReserved } from "./from-svd";
import { combine } from "./merge";

/** A store that is wider than the register at its address reaches every register under it. */

/** The registers that `width` bits cover from these alternates on, if those are more than one. */
export function registersUnder(
  alternates: readonly SvdRegister[],
  width: number | undefined,
): SvdRegister[] | undefined {
  const [first] = alternates;
  if (!first || !width || width > 64 || first.size >= width) return undefined;
  const end = first.offset + width / 8;
  const inside = first.peripheral.registers.filter(
    (each) => each.offset >= first.offset && endOf(each) <= end && !isReserved(each),
  );
  if (inside.some(({ size }) => size === width)) return undefined;
  const covered = [first];
  for (const each of inside.toSorted((a, b) => a.offset - b.offset))
    if (each.offset >= endOf(covered.at(-1) ?? first)) covered.push(each);
  return covered.length > 1 ? covered : undefined;
}

/** `IPR[4]–IPR[7]`. */
export function pathOfAll(firstPath: string, covered: readonly SvdRegister[]): string {
  return `${firstPath}–${covered.at(-1)?.name}`;
}

/** The registers as one word. One with no fields becomes a field. */
export function factsOfAll(covered: readonly SvdRegister[], width: number, hints: Hints): RegisterFacts | undefined {
  const all = covered.map((each) => factsOf(each, hints));
  const names = all.flatMap(({ fields }) => fields.map(({ name }) => name));
  const isAmbiguous = unique(names).length < names.length;
  const fields = covered.flatMap((register, i): Field[] => {
    const facts = all[i] as RegisterFacts;
    const fromStart = (register.offset - (covered[0]?.offset ?? 0)) * 8;
    const lsb = register.peripheral.device.cpu?.endian === "big" ? width - fromStart - register.size : fromStart;
    if (facts.fields.length === 0) return [{ ...facts, lsb, width: register.size, enumeratedValues: [] }];
    return facts.fields.map((field) => ({
      ...field,
      name: isAmbiguous ? `${register.name}_${field.name}` : field.name,
      lsb: lsb + field.lsb,
    }));
  });
  const shared = combine(all, true);
  const note = `This access is ${width} bits wide, and covers ${covered.length} registers.`;
  return (
    shared && {
      ...shared,
      size: width,
      resetValue: undefined,
      fields: fields.sort((a, b) => a.lsb - b.lsb),
      notes: [note],
    }
  );
}
