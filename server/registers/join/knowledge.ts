import type { Device } from "../../../svd/model";
import { Ties } from "../headers/constants/ties";
import { Declarations } from "../headers/declarations";
import { Definitions } from "../headers/definitions";
import type { Hints } from "../model";

/** What a translation unit and its project offer to learn from. */
export interface Knowledge {
  readonly definitions: Definitions;
  readonly declarations: Declarations;
  readonly ties: Ties;
  readonly devices: readonly Device[];
  readonly hints: Hints;
}
