import type { Network } from "../network/network";

/** A public collection of descriptions. Every `part` is in the form of `partName`. */
export interface DescriptionSource {
  readonly name: string;
  readonly licence: string;
  /** Of a usual download. */
  readonly size: string;
  /** From the name alone. */
  mayHave(part: string): boolean;
  /** Undefined if it lacks the part. */
  get(part: string, network: Network): Promise<Description | undefined>;
  /** Whether its description of `kept` also serves `part`. Without this, only for the same name. */
  serves?(kept: string, part: string): boolean;
  /** The names of its parts, if it has a list that is cheap to get. */
  parts?(network: Network): Promise<readonly string[]>;
  /** What to do instead of a download that fails. It leads up to "…as the SVD". */
  byHand(part: string): string;
}

export interface Description {
  /** As the source spells it. */
  readonly part: string;
  readonly address: string;
  /** The file to open, as a relative path. */
  readonly file: string;
  readonly content: Buffer;
  /** The files that it needs, by their paths from its folder. */
  readonly beside?: ReadonlyMap<string, Buffer>;
}
