import type { Range } from "../c/lines";
import type { RecordType } from "../c/semantics/types";
import type { Value } from "../c/semantics/value";
import type { Access } from "../registers/access/model";
import type { Analysis } from "../registers/analysis";
import type { Definition } from "../registers/headers/definitions";
import type { Place } from "../registers/model";
import type { Ground } from "./evidence/grounds";
import type { FieldList } from "./evidence/header/field-lists";
import type { Header } from "./evidence/header/header";

export type Severity = "error" | "warning" | "info";

export type RuleSettings = Readonly<Record<string, Severity | "off">>;

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** In the file of the finding. */
  readonly edits: readonly Edit[];
  /** Nothing else can have been meant, so `--fix` applies it. */
  readonly certain?: boolean;
}

export interface Related {
  readonly place: Place;
  readonly message: string;
}

/** What a rule says. Entries that are `undefined` are dropped. */
export interface Report {
  /** The code that is wrong, or a range in a definition. */
  readonly at: Value | Range;
  readonly message: string;
  /** The ties and facts that it needs, besides those that all of its rule's reports do. */
  readonly restsOn?: readonly Ground[];
  /** Its proof lies in the statement alone, so it holds even where the register is only a guess. */
  readonly anyRegister?: boolean;
  /** Where it is less than the rule's own. */
  readonly severity?: Severity;
  readonly fixes?: readonly (Fix | undefined)[];
  readonly related?: readonly (Related | undefined)[];
}

export interface Surroundings {
  readonly analysis: Analysis;
  /** All those of the same function, in order. */
  readonly accesses: readonly Access[];
}

/** A rule looks at accesses, at the constants of a register that this file defines, or at a struct that it defines. */
export interface Rule {
  readonly name: string;
  readonly severity: Severity;
  /** For a rule whose reports are mostly in doubt: the severity of one that is not. */
  readonly whenProven?: Severity;
  readonly summary: string;
  /** Its proof lies in the constants, so it holds even where the register is only a guess. */
  readonly anyRegister?: boolean;
  /** It needs to know the register, but holds on whichever chip has that register and those constants. */
  readonly anyChip?: boolean;
  access?(access: Access, surroundings: Surroundings): Iterable<Report>;
  /** For mistakes that keep code from reaching a register at all. Its reports list all their grounds. */
  expression?(value: Value, surroundings: Surroundings): Iterable<Report>;
  /** The constants that the file defines for one register. */
  fields?(list: FieldList, header: Header): Iterable<Report>;
  definition?(definition: Definition, header: Header): Iterable<Report>;
  record?(record: RecordType, analysis: Analysis): Iterable<Report>;
}

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly range: Range;
  readonly message: string;
  readonly fixes: readonly Fix[];
  readonly related: readonly Related[];
}
