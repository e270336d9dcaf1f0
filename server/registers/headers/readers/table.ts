import { linkedStruct } from "./linked-struct";
import { lvalueMacro } from "./lvalue-macro";
import { memberMacro } from "./member-macro";
import { numberMacro } from "./number-macro";
import { placedStruct } from "./placed-struct";
import { placedVariable } from "./placed-variable";
import { pointerMacro } from "./pointer-macro";
import type { Reader } from "./reader";
import { structPointer } from "./struct-pointer";

/** The first that reads a name decides what it declares. */
export const READERS: readonly Reader[] = [
  structPointer,
  placedVariable,
  placedStruct,
  linkedStruct,
  lvalueMacro,
  memberMacro,
  pointerMacro,
  numberMacro,
];
