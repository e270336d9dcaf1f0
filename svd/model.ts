/** A device with arrays, `derivedFrom` and inherited properties expanded. Names follow the CMSIS-SVD specification. */

export type Access = "read-only" | "write-only" | "read-write" | "writeOnce" | "read-writeOnce";

export type ModifiedWriteValues =
  "oneToClear" | "oneToSet" | "oneToToggle" | "zeroToClear" | "zeroToSet" | "zeroToToggle" | "clear" | "set" | "modify";

export type ReadAction = "clear" | "set" | "modify" | "modifyExternal";

/** Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Offsets into the file's text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type ProblemCode =
  | "malformed-xml"
  | "missing-element"
  | "invalid-value"
  | "dangling-reference"
  | "circular-reference"
  | "duplicate-name"
  | "peripheral-overlap"
  | "register-overlap"
  | "field-overlap"
  | "field-outside-register"
  | "value-too-wide"
  | "limit-exceeded";

export interface Problem extends Position {
  readonly endLine: number;
  readonly endColumn: number;
  readonly span: Span;
  readonly code: ProblemCode;
  /** An error means that something in the file could not be used; a warning, that it was used but looks wrong. */
  readonly severity: "error" | "warning";
  readonly message: string;
}

export interface Element {
  readonly name: string;
  /** Plain text with white space tidied; empty when the file has none. */
  readonly description: string;
  /** Of its start tag. The elements of an array, and inherited copies, share one. */
  readonly position: Position;
  readonly nameSpan?: Span;
}

export interface EnumeratedValue {
  readonly name: string;
  readonly description: string;
  /** Absent for the `isDefault` entry, which stands for every value that no other names. */
  readonly value?: bigint;
  /** The `x` bits of a value such as `#01x`. */
  readonly dontCare?: bigint;
  readonly usage: "read" | "write" | "read-write";
  readonly valueSpan?: Span;
}

export type WriteConstraint =
  | { readonly kind: "writeAsRead" | "useEnumeratedValues" }
  | { readonly kind: "range"; readonly minimum: bigint; readonly maximum: bigint; readonly maximumSpan?: Span };

/** A run of bits; all that decoding needs to know of a field. */
export interface BitRange {
  readonly lsb: number;
  readonly width: number;
}

/** What a field's named values are: the signals that a pin can carry, or the requests that a DMA channel can serve. */
export type Selection = { readonly kind: "pin-function"; readonly pin: string } | { readonly kind: "dma-request" };

export interface Field extends Element, BitRange {
  readonly access: Access;
  /** The named values of such a field may be fewer than the chip has. */
  readonly selects?: Selection;
  readonly modifiedWriteValues?: ModifiedWriteValues;
  readonly readAction?: ReadAction;
  readonly writeConstraint?: WriteConstraint;
  readonly enumeratedValues: readonly EnumeratedValue[];
}

/** Which element of a `dim` array this is. `name` is the array's name without its `%s` or `[%s]`. */
export interface ArrayElement {
  readonly name: string;
  readonly index: number;
  readonly indexNames?: IndexNames;
}

/** A `dimArrayIndex`. An array's elements, and the arrays derived from it, share one. */
export interface IndexNames {
  readonly headerEnumName?: string;
  readonly values: readonly EnumeratedValue[];
}

export interface Register extends Element {
  readonly kind: "register";
  /** `USART1.CR1`, or `UARTE0.PSEL.TXD` inside a cluster. */
  readonly path: string;
  readonly peripheral: Peripheral;
  /** The clusters around it, outermost first. */
  readonly clusters: readonly Cluster[];
  readonly array?: ArrayElement;
  /** From the peripheral's base, in bytes. */
  readonly offset: number;
  readonly address: bigint;
  /** In bits. */
  readonly size: number;
  /** Where it is known to hold a number in only this many low bits, whatever headers say: 16 for a 16-bit timer. */
  readonly implementedBits?: number;
  readonly access: Access;
  readonly resetValue?: bigint;
  readonly resetMask?: bigint;
  readonly modifiedWriteValues?: ModifiedWriteValues;
  readonly readAction?: ReadAction;
  readonly writeConstraint?: WriteConstraint;
  readonly displayName?: string;
  readonly dataType?: string;
  readonly alternateGroup?: string;
  /** The name in the file, where an earlier register of another `alternateGroup` has it too. `name` then ends in the group's. */
  readonly sharedName?: string;
  readonly alternateRegister?: string;
  readonly fields: readonly Field[];
}

export interface Cluster extends Element {
  readonly kind: "cluster";
  readonly path: string;
  readonly array?: ArrayElement;
  readonly headerStructName?: string;
  readonly alternateCluster?: string;
  /** From the peripheral's base, in bytes. */
  readonly offset: number;
  readonly children: readonly (Cluster | Register)[];
}

export interface Interrupt extends Element {
  readonly value: number;
}

export interface AddressBlock {
  readonly offset: number;
  readonly size: number;
}

/** One bit of another peripheral's register. */
export interface ControlBit {
  /** As `RCC.APB1ENR.USART2EN`. The SVD or the header may have other names for it. */
  readonly path: string;
  readonly address: bigint;
  readonly bit: number;
}

export interface Clock {
  /** As `PCLK1`. */
  readonly bus: string;
  readonly enable?: ControlBit;
  readonly reset?: ControlBit;
}

export interface PinSignal {
  /** As `PA2`. */
  readonly pin: string;
  /** As `TX`. */
  readonly signal: string;
  /** The number that selects it. Absent for analog signals, and on chips that have no such numbers. */
  readonly alternateFunction?: number;
}

export interface Peripheral extends Element {
  readonly device: Device;
  readonly baseAddress: bigint;
  readonly groupName?: string;
  readonly headerStructName?: string;
  readonly prependToName?: string;
  readonly appendToName?: string;
  readonly alternatePeripheral?: string;
  readonly array?: ArrayElement;
  readonly derivedFrom?: string;
  readonly addressBlocks: readonly AddressBlock[];
  readonly interrupts: readonly Interrupt[];
  readonly clock?: Clock;
  readonly pins?: readonly PinSignal[];
  /** No register lies this many bytes past the base, or further. Generous, but known without parsing them. */
  readonly reach?: number;
  /** Parsed on first use. */
  readonly children: readonly (Cluster | Register)[];
  /** Every register, those in clusters too. Parsed on first use. */
  readonly registers: readonly Register[];
}

export interface Cpu {
  readonly name: string;
  readonly endian: "little" | "big";
}

export interface Manual {
  readonly title: string;
  /** Always `https`, and safe to put between the brackets of a Markdown link. */
  readonly url: string;
}

export interface Device extends Element {
  /** Absent for an SVD. The names of stm32-data are not the vendor's, and one of its layouts serves many chips. */
  readonly format?: "atdf" | "stm32-data";
  readonly manual?: Manual;
  /** The path that the text was read from. */
  readonly file: string;
  readonly vendor?: string;
  readonly cpu?: Cpu;
  readonly headerDefinitionsPrefix?: string;
  /** False for catalogue copies that put every peripheral at address 0. */
  readonly hasAddresses: boolean;
  readonly peripherals: readonly Peripheral[];
  /** Reads every peripheral. */
  problems(): readonly Problem[];
}
