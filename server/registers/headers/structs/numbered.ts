import { memoize } from "../../../../base/memoize";
import { namedMembers, type Member, type RecordType } from "../../../c/semantics/types";

/** Whether a struct's members are named after their offsets alone, as `offset000` and `offset004` are. */
export const isNumbered = memoize((record: RecordType): boolean => {
  const members = namedMembers(record);
  const isOffset = ({ name, offset }: Member): boolean =>
    offset !== undefined && !!name && new RegExp(`[a-z_]0*${offset.toString(16)}$`, "i").test(name.text);
  // Members of one byte, counted from 0, end in their offsets by chance.
  return (
    members.length > 1 && members.every(isOffset) && members.some(({ name }) => /0[\dA-F]$/i.test(name?.text ?? ""))
  );
});
