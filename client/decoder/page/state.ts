import type { BitRange } from "../../../svd/model";
import type { Edit } from "../../debug/edit";
import type { Reading } from "../../debug/reading";
import type { FromPage } from "../messages";

export interface PageState {
  readonly value: bigint;
  /** The bits that differ from the live value, or in the live value from the stop before. */
  readonly marked: bigint;
  readonly edit: Edit;
  readonly reading: Reading | undefined;
  readonly stopped: boolean;
}

export interface Actions {
  setBits(range: BitRange, value: bigint): void;
  setEdit(edit: Edit): void;
  send(message: FromPage): void;
}
