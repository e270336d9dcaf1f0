import { macrosOf, rootOf, withoutCasts, type Value } from "../../../c/semantics/value";
import type { Access, Operand } from "../../../registers/access/model";
import type { Origins } from "../../../registers/access/origins";
import { landedBits } from "../../../registers/access/touched";
import { fieldsWith, mayActOnWrite } from "../../evidence/flags";
import { identityOf, layoutOf, tieOf } from "../../evidence/grounds";
import { meansTheSame } from "../../evidence/likeness";
import { addComplement, textOfValue } from "../../fixes/edits";
import type { Report } from "../../rule";

/** Slips in the steps of reading a register into a variable, changing that, and writing it back. */

/** The mask on the right of a `copy &= mask`. */
function maskOfStatement({ site }: Operand): Value | undefined {
  const statement = rootOf(site)?.operand;
  return statement?.kind === "assign" && statement.operator === "&=" ? statement.value : undefined;
}

function amountOf(value: Value | undefined): string | undefined {
  const bare = value && withoutCasts(value);
  return bare?.kind === "binary" && bare.operator === "<<" ? textOfValue(bare.right) : undefined;
}

/** For wrong-complement: `copy &= FIELD; copy |= value << POSITION; REG = copy`. The field that is kept is the one that is set. */
export function* keepsWhatItSets(access: Access): Generator<Report> {
  const { operands, register, node } = access;
  const masks = operands.filter(({ sense }) => sense === "keep" || sense === "clear");
  const values = operands.filter(({ sense, within }) => sense === "set" && !within);
  const [first] = masks;
  const mask = first?.sense === "keep" && rootOf(first.site) !== rootOf(node) ? maskOfStatement(first) : undefined;
  if (!mask || values.length === 0 || masks.some((each) => maskOfStatement(each) !== mask)) return;
  if (mayActOnWrite(register, mask.constant ?? -1n) || fieldsWith(register, "zeroToClear").length > 0) return;
  const isField = masks.length === 1 && first?.named?.register === register && first.named.constant.role === "mask";
  const kept = isField ? first.named.constant.bits : 0n;
  const lands = (each: Operand): boolean => {
    if (!isField) return amountOf(mask) !== undefined && amountOf(each.value.parent) === amountOf(mask);
    const bits =
      landedBits(each) ?? (each.moved && each.shift !== undefined ? 1n << BigInt(Math.max(each.shift, 0)) : -1n);
    return (bits & ~kept) === 0n;
  };
  if (!values.every(lands) || (isField && register.fields.length < 2)) return;
  yield {
    at: mask,
    message: `This keeps the bits that are set next, and clears every other bit of ${register.name}.`,
    fixes: [addComplement(mask)],
  };
}

/** The constants that the statements before have put into a copy. */
function changesOf(value: Value | undefined): Value[] {
  const bare = value && withoutCasts(value);
  if (bare?.kind === "name" || bare?.kind === "assign")
    return changesOf(bare.kind === "name" ? bare.holds : bare.stored);
  if (bare?.kind !== "binary" || bare.right.constant === undefined) return [];
  const right = withoutCasts(bare.right);
  if (bare.operator === "|") return [bare.right, ...changesOf(bare.left)];
  // Any other mask takes a part of the value out, which may be meant for elsewhere.
  return bare.operator === "&" && right.kind === "unary" ? [right.operand, ...changesOf(bare.left)] : [];
}

/** For wrong-register: a copy of one register is changed with that one's constants, and written to another. */
export function* writtenElsewhere({ register, value, kind, part, range }: Access, origins: Origins): Generator<Report> {
  const origin = kind === "write" && !part && value ? origins.of(value) : undefined;
  const source = origin?.target.register;
  if (!source || origin.moved || origin.target.copy || source.family === register.family) return;
  if (source.peripheral !== register.peripheral || register.fields.length < 3) return;
  for (const change of changesOf(value)) {
    const constant = source.constants.find(({ name }) => name === macrosOf(change)[0]?.macro.name);
    if (constant?.role !== "mask" || meansTheSame(constant, source, register)) continue;
    return yield {
      at: range,
      message: `This value was read from ${source.name} and changed with its ${constant.name}, but is written to ${register.name}.`,
      restsOn: [identityOf(source), tieOf({ constant, register: source }), layoutOf(register)],
    };
  }
}
