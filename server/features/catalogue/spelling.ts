import type { FieldSpelling, RegisterInfo, Spelling } from "../../../protocol/devices";
import { extract, rangeOf } from "../../../svd/bits";
import { headerPeripherals } from "../../registers/inventory";
import type { Constant, Register, Role } from "../../registers/register";
import type { RegisterMap } from "../../registers/register-map";

/** The names that a file's headers have for a register, which may be known from an SVD under other names. */
export function spellingOf(registerMap: RegisterMap, wanted: RegisterInfo): Spelling | undefined {
  const register = findRegister(registerMap, wanted);
  if (!register) return undefined;
  const masks = new Set(register.constants.map(({ bits }) => bits));
  const fields = [...masks].flatMap(
    (mask) =>
      spellField(
        mask,
        register.constants.filter(({ bits }) => bits === mask),
      ) ?? [],
  );
  return { lvalue: register.spelling, fields };
}

function findRegister(
  registerMap: RegisterMap,
  { address, path, peripheral, size }: RegisterInfo,
): Register | undefined {
  if (address === undefined) {
    const anyInstance = registerMap
      .blocks()
      .flatMap((block) => (block.name === peripheral ? block.allRegisters() : []));
    const found = anyInstance.find((each) => each.path === path);
    if (found) return found;
  }
  for (const candidate of headerPeripherals(registerMap)) {
    if (address === undefined ? candidate.name !== peripheral : !candidate.mayHold(address)) continue;
    const there = candidate.registers().filter((each) => address === undefined || each.address === address);
    const found =
      there.find((each) => each.path === path) ?? there.find((each) => address !== undefined && each.size === size);
    if (found) return found;
  }
  return undefined;
}

function spellField(mask: bigint, constants: readonly Constant[]): FieldSpelling | undefined {
  const range = rangeOf(mask);
  if (!range) return undefined;
  // Of `X_Msk` and `X`, people write the shorter.
  const nameFor = (wanted: Role): string | undefined =>
    constants
      .filter(({ role }) => role === wanted)
      .map(({ name }) => name)
      .sort((a, b) => a.length - b.length)[0];
  const position = nameFor("position");
  // `SW_PLL` says more than `SW_1`, which only numbers a bit.
  const isNumbered = ({ name }: Constant): number => Number(/_\d+$/.test(name));
  const values = constants
    .toSorted((a, b) => isNumbered(a) - isNumbered(b))
    .flatMap(({ name, role, definition: { constant } }) => {
      if (constant === undefined) return [];
      if (role === "value") return [{ value: extract(constant, range), text: name }];
      return role === "unshifted-value" ? [{ value: constant, text: `(${name} << ${position ?? range.lsb})` }] : [];
    });
  return { ...range, mask: nameFor("mask"), position, builder: nameFor("builder"), values };
}
