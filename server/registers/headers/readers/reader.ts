import type { Range } from "../../../c/lines";
import type { Macro } from "../../../c/preprocess/macro";
import type { Variable } from "../../../c/semantics/scope";
import type { RecordType } from "../../../c/semantics/types";
import type { Definition, Definitions } from "../definitions";

/** A name for a peripheral's struct at a fixed place. */
export interface InstanceDeclaration {
  readonly kind: "instance";
  readonly name: string;
  readonly record: RecordType;
  /** Unknown where it depends on an argument, a variable or the linker. */
  readonly address: bigint | undefined;
  readonly range: Range;
  /** What to write before a member's name. */
  readonly access: string;
}

/** A name for a register that is no member of a peripheral's struct. */
export interface RegisterDeclaration {
  readonly kind: "register";
  readonly definition: Definition;
  /** The name is the register itself. Otherwise it gives the register's address, offset or number. */
  readonly isLvalue: boolean;
  readonly address?: bigint;
  /** `address` is a register's number in a chip behind a bus. */
  readonly onBus?: boolean;
  /** In bits. */
  readonly size?: number;
  readonly readOnly?: boolean;
  /** The register as C, where its name gives it with no argument. */
  readonly spelling?: string;
  /** The variable's type, where that is the register's bit-fields. */
  readonly layout?: RecordType;
  /** For a macro that is a second name for a variable, that variable. */
  readonly variable?: RegisterDeclaration;
  /** The name is only this bit of the register at `address`. */
  readonly bit?: number;
}

export type Declaration = InstanceDeclaration | RegisterDeclaration;

/** One way in which headers declare registers. It knows nothing of the SVD. */
export interface Reader {
  /** Whether a macro's text has the looks of it. Evaluating every macro of a device header would take seconds. */
  fits?(macro: Macro): boolean;
  /** It is also given enumerators and constant variables. */
  ofMacro?(definition: Definition, definitions: Definitions): Declaration | undefined;
  ofVariable?(variable: Variable, definitions: Definitions): Declaration | undefined;
}
