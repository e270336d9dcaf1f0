import { writtenToken } from "../../../c/preprocess/expand";
import type { Variable } from "../../../c/semantics/scope";
import { recordOf } from "../../../c/semantics/types";
import { PLACING_MACROS } from "../../names/spellings";
import { isInRam } from "../addresses";
import { bitFieldsOf, isOneWord, isVolatile } from "../structs/bit-fields";
import { asLvalue } from "./lvalue-macro";
import type { Reader } from "./reader";

function comesThroughPlacingMacro({ declaration }: Variable): boolean {
  for (let at = declaration?.tokens[declaration.first]?.origin; at; at = at.name.origin)
    if (PLACING_MACROS.test(at.macro.name)) return true;
  return false;
}

/**
 * A register that the compiler or the linker places: `sfr TCON = 0x88`, `SFR_8BIT(P1OUT)`, `PORTB @ 0x06` with its
 * `PORTBbits`, and a variable that is one bit of such a register.
 */
export const placedVariable: Reader = {
  ofVariable(variable, definitions) {
    const { name: token, type, bit, special } = variable;
    const record = recordOf(type);
    const layout = record && isOneWord(record) && bitFieldsOf(record).length > 0 ? record : undefined;
    if (type.kind === "integer" ? !type.volatile : !layout || !isVolatile(type)) return undefined;
    const isLinked = special || (variable.declaration?.storage === "extern" && comesThroughPlacingMacro(variable));
    if (variable.address === undefined ? !isLinked : isInRam(variable.address)) return undefined;
    // Some headers give the address, and the comment, in a macro whose name ends in an underscore.
    const twin = definitions.get(`${token.text}_`);
    const end = twin?.macro?.replacement.body.at(-1) ?? variable.end;
    const definition = { name: token.text, range: writtenToken(token), value: undefined, constant: undefined, end };
    return { ...asLvalue(definition, type, variable.address ?? twin?.constant), layout, bit };
  },
};
