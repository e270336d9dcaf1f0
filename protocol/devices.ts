import type { Access, BitRange, EnumeratedValue, ModifiedWriteValues } from "../svd/model";

/** What the tree, the decoder and the debug bridge ask of the server. Parameters and results travel as `Wire`. */
export interface DeviceRequests {
  /** `source` is the C file in front of the user; where there is no SVD, its headers are the device. */
  "reglens/devices": (params: { source?: string }) => readonly DeviceInfo[];
  "reglens/registers": (params: { device: string; peripheral: string }) => readonly RegisterInfo[];
  "reglens/registersAt": (params: { address: bigint }) => readonly RegisterInfo[];
  "reglens/search": (params: { query: string }) => readonly Match[];
  /** Those of the function around the offset. */
  "reglens/mentions": (params: { source: string; offset: number }) => readonly Mention[];
  /** The constant at the offset, as it lands in its register. */
  "reglens/numberAt": (params: {
    source: string;
    offset: number;
  }) => { register: RegisterInfo; value: bigint } | undefined;
  "reglens/spelling": (params: { source?: string; register: RegisterInfo }) => Spelling | undefined;
  /** Markdown. */
  "reglens/describeValue": (params: {
    title: string;
    register: RegisterInfo;
    value: bigint;
    previous?: bigint;
  }) => string;
}

/** From the server, when earlier answers may no longer hold. */
export const DEVICES_CHANGED = "reglens/devicesChanged";

/** Lines and columns count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

interface Described {
  readonly name: string;
  /** Plain text from a file that nobody has vetted. */
  readonly description: string;
  readonly place?: Place;
}

export interface DeviceInfo extends Described {
  /** The same from one start to the next. */
  readonly id: string;
  /** The SVD; absent for a device that is known from headers alone. */
  readonly file?: string;
  /** The workspace folders that use it. */
  readonly folders: readonly string[];
  readonly peripherals: readonly PeripheralInfo[];
}

export interface PeripheralInfo extends Described {
  readonly group?: string;
  readonly address?: bigint;
  readonly choice?: ReadChoice;
}

/** `unsure`: it only looks like a flag or a command. */
export type WriteEffect = ModifiedWriteValues | "unsure";

export interface FieldInfo extends Described, BitRange {
  readonly access: Access;
  readonly onWrite?: WriteEffect;
  /** What may be written, where that is less than what fits. */
  readonly range?: { readonly minimum: bigint; readonly maximum: bigint };
  readonly enumeratedValues: readonly EnumeratedValue[];
}

/** Why a register is read only on request. */
export interface ReadHazard {
  /** `forbidden`: by `neverRead`. */
  readonly kind: "write-only" | "side-effect" | "suspected" | "forbidden";
  /** What a suspected register looks like, such as "a FIFO". */
  readonly looksLike?: string;
  /** The path of the register at the same address that has the hazard, when it is not this one. */
  readonly alias?: string;
}

/** The list of reglens.json that speaks for a register or a peripheral. */
export interface ReadChoice {
  readonly list: "neverRead" | "alwaysRead";
  /** It is there by its own name, and not by a pattern or its peripheral's. */
  readonly isOwn: boolean;
}

/** Bits that must hold one value for a write to count. */
export interface Key extends BitRange {
  /** Absent where no source gives it. */
  readonly value?: bigint;
}

/** The bit that is 1 while a peripheral has its clock. */
export interface ClockGate {
  /** As `RCC.APB2ENR.USART1EN`. */
  readonly path: string;
  /** Of its register. */
  readonly address: bigint;
  readonly size: number;
  readonly bit: number;
}

export interface RegisterInfo extends Described {
  /** A device's `id`; empty for a register that the code has and no device lists. */
  readonly device: string;
  readonly peripheral: string;
  /** The names of the clusters around it, outermost first. */
  readonly clusters: readonly string[];
  readonly path: string;
  readonly address?: bigint;
  /** In bits. */
  readonly size: number;
  readonly bigEndian: boolean;
  readonly access: Access;
  readonly resetValue?: bigint;
  /** The bits that have a reset value, where not all do. */
  readonly resetMask?: bigint;
  readonly onWrite?: WriteEffect;
  readonly key?: Key;
  readonly writeProtected: boolean;
  readonly hazard?: ReadHazard;
  /** The path of a register with a hazard in the same aligned word, which some adapters would read along with it. */
  readonly neighbour?: string;
  readonly choice?: ReadChoice;
  readonly clock?: ClockGate;
  /** Lowest bit first. */
  readonly fields: readonly FieldInfo[];
}

/** A peripheral, a register or a field. */
export interface Locator {
  readonly device: string;
  readonly peripheral: string;
  /** The register's path. */
  readonly register?: string;
  readonly field?: string;
}

export interface Match extends Locator {
  readonly path: string;
  readonly address?: bigint;
  readonly description: string;
}

/** Offsets into the document's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A place where the source names a register, or a local variable that holds a copy of one. */
export interface Mention extends Span {
  readonly register: RegisterInfo;
  /** Where the tree has it; for an unknown instance, the first. */
  readonly listed?: Locator;
  /** Where the target has to be stopped for `lvalue` or `variable` to mean the register. */
  readonly scope: Span;
  /** The register as C, when only the debugger can know its address. */
  readonly lvalue?: string;
  readonly variable?: string;
  /** The fields that the statement touches. */
  readonly fields: readonly string[];
}

/** The header's own names. */
export interface Spelling {
  /** The register as C, such as `USART1->CR1`. */
  readonly lvalue?: string;
  readonly fields: readonly FieldSpelling[];
}

export interface FieldSpelling extends BitRange {
  /** C for the field's bits, in place. */
  readonly mask?: string;
  /** C for the number of its lowest bit. */
  readonly position?: string;
  /** A macro that takes a value and puts it in place. */
  readonly builder?: string;
  /** C for some of its values, each in place. */
  readonly values: readonly { readonly value: bigint; readonly text: string }[];
}
