import { allOnes, maskOf, maskOfAll } from "../../../svd/bits";
import { withoutCasts } from "../../c/semantics/value";
import type { Access, Bits } from "../../registers/access/model";
import { landedBits } from "../../registers/access/touched";
import { fieldsIn } from "../../registers/fields";
import type { Register } from "../../registers/register";
import { maskText, namesOf } from "../../wording/registers";
import { isFixed } from "../evidence/conditions";
import { counterpartOf, fieldsWith, hasOnly } from "../evidence/flags";
import { fix, operandText, replace, textOfValue, withBrackets, written } from "../fixes/edits";
import { describedHere } from "../related";
import type { Fix, Report, Rule } from "../rule";

const ON_ONE = { oneToSet: "sets", oneToClear: "clears", oneToToggle: "toggles" } as const;
type OnOne = keyof typeof ON_ONE;

function subjectOf(register: Register, bits: bigint | undefined): string {
  const fields = fieldsIn(register, bits ?? 0n);
  if (bits === undefined || bits === allOnes(register.size)) return register.name;
  return `${fields.length > 0 ? namesOf(fields, 4) : maskText(bits)} in ${register.name}`;
}

/** `SET &= ~BITS` becomes `CLEAR = BITS`, and `FLAGS &= ~BITS` becomes `FLAGS = BITS`. */
function writeOnes(
  { node, value, place, register }: Access,
  onOne: OnOne,
  other: Register | undefined,
): Fix | undefined {
  const complement = value && withoutCasts(value);
  if (node.kind !== "assign" || node.operator !== "&=" || complement?.kind !== "unary") return undefined;
  const edits = [replace(node.token, "="), replace(complement.token, "")];
  if (onOne === "oneToClear") return hasOnly(register, onOne) ? fix("Write 1 to clear", edits) : undefined;
  const [own, others] = [register, other].map((each) => each?.name.replace(/\[.*/, ""));
  const text = textOfValue(place);
  if (!own || !others || !text?.includes(own)) return undefined;
  return fix(`Write 1 to ${others}`, [replace(written(place), text.replace(own, others)), ...edits]);
}

/** A run of plain zeros resets a peripheral's registers one by one, whatever each does with that. */
function isAmongZeros(access: Access, accesses: readonly Access[]): boolean {
  const at = accesses.indexOf(access);
  return [accesses[at - 1], accesses[at + 1]].some(
    (other) =>
      other?.kind === "write" &&
      other.value?.constant === 0n &&
      other.register.peripheral === access.register.peripheral,
  );
}

/** `INTENSET &= ~BIT`, `INTENSET.bit.X = 0` or `INTENCLR = 0`. */
function* zeroWhereOneActs(access: Access, bits: Bits, accesses: readonly Access[]): Generator<Report> {
  const { register, operands, value, kind, part } = access;
  const isZero = !!value && isFixed(value) && value.constant === 0n && !!/^0/.exec(textOfValue(value) ?? "");
  const senses = new Set(operands.map(({ sense }) => sense).filter((sense) => sense !== "shift"));
  const onlyClears = kind === "modify" && senses.size === 1 && senses.has("clear");
  if (bits.ones !== 0n || bits.flipped !== 0n || !(isZero || onlyClears)) return;
  const isUnknown = operands.some((each) => each.sense === "clear" && landedBits(each) === undefined);
  const aimedAt = isUnknown ? undefined : part ? maskOf(part) : bits.zeros;
  const writable = register.fields.filter((field) => field.access !== "read-only");
  const matter = (aimedAt ?? -1n) & (register.fields.length > 0 ? maskOfAll(writable) : allOnes(register.size));
  const onOne = (Object.keys(ON_ONE) as OnOne[]).find(
    (each) => matter !== 0n && (matter & ~maskOfAll(fieldsWith(register, each))) === 0n,
  );
  // A header may name only some of the fields that a plain write reaches.
  if (!onOne || (kind === "write" && !part && !register.onWrite && register.documented.length === 0)) return;
  if (maskOfAll(fieldsWith(register, "oneToClear")) & bits.kept) return;
  const other = onOne === "oneToSet" ? counterpartOf(register) : undefined;
  const advice = other ? ` To clear, write 1 to ${other.name}.` : "";
  yield {
    at: access.node,
    message: `Writing 0 to ${subjectOf(register, aimedAt)} has no effect: only a 1 ${ON_ONE[onOne]} a bit there.${advice}`,
    severity: kind === "write" && isAmongZeros(access, accesses) ? "info" : undefined,
    fixes: [writeOnes(access, onOne, other)],
    related: [describedHere(register)],
  };
}

/** `SR |= FLAG`, where a 0 clears the flag and software cannot set it. */
function* oneWhereZeroActs({ register, node, value, part }: Access, bits: Bits): Generator<Report> {
  const flags = maskOfAll(fieldsWith(register, "zeroToClear"));
  const isOnlyOnes = bits.ones !== 0n && (bits.ones | bits.kept) === allOnes(register.size) && bits.runtime === 0n;
  if (!isOnlyOnes || bits.kept === 0n || (bits.ones & ~flags) !== 0n || node.kind !== "assign") return;
  const mask = node.operator === "|=" && !part && value && operandText(value);
  const operator = hasOnly(register, "zeroToClear") ? "=" : "&=";
  yield {
    at: node,
    message: `Writing 1 to ${subjectOf(register, bits.ones)} has no effect: only a 0 clears a flag there.`,
    fixes: [
      mask
        ? fix("Write 0 to clear", [replace(node.token, operator), replace(withBrackets(value), `~${mask}`)])
        : undefined,
    ],
    related: [describedHere(register)],
  };
}

export const noEffect: Rule = {
  name: "no-effect",
  severity: "warning",
  summary: "A write gives its bits the value that the hardware ignores.",
  *access(access, { accesses }) {
    const { bits, via } = access;
    if (!bits || via === "copy" || via === "alias") return;
    yield* zeroWhereOneActs(access, bits, accesses);
    yield* oneWhereZeroActs(access, bits);
  },
};
