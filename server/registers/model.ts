import type { Access, BitRange, EnumeratedValue, ModifiedWriteValues, ReadAction, Selection } from "../../svd/model";

/** The merged picture of a register: what the SVD, the headers, prose and hints say together. */

/** Where something is written. Lines and columns count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** `core` is the built-in description of the Cortex-M core, and `family` the built-in table of a family of chips. */
export type FactSource = "svd" | "core" | "header" | "prose" | "hint" | "family";

export interface Fact<T> {
  readonly value: T;
  readonly source: FactSource;
}

export interface Behaviour {
  readonly onWrite?: Fact<ModifiedWriteValues>;
  readonly onRead?: Fact<ReadAction>;
  /** The numbers that may be written. */
  readonly allowed?: { readonly minimum: bigint; readonly maximum: bigint };
  readonly writeProtected?: Fact<true>;
  /** A hint says that it only stores, so nothing is to be guessed from its name or text. */
  readonly plain?: Fact<true>;
}

export interface Field extends BitRange, Behaviour {
  readonly name: string;
  /** Plain text, without the `0 = …` rows that became `enumeratedValues`. */
  readonly description: string;
  readonly access: Access;
  readonly enumeratedValues: readonly EnumeratedValue[];
  /** Its named values are those of one instance, and may be fewer than the chip has. */
  readonly selects?: Selection;
  readonly source: FactSource;
  readonly place?: Place;
}

/** A register's own `onWrite` is also copied to its fields; its `onRead` is set when any field's is. */
export interface RegisterFacts extends Behaviour {
  readonly name: string;
  readonly description: string;
  /** In bits. */
  readonly size: number;
  /** It holds a number in only this many low bits, whatever its fields say. */
  readonly implementedBits?: number;
  readonly access: Access;
  readonly resetValue?: bigint;
  /** The bits that have a reset value, where not all do. */
  readonly resetMask?: bigint;
  /** Where sources disagree: what was taken, and what the other says. Plain sentences. */
  readonly notes?: readonly string[];
  /** Lowest bit first. Fields of alternate layouts may overlap. */
  readonly fields: readonly Field[];
  readonly source: FactSource;
  readonly place?: Place;
}

/** Patterns of `PERIPHERAL.REGISTER[.FIELD]` with `*`, and what holds for those that match; as in reglens.json. */
export type Hints = Readonly<Record<string, string>>;
