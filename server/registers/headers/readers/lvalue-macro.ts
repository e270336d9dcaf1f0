import { textOf } from "../../../c/lines";
import { childrenOf, type Value } from "../../../c/semantics/value";
import { ALIAS_MACROS } from "../../names/spellings";
import type { Reader } from "./reader";

function hasConstant(value: Value): boolean {
  return value.constant !== undefined || childrenOf(value).some(hasConstant);
}

/** `#define PORTB (*(volatile uint8_t *)0x25)`, or `#define USART_CR1(base) MMIO32((base) + 0x0C)`. */
export const lvalueMacro: Reader = {
  // It ends in a dereference, or in a call of the macro that has one.
  fits: (macro) => /^\w+(\([^)]*\))?\s+[(\s]*(\*|\w+\s*\()/.test(textOf(macro)),
  ofMacro(definition) {
    const { name, value, macro } = definition;
    if (value?.kind !== "deref" || !value.type.volatile || value.type.kind !== "integer" || name.startsWith("_"))
      return undefined;
    // `MMIO32(address)` only dereferences what it is given, and a bit-band macro only moves it.
    if (macro?.takesArguments && (!hasConstant(value.operand) || ALIAS_MACROS.test(name))) return undefined;
    return { kind: "register", definition, isLvalue: true, address: value.address, size: value.type.size * 8 };
  },
};
