import { memoize } from "../../../../base/memoize";
import { withoutCasts, type Value } from "../../../c/semantics/value";
import { isHex, reachOf, unsignedOf } from "../../../registers/headers/constants/families";
import type { Definition } from "../../../registers/headers/definitions";

/** Where a definition itself puts its bits, whatever its name and the SVD say. */
export type Placement =
  /** `(3 << 4)` or `BIT(4)`. */
  | { readonly kind: "shifted"; readonly bits: bigint; readonly shift: number }
  /** `0x30`. */
  | { readonly kind: "hex"; readonly bits: bigint }
  /** `4`: a position, a count or a value. */
  | { readonly kind: "decimal"; readonly number: bigint }
  /** `(((n) & 3) << 4)`. Without a mask it may give any bits from `shift` on. */
  | { readonly kind: "builder"; readonly bits: bigint | undefined; readonly shift: number | undefined };

/** The shift that a value ends with, under any mask. */
export function lastShift(value: Value): { operand: Value; shift: number } | undefined {
  const bare = withoutCasts(value);
  if (bare.kind !== "binary") return undefined;
  if (bare.operator === "&") return lastShift(bare.left);
  const amount = bare.operator === "<<" ? bare.right.constant : undefined;
  return amount === undefined || amount < 0n || amount > 63n
    ? undefined
    : { operand: bare.left, shift: Number(amount) };
}

function ofBuilder({ value, macro }: Definition): Placement | undefined {
  if (!value || macro?.replacement.parameters.length !== 1) return undefined;
  const [reach, shift] = [reachOf(value), lastShift(value)?.shift];
  const bits = reach > 0n ? reach : undefined;
  return bits === undefined && shift === undefined ? undefined : { kind: "builder", bits, shift };
}

export const placementOf = memoize((definition: Definition): Placement | undefined => {
  const { value, macro } = definition;
  if (macro?.takesArguments) return ofBuilder(definition);
  const bits = unsignedOf(definition);
  if (!value || bits === undefined) return undefined;
  const shifted = lastShift(value);
  if (shifted) return { kind: "shifted", bits, shift: shifted.shift };
  if (withoutCasts(value).kind !== "literal") return undefined;
  return isHex(value) ? { kind: "hex", bits } : { kind: "decimal", number: bits };
});

/** Whether a definition is only a second name for another. */
export function isAlias({ macro, value }: Definition): boolean {
  if (!macro) return value?.kind === "name";
  const words = macro.replacement.body.filter(({ text }) => text !== "(" && text !== ")");
  return words.length === 1 && words[0]?.kind === "name";
}
