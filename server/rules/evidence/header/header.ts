import { macrosIn } from "../../../c/preprocess/scan";
import type { Source } from "../../../c/source";
import type { Analysis } from "../../../registers/analysis";
import { chipOf, type Chip } from "../../../registers/facts/families/chip";
import type { Definition } from "../../../registers/headers/definitions";
import type { RegisterMap } from "../../../registers/register-map";
import { declaredAmong, type Declared } from "./declared";
import { listsOfRegister, untiedLists, type FieldList } from "./field-lists";

/** What one file defines, as it is written. Mostly the file is a header. */
export interface Header {
  readonly source: Source;
  readonly registerMap: RegisterMap;
  readonly chip: Chip;
  /** Those in force, in order. */
  readonly definitions: readonly Definition[];
  readonly registers: readonly Declared[];
  readonly lists: readonly FieldList[];
}

function isNumber({ constant, macro, value }: Definition): boolean {
  return macro?.takesArguments ? value?.type.kind === "integer" : constant !== undefined;
}

/** Reads in small steps, since a device's header has tens of thousands of macros. */
export function* readHeader(analysis: Analysis): Generator<undefined, Header> {
  const { source, registerMap } = analysis;
  const declared = analysis.sections().flatMap(({ chunk }) => (chunk.hasBody ? [] : chunk.names));
  const definitions: Definition[] = [];
  for (const name of new Set([...macrosIn(source).map((each) => each.name), ...declared])) {
    const definition = registerMap.definitions.get(name);
    if (definition?.range.source.path === source.path) definitions.push(definition);
    yield;
  }
  definitions.sort((a, b) => a.range.start - b.range.start);
  const registers = declaredAmong(definitions, registerMap);
  const places = new Set(registers.filter(({ kind }) => kind === "address").map(({ definition }) => definition));

  const lists: FieldList[] = [];
  const [listed, near] = [new Set<string>(), new Set<string>()];
  for (const definition of definitions) {
    if (listed.has(definition.name) || places.has(definition) || !isNumber(definition)) continue;
    const register = registerMap.ownerOf(definition.name)?.register;
    if (register && !register.guessed) lists.push(...listsOfRegister(register, source, registers, registerMap));
    for (const { definition, tie } of register?.constants ?? []) {
      listed.add(definition.name);
      if (tie === "nearness") near.add(definition.name);
    }
    yield;
  }
  for (const { definition } of registers) listed.add(definition.name);
  // A constant that only stands near a register may be tied better by its heading.
  const untied = definitions.filter((each) => (!listed.has(each.name) || near.has(each.name)) && isNumber(each));
  for (const list of untiedLists(untied, registers, registerMap)) {
    lists.push(list);
    yield;
  }
  return { source, registerMap, chip: chipOf(registerMap), definitions, registers, lists };
}
