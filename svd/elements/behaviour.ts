import type { ModifiedWriteValues, ReadAction, WriteConstraint } from "../model";
import type { ElementReader } from "./reader";

const MODIFIED_WRITE_VALUES: readonly ModifiedWriteValues[] = [
  "oneToClear",
  "oneToSet",
  "oneToToggle",
  "zeroToClear",
  "zeroToSet",
  "zeroToToggle",
  "clear",
  "set",
  "modify",
];
const READ_ACTIONS: readonly ReadAction[] = ["clear", "set", "modify", "modifyExternal"];

/** What reading or writing a register or a field does, besides the obvious. */
export interface Behaviour {
  readonly modifiedWriteValues?: ModifiedWriteValues;
  readonly readAction?: ReadAction;
  readonly writeConstraint?: WriteConstraint;
}

export function readBehaviour(element: ElementReader): Behaviour {
  const constraint = element.child("writeConstraint");
  return {
    modifiedWriteValues: element.keyword("modifiedWriteValues", MODIFIED_WRITE_VALUES),
    readAction: element.keyword("readAction", READ_ACTIONS),
    writeConstraint: constraint && readWriteConstraint(constraint),
  };
}

function readWriteConstraint(element: ElementReader): WriteConstraint | undefined {
  const kind = (["writeAsRead", "useEnumeratedValues"] as const).find((tag) => element.boolean(tag));
  if (kind) return { kind };
  const range = element.child("range");
  const minimum = range?.bigint("minimum");
  const maximum = range?.bigint("maximum");
  if (!range || minimum === undefined || maximum === undefined) return undefined;
  if (minimum <= maximum) return { kind: "range", minimum, maximum, maximumSpan: range.spanOf("maximum") };
  range.reportInvalid("maximum", `<maximum> ${maximum} is below <minimum> ${minimum}`);
  return undefined;
}
