import { recordOf } from "../../../c/semantics/types";
import { withoutCasts, type Value } from "../../../c/semantics/value";
import type { Reader } from "./reader";

function isFromNumber(value: Value): boolean {
  const bare = withoutCasts(value);
  return value.kind === "cast" && bare.type.kind !== "pointer" && bare.type.kind !== "array" && bare.constant !== 0n;
}

/** `#define USART2 ((USART_TypeDef *)0x40004400)`, or the same with a `*` in front. */
export const structPointer: Reader = {
  ofMacro({ name, value, range }) {
    const pointer = value?.kind === "deref" ? value.operand : value;
    const record = pointer?.type.kind === "pointer" ? recordOf(pointer.type.to) : undefined;
    if (!pointer || !record) return undefined;
    // `((T *)(p))` converts whatever it is given; only a number says that the struct lies in hardware.
    if (!pointer.constant && !(isFromNumber(pointer) && withoutCasts(pointer).kind === "binary")) return undefined;
    const access = pointer === value ? "->" : ".";
    return { kind: "instance", name, record, address: pointer.constant, range, access };
  },
};
