import { duplicateMask } from "./code/duplicate-mask";
import { fieldNotCleared } from "./code/field-not-cleared";
import { flagClobber } from "./code/flag-clobber";
import { flagRace } from "./code/flag-race";
import { impossibleTest } from "./code/impossible-test";
import { logicalOperator } from "./code/logical-operator";
import { maskAsShift } from "./code/mask-as-shift";
import { missingVolatile } from "./code/missing-volatile";
import { narrowedMask } from "./code/narrowed-mask";
import { noEffect } from "./code/no-effect";
import { positionAsMask } from "./code/position-as-mask";
import { readWriteOnly } from "./code/read-write-only";
import { reservedBits } from "./code/reserved-bits";
import { reservedValue } from "./code/reserved-value";
import { valueTooWide } from "./code/value-too-wide";
import { writeReadOnly } from "./code/write-read-only";
import { wrongAddress } from "./code/wrong-address";
import { wrongComplement } from "./code/wrong-complement";
import { wrongRegister } from "./code/wrong-register";
import { wrongShift } from "./code/wrong-shift";
import { wrongWait } from "./code/wrong-wait";
import { fieldOverlap } from "./headers/field-overlap";
import { layoutMismatch } from "./headers/layout-mismatch";
import { maskShiftMismatch } from "./headers/mask-shift-mismatch";
import { svdMismatch } from "./headers/svd-mismatch";
import { PROGRAM_RULES } from "./program/table";
import type { Rule } from "./rule";

/** The most specific first: where several see one mistake, the first reports it. */
export const RULES: readonly Rule[] = [
  maskAsShift,
  positionAsMask,
  logicalOperator,
  wrongAddress,
  wrongRegister,
  wrongShift,
  wrongComplement,
  impossibleTest,
  narrowedMask,
  duplicateMask,
  valueTooWide,
  flagClobber,
  noEffect,
  wrongWait,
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
  ...PROGRAM_RULES,
];
