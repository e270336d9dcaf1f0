import { memoize } from "../../../../base/memoize";
import type { Segment } from "../../../c/segment";
import { recordOf, type RecordType } from "../../../c/semantics/types";
import { BIT_FIELD_ENDINGS, TYPE_ENDINGS } from "../../names/spellings";
import { stemsOfName, typeWords } from "../../names/words";
import type { Definitions } from "../definitions";
import { bitFieldsOf } from "./bit-fields";

/** Ties a register to the struct of its bit-fields by their names, as `IMU_STATUS` to `imu_status_t`. */

/** A segment's typedefs, by the stem of the register whose bit-fields they may be. */
const typesOf = memoize((segment: Segment) => {
  const names = segment.chunks.flatMap(({ typeNames, tags }) => [...tags, ...typeNames]);
  return new Map(names.flatMap((name) => stemsOfType(name).map((stem): [string, string] => [stem, name])));
});

export function stemsOfType(name: string): string[] {
  return [typeWords(name).join("_"), typeWords(name, [...TYPE_ENDINGS, ...BIT_FIELD_ENDINGS]).join("_")];
}

/** The record that holds the bit-fields of the register with this name. */
export function layoutNamed(register: string, { unit: { scope }, segments }: Definitions): RecordType | undefined {
  for (const stem of stemsOfName(register)) {
    const name = segments.map((segment) => typesOf(segment).get(stem)).find(Boolean);
    if (name === undefined) continue;
    const entity = scope.lookup(name);
    const record = recordOf(entity?.kind === "type" ? entity.type : scope.lookupTag(name));
    if (record && bitFieldsOf(record).length > 0) return record;
  }
  return undefined;
}
