import { lvalueMacro } from "./lvalue-macro";
import { numberMacro } from "./number-macro";
import { placedStruct } from "./placed-struct";
import type { Reader } from "./reader";
import { structPointer } from "./struct-pointer";

/** The first that reads a name decides what it declares. */
export const READERS: readonly Reader[] = [structPointer, placedStruct, lvalueMacro, numberMacro];
