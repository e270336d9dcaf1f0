import { memoize } from "../../../base/memoize";
import { overlaps } from "../../../svd/bits";
import type * as svd from "../../../svd/model";
import { withBehaviour } from "../facts/behaviour";
import { isCoreDevice } from "../facts/core";
import { namesake } from "../headers/constants/families";
import type { Behaviour, FactSource, Field, Hints, Place, RegisterFacts } from "../model";
import { overruledByCore } from "./disagreements";

const RESERVED = /^_*(?:reserved|rsvd)[\d_[\]]*$/i;
const NO_HINTS: Hints = {};

const factsUnder = memoize((hints: Hints) =>
  memoize((register: svd.Register): RegisterFacts => {
    const { peripheral, path, array } = register;
    return withBehaviour(withArchitecture(register), {
      device: peripheral.device.name,
      peripherals: [peripheral.name, ...(peripheral.groupName ? [peripheral.groupName] : [])],
      registers: [path.slice(peripheral.name.length + 1), ...(array ? [array.name] : [])],
      hints,
    });
  }),
);

/** What the SVD, its prose and the hints say of a register. */
export function factsOf(register: svd.Register, hints: Hints): RegisterFacts {
  return factsUnder(Object.keys(hints).length === 0 ? NO_HINTS : hints)(register);
}

/** Some files list their gaps as fields or registers. */
export function isReserved({ name }: { readonly name: string }): boolean {
  return RESERVED.test(name);
}

function withArchitecture(register: svd.Register): RegisterFacts {
  const own = markupOf(register);
  const overruled = overruledByCore(register);
  if (!overruled) return own;
  const { fields } = markupOf(overruled.core);
  const extras = own.fields.filter(
    (field) => !namesake(fields, field.name) && !fields.some((each) => overlaps(each, field)),
  );
  return { ...own, fields: [...fields, ...extras].sort((a, b) => a.lsb - b.lsb), notes: [overruled.note] };
}

function markupOf(register: svd.Register): RegisterFacts {
  const { device } = register.peripheral;
  const source = isCoreDevice(device) ? "core" : "svd";
  const placeOf = ({ position }: svd.Element): Place | undefined =>
    source === "svd" ? { path: device.file, ...position } : undefined;
  const fields = register.fields
    .filter((field) => !isReserved(field))
    .map((field): Field => ({
      name: field.name,
      description: field.description,
      lsb: field.lsb,
      width: field.width,
      access: field.access,
      enumeratedValues: field.enumeratedValues.map(meaningOf),
      selects: field.selects,
      ...behaviourOf(field, source),
      // The reader hands a register's markup to every field, but a read-only one has no part in a write.
      ...(field.access === "read-only" && register.modifiedWriteValues && { onWrite: undefined }),
      source,
      place: placeOf(field),
    }))
    .sort((a, b) => a.lsb - b.lsb);
  const { name, description, size, resetValue, resetMask, implementedBits } = register;
  // A field's own access overrides its register's.
  const isWritable = register.access === "read-only" && fields.some((field) => field.access !== "read-only");
  const access = isWritable ? "read-write" : register.access;
  const place = placeOf(register);
  return {
    name,
    description,
    size,
    access,
    resetValue,
    resetMask,
    implementedBits,
    fields,
    ...behaviourOf(register, source),
    source,
    place,
  };
}

function behaviourOf(
  { modifiedWriteValues, readAction, writeConstraint }: svd.Field | svd.Register,
  source: FactSource,
): Behaviour {
  return {
    // "modify" is the specification's default: an ordinary write.
    onWrite:
      modifiedWriteValues && modifiedWriteValues !== "modify" ? { value: modifiedWriteValues, source } : undefined,
    onRead: readAction && { value: readAction, source },
    allowed: writeConstraint?.kind === "range" ? writeConstraint : undefined,
  };
}

function meaningOf(entry: svd.EnumeratedValue): svd.EnumeratedValue {
  const { name, description, value, dontCare, usage } = entry;
  return { name: spellsItsValue(entry) ? "" : name, description, value, dontCare, usage };
}

/** A name such as `0` or `01` that only repeats the value. `8` for the value 0 says something, and stays. */
function spellsItsValue({ name, value }: svd.EnumeratedValue): boolean {
  if (value === undefined) return false;
  if (/^(0x[\da-f]+|\d+)$/i.test(name) && BigInt(name) === value) return true;
  const bits = /^(?:#|0b)?([01x]+)$/i.exec(name)?.[1];
  return bits !== undefined && /\d/.test(bits) && BigInt(`0b${bits.replace(/x/gi, "0")}`) === value;
}
