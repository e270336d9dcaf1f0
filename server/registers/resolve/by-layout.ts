import type { RecordType } from "../../c/semantics/types";
import type { Value } from "../../c/semantics/value";
import { bitFieldsOf, isOneWord } from "../headers/structs/bit-fields";
import { stemsOfType } from "../headers/structs/layouts";
import { REGISTER_WORD } from "../names/spellings";
import { keyOf, wordsOf } from "../names/words";
import type { Register } from "../register";
import type { RegisterMap } from "../register-map";
import { partOf, type Route } from "./route";
import type { Target } from "./target";

/** Registers that are known by their struct of bit-fields alone, as in a copy that a driver fills and then writes. */

/** The register whose layout a struct of bit-fields has. */
export function registerOfLayout(record: RecordType, registerMap: RegisterMap): Register | undefined {
  if (bitFieldsOf(record).length === 0) return undefined;
  const { definitions, standalone } = registerMap;
  const stems = record.names.flatMap(stemsOfType);
  const marked = stems.map((stem) => registerMap.ties.withStem(stem)).find(Boolean);
  const definition =
    marked ??
    stems
      .flatMap((stem) => definitions.spelled(stem))
      .map((name) => definitions.get(name))
      .find((each) => each?.constant !== undefined && keyOf(each.name) === each.name);
  if (definition) return standalone.ofDefinition(definition);
  const embedding = registerMap.embeddingOf(record);
  const slot = embedding?.block.slots.find(({ key }) => `${key}.` === embedding.key);
  if (slot) return embedding?.block.register(slot);
  return record.names.some((name) => wordsOf(name).some((word) => REGISTER_WORD.test(word)))
    ? standalone.find({ names: [], record })
    : undefined;
}

/** A member of a variable that has a register's layout. */
export function asCopy(lvalue: Value, { record, steps, root }: Route, registerMap: RegisterMap): Target | undefined {
  const records = [
    record,
    ...steps.map(({ member }) => (member.type.kind === "record" ? member.type.record : undefined)),
  ];
  const depth = records.findIndex((each, i) => each && i < steps.length && isOneWord(each));
  const register = records[depth] && registerOfLayout(records[depth], registerMap);
  return (
    register && {
      register,
      named: steps[depth - 1]?.value ?? root,
      part: partOf(steps.slice(depth), lvalue),
      copy: true,
    }
  );
}
