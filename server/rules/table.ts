import { duplicateMask } from "./duplicate-mask";
import { fieldNotCleared } from "./field-not-cleared";
import { fieldOverlap } from "./field-overlap";
import { flagClobber } from "./flag-clobber";
import { flagRace } from "./flag-race";
import { impossibleTest } from "./impossible-test";
import { layoutMismatch } from "./layout-mismatch";
import { logicalOperator } from "./logical-operator";
import { maskAsShift } from "./mask-as-shift";
import { maskShiftMismatch } from "./mask-shift-mismatch";
import { missingVolatile } from "./missing-volatile";
import { narrowedMask } from "./narrowed-mask";
import { positionAsMask } from "./position-as-mask";
import { readWriteOnly } from "./read-write-only";
import { reservedBits } from "./reserved-bits";
import { reservedValue } from "./reserved-value";
import type { Rule } from "./rule";
import { svdMismatch } from "./svd-mismatch";
import { valueTooWide } from "./value-too-wide";
import { writeReadOnly } from "./write-read-only";
import { wrongComplement } from "./wrong-complement";
import { wrongRegister } from "./wrong-register";
import { wrongShift } from "./wrong-shift";

/** The most specific first: where several see one mistake, the first reports it. */
export const RULES: readonly Rule[] = [
  maskAsShift,
  positionAsMask,
  logicalOperator,
  wrongRegister,
  wrongShift,
  wrongComplement,
  impossibleTest,
  narrowedMask,
  duplicateMask,
  valueTooWide,
  flagClobber,
  writeReadOnly,
  readWriteOnly,
  missingVolatile,
  flagRace,
  reservedValue,
  fieldNotCleared,
  reservedBits,
  maskShiftMismatch,
  fieldOverlap,
  layoutMismatch,
  svdMismatch,
];
