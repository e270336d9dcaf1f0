import { addTo } from "../../../base/lists";
import { memoize } from "../../../base/memoize";
import { macrosOf, withoutCasts, type Value } from "../../c/semantics/value";
import type { Access, Operand } from "../../registers/access/model";
import { INTERRUPT_NUMBER } from "../../registers/names/spellings";
import { withoutDigits } from "../../registers/names/words";
import type { Register } from "../../registers/register";
import { lanesOf } from "./lanes";
import { indexesIn, isSameNumber } from "./variables";

/** Numbers of interrupts, pins and channels, and the registers that have a bit for each of those. */

/** The NVIC's enable, pending and active bits. Their names vary, and their addresses do not. */
const INTERRUPT_BITS = { start: 0xe000_e100n, end: 0xe000_e3c0n };

export function hasBitPerInterrupt({ address, svd }: Register): boolean {
  const at = address ?? svd[0]?.address ?? 0n;
  return INTERRUPT_BITS.start <= at && at < INTERRUPT_BITS.end;
}

/** By its name or its type; also its remainder, which is the number of its bit in a word. */
export function isInterruptNumber(value: Value): boolean {
  const bare = withoutCasts(value);
  const { number, stride } = lanesOf(bare);
  if (number !== bare) return stride === 1n && isInterruptNumber(number);
  // A macro of such a name that is written with a shift is the interrupt's bit.
  if (bare.kind === "binary" || (bare.constant ?? 0n) > 496n) return false;
  const names = [
    ...macrosOf(value).map(({ macro }) => macro.name),
    bare.kind === "name" && bare.constant !== undefined ? bare.token.text : "",
    bare.type.alias ?? "",
  ];
  const isOneBit = bare.kind === "literal" && !!bare.constant && (bare.constant & (bare.constant - 1n)) === 0n;
  return names.some((name) => INTERRUPT_NUMBER.test(name) && (!isOneBit || name.includes("IRQn")));
}

function hasBitPerUnit(register: Register): boolean {
  const { fields } = register;
  const isRow = fields.every(
    ({ name, width }) => width === 1 && withoutDigits(name) === withoutDigits(fields[0]?.name ?? ""),
  );
  return hasBitPerInterrupt(register) || (fields.length >= 4 && isRow);
}

/** Whether each bit of an operand stands for itself. A number may be stored in a register, but is not ANDed with it. */
export function isTakenAsBits({ sense, shift, moved }: Operand, { register, kind }: Access): boolean {
  if (shift === undefined || shift < 0) return false;
  if (sense === "test" || sense === "clear" || sense === "toggle") return true;
  return sense === "set" && !moved && (kind === "modify" || !!register.onWrite) && hasBitPerUnit(register);
}

export interface NumberUse {
  readonly number: Value;
  readonly as: "index" | "shift";
  readonly access: Access;
}

function keyOf(value: Value): string | undefined {
  const bare = withoutCasts(value);
  return (
    macrosOf(value)[0]?.macro.name ?? (bare.kind === "name" || bare.kind === "member" ? bare.token.text : undefined)
  );
}

const numberUsesIn = memoize((accesses: readonly Access[]) => {
  const uses = new Map<string | undefined, NumberUse[]>();
  for (const access of accesses.filter(({ doubtful, via }) => !doubtful && via !== "copy")) {
    for (const number of indexesIn(access.place)) addTo(uses, keyOf(number), { number, as: "index", access });
    for (const { sense, value, operation } of access.operands) {
      if (sense !== "shift" || operation?.operator !== "<<") continue;
      const number = value.constant === undefined ? lanesOf(value).number : value;
      addTo(uses, keyOf(number), { number, as: "shift", access });
    }
  }
  uses.delete(undefined);
  return uses;
});

/** Where the function picks a register or a bit by this very value. */
export function useAsNumber(value: Value, accesses: readonly Access[]): NumberUse | undefined {
  return numberUsesIn(accesses)
    .get(keyOf(value))
    ?.find(({ number }) => isSameNumber(number, value));
}
