import { allOnes } from "../../svd/bits";
import { comment } from "../wording/c-comment";
import { flatten, type Block, type Member, type NamedField, type RegisterMember } from "./plan";
import type { Reset, Resets } from "./resets";
import { define, described, hex, summary, unsigned } from "./text";

/** The constants, which assembly can use too. */
export function macrosOf(block: Block, withMasks: boolean, resets: Resets): string[] {
  return flatten(block.members).flatMap(({ member, offset }) => [
    "",
    heading(member),
    define(`${member.stem}_OFFSET`, unsigned(hex(offset))),
    ...(member.count === undefined ? [] : [define(`${member.stem}_STRIDE`, unsigned(hex(member.size)))]),
    ...(resets.get(member) ?? []).flatMap((reset) => resetMacros(reset, block, member.size)),
    ...(member.kind === "register" ? member.fields.flatMap((field) => fieldMacros(field, member, withMasks)) : []),
  ]);
}

function resetMacros({ stem, value, mask, peripheral }: Reset, { instances }: Block, bytes: number): string[] {
  if (peripheral && !instances.some((instance) => instance.peripheral === peripheral)) return [];
  const number = (bits: bigint): string => unsigned(hex(bits, bytes * 8), bytes > 4);
  const known = comment("The other bits have no reset value");
  return [
    define(`${stem}_ResetValue`, number(value)),
    ...(mask === undefined ? [] : [define(`${stem}_ResetMask`, number(mask), known)]),
  ];
}

function heading(member: Member): string {
  const text = (member.kind === "register" ? described(member.facts) : summary(member.description)).trim();
  return comment(text ? `${member.stem}: ${text}` : member.stem);
}

function fieldMacros({ stem, facts, values }: NamedField, register: RegisterMember, withMasks: boolean): string[] {
  // `~` on a 32-bit mask would clear the upper half of a 64-bit register.
  const isWide = register.size > 4 || facts.lsb + facts.width > 32;
  const ones = unsigned(hex(allOnes(facts.width), 4), isWide);
  const masks = [
    define(`${stem}_Pos`, String(facts.lsb)),
    define(`${stem}_Msk`, `(${ones} << ${stem}_Pos)`, comment(described(facts))),
  ];
  const unnamed = facts.enumeratedValues.filter(
    ({ name, value, description }) => !name && value !== undefined && description,
  );
  return [
    ...(withMasks ? masks : []),
    ...values.map(({ stem, value, facts }) =>
      define(`${stem}_Val`, unsigned(hex(value, 4), isWide), comment(summary(facts.description))),
    ),
    ...unnamed.map(({ value, description }) => `  ${comment(`${facts.name} = ${value}:`, summary(description))}`),
  ];
}
