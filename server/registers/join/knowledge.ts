import type { Device } from "../../../svd/model";
import type { Ties } from "../headers/constants/ties";
import type { Declarations } from "../headers/declarations";
import type { Definitions } from "../headers/definitions";
import type { Hints } from "../model";

/** What a translation unit and its project offer to learn from. */
export interface Knowledge {
  readonly definitions: Definitions;
  readonly declarations: Declarations;
  readonly ties: Ties;
  readonly devices: readonly Device[];
  readonly hints: Hints;
}
