import { allOnes, maskOf, sameBits } from "../../../svd/bits";
import { withoutCasts, type Value } from "../../c/semantics/value";
import type { Access, Operand, Sense } from "../../registers/access/model";
import { unsignedOf } from "../../registers/headers/constants/families";
import { isBitOfField } from "../spelling";
import { HOLE } from "./draft";

/** What the code around the cursor asks for. */
export interface Slot {
  readonly access: Access;
  readonly wants: "position" | "mask" | "value";
  /** Where something else moves it into place: the lowest bit of its field. */
  readonly unshiftedAt: number | undefined;
  /** The bits that it may concern. */
  readonly within: bigint;
  /** The bits that the expression already has. */
  readonly taken: bigint;
  /** The bits that the statement clears, which are the likeliest to be set next. */
  readonly cleared: bigint;
  /** The names that a macro pastes together from it, each with `HOLE` in it. */
  readonly pasted: readonly string[];
  /** An argument list follows it already. */
  readonly isCalled: boolean;
}

/** A macro may use its argument in several ways; the first of these tells most. */
const SENSES: readonly Sense[] = ["test", "clear", "keep", "toggle", "set", "limit", "compare", "shift"];

/** The amount of a shift may be a sum, as in `X_Pos + 2 * channel`. */
function holeIn({ value, sense }: Pick<Operand, "value" | "sense">): string | undefined {
  if (sense === "shift" && value.kind === "binary" && value.operator === "+")
    return holeIn({ value: value.left, sense }) ?? holeIn({ value: value.right, sense });
  const name = value.kind === "call" ? value.callee : value;
  return name.kind === "name" && name.token.text.includes(HOLE) ? name.token.text : undefined;
}

function climb(value: Value, operators: readonly string[]): Value {
  const { parent } = value;
  const goesOn = parent?.kind === "cast" || (parent?.kind === "binary" && operators.includes(parent.operator));
  return goesOn ? climb(parent, operators) : value;
}

/** One operand of `|`, with its shift. */
function termOf({ site, within }: Operand): Value {
  return climb(within?.site ?? site, ["<<"]);
}

function bitsOf({ named, value, shift, sense }: Operand, { register }: Access): bigint {
  if (named) {
    const { constant } = named;
    if (!register.constants.includes(constant)) return 0n;
    return isBitOfField(constant) ? (unsignedOf(constant.definition) ?? 0n) : constant.bits;
  }
  const isPlaced = value.constant !== undefined && value.constant > 0n && shift !== undefined && sense !== "shift";
  return isPlaced ? value.constant << BigInt(shift) : 0n;
}

function union(operands: readonly Operand[], access: Access): bigint {
  return operands.reduce((all, operand) => all | bitsOf(operand, access), 0n);
}

function slotFor(hole: Operand, access: Access): Slot {
  const { sense, shift, moved, limit, inverted, value } = hole;
  const { part, register } = access;
  const term = termOf(hole);
  const listOf = (each: Value): Value => climb(each, ["|", "+"]);
  const others = access.operands.filter((each) => !holeIn(each));
  const beside = others.filter((each) => termOf(each) !== term && listOf(termOf(each)) === listOf(term));
  // In `PULL_Pullup << …`, the value has picked the field.
  const shiftedByIt = others.filter((each) => sense === "shift" && each.named && termOf(each) === term);
  const isBitField = !!part && register.fields.some((field) => sameBits(field, part));
  const isValue = (sense === "set" && !inverted) || sense === "compare";
  const names = access.operands.flatMap((each) => holeIn(each) ?? []);
  return {
    access,
    wants: sense === "shift" ? "position" : isValue ? "value" : "mask",
    // What a variable moves is the first of a row of like fields, in place.
    unshiftedAt: sense !== "shift" && (moved || shift !== 0 || isBitField) ? shift : undefined,
    within: (union(shiftedByIt, access) || limit || allOnes(64)) & (part ? maskOf(part) : allOnes(64)),
    taken: union(beside, access),
    cleared: union(
      others.filter((each) => each.sense === "clear" && sense !== "clear"),
      access,
    ),
    pasted: [...new Set(names)].filter((name) => name !== HOLE),
    isCalled: withoutCasts(value).kind === "call",
  };
}

export function slotIn(accesses: readonly Access[]): Slot | undefined {
  const holes = accesses.flatMap((access) => access.operands.filter(holeIn).map((hole) => ({ hole, access })));
  const [best] = holes.sort((a, b) => SENSES.indexOf(a.hole.sense) - SENSES.indexOf(b.hole.sense));
  return best && slotFor(best.hole, best.access);
}
