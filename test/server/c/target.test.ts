import { expect, test } from "vitest";
import { targetOf } from "../../../server/c/target";

test.each([
  ["", ["__VFP_FP__", "__SOFTFP__"]],
  ["-mcpu=cortex-m3 -mfloat-abi=soft", ["__VFP_FP__", "__SOFTFP__"]],
  ["-mcpu=cortex-m4 -mfloat-abi=softfp -mfpu=fpv4-sp-d16", ["__VFP_FP__", "__ARM_FP=4"]],
  ["-mcpu=cortex-m7 -mfloat-abi=soft -mfloat-abi=hard", ["__VFP_FP__", "__ARM_FP=14", "__ARM_PCS_VFP"]],
  ["-march=rv32ec", []],
])("the floating-point macros of '%s'", (options, macros) => {
  expect(targetOf([], options.split(" ")).macros.filter((macro) => macro.includes("FP"))).toEqual(macros);
});
