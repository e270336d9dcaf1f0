/**
 * The form of the files in this folder; docs/program.md explains it.
 *
 * A *field* is a name from `fields`, a register, or bits of one: `CFGR 7:4`, `CR 16`, or `MODER 2x5` for the sixth group
 * of two bits. A *formula* is a C expression over fields and values, in real numbers. A *text* has formulas in braces,
 * each with the words to choose from if it is not to be shown as a number: `{MSTR|slave|master}`.
 */

type Table = Readonly<Record<string, string | undefined>>;

export interface FigureData {
  readonly name: string;
  readonly unit: string;
  readonly value: string;
  /** The registers at whose writes it is shown. */
  readonly at: readonly string[];
  readonly when?: string;
  /** The chip's limit. */
  readonly most?: string;
  /** It is left out of summaries. */
  readonly detail?: boolean;
}

export interface SettingData {
  readonly text: string;
  readonly when?: string;
  /** The pin that it is about, if not the peripheral. */
  readonly pin?: string;
  /** The field whose named value, if the chip's description has one, says it better. */
  readonly function?: string;
  readonly detail?: boolean;
}

export interface LockData {
  readonly fields: readonly string[];
  readonly while: string;
  readonly reason: string;
  readonly remedy: string;
}

/** Something that has to hold once one of the registers has been written. */
export interface DemandData {
  readonly at: readonly string[];
  readonly unless: string;
  readonly text: string;
}

/** Facts about a peripheral. All that apply to one are merged in order, so a later name replaces an earlier one. */
export interface UnitData {
  /** It applies only to these of the family's parts. */
  readonly devices?: string;
  readonly peripheral: string;
  /** It stands for one entry with each of these words in place of `#`. */
  readonly each?: string;
  /** The same, for `@`. */
  readonly repeat?: string;
  readonly base?: string;
  /** Its fields and values can be named in any peripheral's formulas. */
  readonly global?: boolean;
  /** `driven` lists all the bits that the hardware changes, so nothing is guessed from names. */
  readonly described?: boolean;
  /** `OFFSET` or `MACRO`, then `= RESET`, then `? BITS` that vary. An entry whose macros a part lacks does not apply. */
  readonly registers?: Table;
  readonly fields?: Table;
  readonly values?: Table;
  readonly driven?: readonly string[];
  readonly drivenWhile?: Table;
  /** A counter, and the field that it is reloaded from. */
  readonly reloads?: Table;
  /** Fields that read as 0, or as some other constant. */
  readonly zero?: readonly string[];
  readonly constant?: Table;
  readonly follows?: Table;
  /** A field, what its ones do (`set`, `clear`, `toggle`, `blur`; or `copy`), and the field that they do it to. */
  readonly steers?: readonly (readonly string[])[];
  /** A write with this bit set goes to another register at the same address. */
  readonly diverted?: readonly string[];
  readonly locks?: readonly LockData[];
  readonly demands?: readonly DemandData[];
  readonly figures?: readonly FigureData[];
  readonly settings?: readonly SettingData[];
}

/** The frequency that the clock tree starts from, which formulas call `SOURCE`. */
export interface ClockSource {
  readonly name: string;
  readonly macros: readonly string[];
  /** `crystal` in reglens.json gives it. */
  readonly isCrystal: boolean;
}

/** Patterns of `PERIPHERAL.REGISTER` or `PERIPHERAL.REGISTER.FIELD`, for what no unit lists. */
export interface Patterns {
  readonly zeroAtReset?: readonly string[];
  readonly readsZero?: readonly string[];
  /** In those of them that the hardware drives wholly, the bits of no field read as 0. */
  readonly statusPadded?: readonly string[];
  /** They keep what was written, whatever their names suggest. */
  readonly held?: readonly string[];
  readonly driven?: readonly string[];
  /** Only the program sets them, and the hardware clears them. */
  readonly selfClearing?: readonly string[];
}

export interface FamilyData extends Patterns {
  /** A pattern of the names of devices, defines and headers. */
  readonly devices: string;
  readonly source?: ClockSource;
  /** Without an NVIC: a pattern of a vector's name, and what its enable bit may be called. */
  readonly enables?: readonly (readonly string[])[];
  readonly units: readonly UnitData[];
}
