import { recordOf } from "../../../c/semantics/types";
import { REGISTER_WORD } from "../../names/spellings";
import { wordsOf } from "../../names/words";
import { isOneWord, isPadding, isVolatile } from "../structs/bit-fields";
import { lastStep, slotsOf } from "../structs/slots";
import type { Reader } from "./reader";

/** So many registers with bit-fields are not found in a struct in RAM. */
const ENOUGH_LAYOUTS = 3;

/** `extern volatile struct EPWM_REGS EPwm1Regs;`: the linker places it, and only its shape tells it from data in RAM. */
export const linkedStruct: Reader = {
  ofVariable({ name: range, type, declaration }) {
    const record = recordOf(type);
    if (!record || declaration?.storage !== "extern" || isOneWord(record) || !isVolatile(type)) return undefined;
    const slots = slotsOf(record).filter((slot) => !isPadding(lastStep(slot)));
    if (slots.length === 0 || slots.some(({ type: { kind } }) => kind !== "integer" && kind !== "record"))
      return undefined;
    const layouts = slots.filter((slot) => slot.type.kind === "record").length;
    const isNamedSo = [range.text, ...record.names].flatMap(wordsOf).some((word) => REGISTER_WORD.test(word));
    const looksSo = isNamedSo
      ? layouts > 0 || slots.every(({ key }) => key === key.toUpperCase())
      : layouts >= ENOUGH_LAYOUTS;
    return looksSo ? { kind: "instance", name: range.text, record, address: undefined, range, access: "." } : undefined;
  },
};
