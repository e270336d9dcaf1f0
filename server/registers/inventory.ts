import { unique } from "../../base/lists";
import { memoize, once } from "../../base/memoize";
import { isBuiltIn } from "../c/preprocess/predefined";
import { mayBeRegister } from "./headers/declarations";
import { commentOn, placeOf } from "./headers/definitions";
import { SMALLEST_ADDRESS } from "./headers/readers/number-macro";
import type { InstanceDeclaration } from "./headers/readers/reader";
import { isNumbered } from "./headers/structs/numbered";
import { elementsOf } from "./headers/structs/slots";
import type { RegisterBlock } from "./join/register-block";
import type { Place } from "./model";
import type { Register } from "./register";
import type { RegisterMap } from "./register-map";

/** Lists all that a translation unit's headers define. It looks at every type and macro, so it is not for a hover. */

/** Enough for any array of registers. A longer one is a buffer, whose first elements show what it is. */
export const MOST_ELEMENTS = 256;

export interface HeaderPeripheral {
  readonly name: string;
  readonly description: string;
  readonly address?: bigint;
  readonly place?: Place;
  /** The name of its struct. */
  readonly group?: string;
  mayHold(address: bigint): boolean;
  /** Working these out for all of a vendor's header takes seconds, so each waits to be asked. */
  registers(): readonly Register[];
}

/** Placed structs first, then the registers that are macros, by their prefix. */
export function* headerPeripherals(registerMap: RegisterMap): Generator<HeaderPeripheral> {
  yield* placedStructs(registerMap);
  yield* macroGroups(registerMap);
}

const placedStructs = memoize((registerMap: RegisterMap): HeaderPeripheral[] =>
  registerMap
    .blocks()
    .filter(({ slots, record }) => slots.some(({ type }) => type.volatile) && !isNumbered(record))
    .flatMap((block) => block.instances.flatMap((instance) => placedStruct(block, instance, registerMap) ?? [])),
);

function placedStruct(
  block: RegisterBlock,
  instance: InstanceDeclaration,
  { definitions }: RegisterMap,
): HeaderPeripheral | undefined {
  const { name, address, range } = instance;
  if (address === undefined) return undefined;
  const definition = definitions.get(name);
  return {
    name,
    address,
    description: definition ? commentOn(definition) : "",
    place: placeOf(range),
    group: block.name,
    mayHold: (wanted) => address <= wanted && wanted - address < (block.record.layout.size ?? Infinity),
    registers: once(() =>
      block
        .words()
        .flatMap((slot) =>
          elementsOf(slot, [], MOST_ELEMENTS).map((indexes) => block.register(slot, indexes, instance)),
        ),
    ),
  };
}

const macroGroups = memoize((registerMap: RegisterMap): HeaderPeripheral[] => {
  const all = macroRegisters(registerMap)
    // A setting such as `USE_REGISTER_CALLBACKS` has a register's name, but nothing else of one.
    .filter(({ spelling, fields }) => spelling !== undefined || fields.length > 0)
    // A small number that no macro dereferences is no address in memory.
    .map((each) => ({ ...each, onBus: !each.spelling && (each.address ?? 0n) < SMALLEST_ADDRESS }));
  return unique(all.map(({ peripheral }) => peripheral)).map((name) => {
    const registers = all.filter(({ peripheral }) => peripheral === name);
    return { name: name || "Registers", description: "", mayHold: () => true, registers: () => registers };
  });
});

function macroRegisters({ definitions, declarations, standalone }: RegisterMap): Register[] {
  const macros = definitions.segments.flatMap(({ macros: table }) => table.own());
  const found = macros.flatMap((macro) => {
    if (isBuiltIn(macro.source) || macro.takesArguments) return [];
    const declaration = mayBeRegister(macro) ? declarations.register(macro.name) : undefined;
    const register = declaration && standalone.ofDefinition(declaration.definition);
    return register?.address === undefined ? [] : [register];
  });
  const variables = declarations.variables.all().flatMap(({ definition }) => standalone.ofDefinition(definition) ?? []);
  // A register's address and the register itself are often both macros.
  const byPlace = new Map(
    [...found, ...variables].map((register) => [`${register.address} ${register.family}`, register]),
  );
  return [...byPlace.values()];
}
