import { textOf } from "../../../c/lines";
import { isNumbered } from "../structs/numbered";
import { asLvalue } from "./lvalue-macro";
import type { Reader } from "./reader";

/** `#define CCM_CBCDR (CCM.offset014)`: one struct of numbered members serves all, and the macros carry the names. */
export const memberMacro: Reader = {
  fits: (macro) => /^\w+\s+[(\s]*\w+(\.|->)\w+[)\s]*($|\/)/.test(textOf(macro)),
  ofMacro(definition) {
    const { value } = definition;
    if (value?.kind !== "member" || !value.address || !value.type.volatile || !value.record) return undefined;
    return isNumbered(value.record) ? asLvalue(definition, value.type, value.address) : undefined;
  },
};
