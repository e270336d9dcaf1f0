import type { Access, BitRange, Register as SvdRegister } from "../../svd/model";
import type { Chip } from "./facts/families/chip";
import type { Candidate } from "./headers/constants/families";
import type { Definition } from "./headers/definitions";
import type { Field, Place, RegisterFacts } from "./model";

export type Role =
  /** The field's bits, in place. */
  | "mask"
  /** As many ones as the field is wide, from bit 0. */
  | "unshifted-mask"
  /** The number of the field's lowest bit. */
  | "position"
  /** One of the field's values, in place. */
  | "value"
  | "unshifted-value"
  /** A macro that takes a value and puts it in place. */
  | "builder"
  /** It has the register's name, but its use is not known. */
  | "other";

/** What ties a constant to its register. */
export type Tie =
  /** Its name starts with the register's stem. */
  | "name"
  /** The header lists it as one of the register's. */
  | "listing"
  /** It only stands near the register, so it may serve others too. */
  | "nearness";

/** A header's name for something in a register. */
export interface Constant {
  readonly name: string;
  readonly definition: Definition;
  readonly role: Role;
  /** Its field's name and bits as the header has them. The bits are 0 for the role `other`. */
  readonly fieldName: string;
  readonly bits: bigint;
  /** For a value, the part of its name that tells it from the field's other values. */
  readonly label?: string;
  /** Its role rests on its value alone, with no sibling or SVD to bear it out. */
  readonly guessed?: boolean;
  readonly tie: Tie;
}

/** A field as a family of constants describes it. */
export interface HeaderField extends BitRange {
  readonly name: string;
  /** Differs from the range only where the bits are not adjacent. */
  readonly bits: bigint;
  readonly constants: readonly Constant[];
  /** Only a position is given, and one bit is assumed. */
  readonly widthUnknown?: boolean;
}

/** A register as the code reaches it. Its instance may be unknown, and then it stands for all of them. */
export interface Register extends RegisterFacts {
  /** `USART2.CR1`, or `USART.CR1` for any instance. */
  readonly path: string;
  readonly peripheral: string;
  /** For a chip behind a bus, its register number. */
  readonly address: bigint | undefined;
  readonly onBus?: boolean;
  readonly offset: number | undefined;
  /** The same for every instance of a register. */
  readonly family: string;
  /** The SVD's registers that it may be: instances, elements of an array, or alternate layouts. */
  readonly svd: readonly SvdRegister[];
  /** It is tied to the SVD or to its layout by name alone, so it must not raise a warning. */
  readonly guessed: boolean;
  /** Where the header declares it. */
  readonly declaration: Place | undefined;
  /** What the header's qualifiers say, whatever the SVD does. */
  readonly declaredAccess: Access;
  /** The register as C, if a name for it is known. */
  readonly spelling: string | undefined;
  /** The definitions that are tied to it, before they are given roles. */
  readonly candidates: readonly Candidate[];
  readonly constants: readonly Constant[];
  readonly headerFields: readonly HeaderField[];
  /** The fields that the SVD or a comment table gives, before the header's constants are merged in. */
  readonly documented: readonly Field[];
  readonly chip: Chip;
  /** The other registers of its peripheral. */
  siblings(): readonly Register[];
}

export interface OwnedConstant {
  readonly constant: Constant;
  readonly register: Register;
}

export interface Peripheral {
  readonly name: string;
  readonly description: string;
  readonly address: bigint | undefined;
  readonly interrupts: readonly { readonly name: string; readonly value: number; readonly description: string }[];
  readonly place: Place | undefined;
  readonly declaration: Place | undefined;
  registers(): readonly Register[];
}
