import { textOf } from "../../../c/lines";
import { isInRam } from "../addresses";
import { asLvalue } from "./lvalue-macro";
import type { Reader } from "./reader";

/** `#define UART_DATA ((volatile uint32_t *)0x4000C000)`, which the code follows with a `*`. */
export const pointerMacro: Reader = {
  fits: (macro) => /^\w+\s[(\s]*\w[\w\s]*\*[\s\w]*\)/.test(textOf(macro)),
  ofMacro(definition) {
    const { name, value, constant: address } = definition;
    const type = value?.type.kind === "pointer" ? value.type.to : undefined;
    if (!address || type?.kind !== "integer" || !type.volatile || isInRam(address) || /_BASE$/.test(name))
      return undefined;
    return { ...asLvalue(definition, type, address), isLvalue: false, spelling: `*${name}` };
  },
};
