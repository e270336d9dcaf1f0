import { textOf } from "../../../c/lines";
import { recordOf, type Type } from "../../../c/semantics/types";
import { childrenOf, type Value } from "../../../c/semantics/value";
import { ALIAS_MACROS } from "../../names/spellings";
import type { Definition } from "../definitions";
import type { Reader, RegisterDeclaration } from "./reader";

/** A name that is the register itself. */
export function asLvalue(definition: Definition, type: Type, address: bigint | undefined): RegisterDeclaration {
  const size = type.kind === "integer" ? type.size : recordOf(type)?.layout.size;
  const spelling = definition.macro?.takesArguments ? undefined : definition.name;
  return {
    kind: "register",
    definition,
    isLvalue: true,
    address,
    size: size && size * 8,
    readOnly: type.const,
    spelling,
  };
}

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
    return asLvalue(definition, value.type, value.address);
  },
};
