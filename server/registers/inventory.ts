import { once } from "../../svd/memoize";
import { isBuiltIn } from "../c/preprocess/predefined";
import type { Atlas } from "./atlas";
import { mayBeRegister } from "./macro-registers";
import type { Peripheral, Register } from "./register";
import { unique } from "./words";

/** Every register that a macro defines. It looks at all the macros, so it is not for a hover. */
export function macroRegisters(atlas: Atlas): Register[] {
  const { definitions, singles } = atlas;
  const macros = definitions.segments.flatMap(({ macros: table }) => [...table.own.values()]);
  const found = macros.flatMap((macro) => {
    if (!macro || isBuiltIn(macro.source) || macro.takesArguments) return [];
    const definition = mayBeRegister(macro) ? definitions.get(macro.name) : undefined;
    const register = definition && singles.macros.isEvident(definition) ? singles.ofDefinition(definition) : undefined;
    return register?.address === undefined ? [] : [register];
  });
  // A register's address and the register itself are often both macros.
  const byPlace = new Map(found.map((register) => [`${register.address} ${register.family}`, register]));
  return [...byPlace.values()];
}

/** The peripherals that a translation unit's headers define: placed structs, and register macros by their prefix. */
export function headerPeripherals(atlas: Atlas): Peripheral[] {
  const placed = atlas
    .blocks()
    .filter(({ slots }) => slots.some(({ type }) => type.volatile))
    .flatMap((block) =>
      block.instances.filter(({ address }) => address !== undefined).map((site) => atlas.peripheralOf(block, site)),
    );
  const loose = macroRegisters(atlas);
  const grouped = unique(loose.map(({ peripheral }) => peripheral)).map((name): Peripheral => {
    const registers = once(() => loose.filter(({ peripheral }) => peripheral === name));
    const address = registers().reduce<bigint | undefined>(
      (least, each) => (least === undefined || (each.address ?? least) < least ? each.address : least),
      undefined,
    );
    return {
      name: name || "Registers",
      description: "",
      address,
      interrupts: [],
      place: undefined,
      declaration: undefined,
      registers,
    };
  });
  return [...placed, ...grouped];
}
