import { formatAddress, formatRange } from "../../../svd/bits";
import { touchedFields } from "../../../server/registers/access/touched";
import { check } from "../../../server/rules/check";
import { analyse, type Fixture } from "../../analyse";

/** What is learned of some statements from the declarations before them. */
export function learned(header: string, statements: string, fixture: Fixture = {}) {
  const text = `#include <stdint.h>\n${header.replace(/^ +/gm, "")}\nvoid f(unsigned n) {\n${statements}\n}`;
  const { analysis } = analyse(text, fixture);
  const accesses = analysis
    .sections()
    .at(-1)!
    .accesses()
    .filter(({ via }) => via !== "copy");
  return {
    analysis,
    accesses,
    /** Each as its kind, register, address and the fields that it touches. */
    listed: accesses.map((access) => {
      const { path, address, onBus } = access.register;
      const place = address === undefined ? [] : onBus ? `#${address}` : formatAddress(address);
      return [access.kind, path, place, touchedFields(access).map(({ name }) => name)].flat().join(" ");
    }),
    /** Those of the first register. */
    fields: accesses[0]?.register.fields.map((field) =>
      [field.name, formatRange(field), ...field.enumeratedValues.map(({ name, value }) => `${name}=${value}`)].join(
        " ",
      ),
    ),
    get rules() {
      return check(analysis).map(({ rule }) => rule);
    },
  };
}
