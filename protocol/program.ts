/** What the report and the Peripherals view ask about the program. Parameters and results travel as `Wire`. */
export interface ProgramRequests {
  /** The text that `reglens state` prints. */
  "reglens/state": (params: ProgramPlace) => string;
  "reglens/expected": (params: ProgramPlace) => Expected;
  /** The figures that a register sets, from the values of a running chip. `values` has the bytes that have been read. */
  "reglens/liveFigures": (params: { path: string; address: bigint; values: readonly RegisterValue[] }) => LiveFigures;
}

/** A source or a folder. Without a line, which counts from 1, it means the end of set-up. */
export interface ProgramPlace {
  readonly path: string;
  readonly line?: number;
}

export interface RegisterValue {
  readonly address: bigint;
  /** In bits. */
  readonly size: number;
  readonly value: bigint;
}

export interface ExpectedValue extends RegisterValue {
  readonly known: bigint;
  /** As `9600 baud`; empty where it sets none. */
  readonly figures: string;
  /** As `main.c:12`. */
  readonly writtenAt: string;
}

/** What the code leaves in the registers that it has written. */
export interface Expected {
  /** As `main.c:40`. */
  readonly at: string;
  readonly registers: readonly ExpectedValue[];
}

export interface LiveFigures {
  readonly text: string;
  /** A byte that has to be read before more can be said. */
  readonly needs?: bigint;
}
