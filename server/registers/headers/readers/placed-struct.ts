import { recordOf } from "../../../c/semantics/types";
import type { Reader } from "./reader";

/** `Uart *const uart = (Uart *)0x40004400;`, or `Uart uart @ 0x40004400;`. */
export const placedStruct: Reader = {
  ofVariable(variable) {
    const { type, name: range } = variable;
    const record = recordOf("to" in type ? type.to : type);
    const address = record && ("to" in type ? variable.fixed?.()?.constant : variable.address);
    if (!record || !address) return undefined;
    return { kind: "instance", name: range.text, record, address, range, access: type.kind === "pointer" ? "->" : "." };
  },
};
