import type { Scope } from "../../c/semantics/scope";
import type { Expression } from "../../c/syntax/ast";
import { ANY, truthOf } from "../values/value";
import type { Builder } from "./builder";
import { value } from "./expressions";
import type { Label } from "./model";
import { constant } from "./operands";

export interface Ways {
  readonly yes: Label;
  readonly no: Label;
  /** Of the whole condition's two ways, the one that heads out of the loop, and the one that stays. */
  readonly out?: Label;
  readonly on?: Label;
  /** `out` does not itself leave, but may be how a time-out is noted. */
  readonly onlyNotes?: boolean;
}

/** Emits the jumps of a condition. Without one, it may go either way. */
export function branchOn(node: Expression | undefined, ways: Ways, scope: Scope, code: Builder): void {
  const { yes, no, out, on } = ways;
  if (node?.kind === "group") return branchOn(node.inner, ways, scope, code);
  if (node?.kind === "unary" && node.operator.text === "!")
    return branchOn(node.operand, { ...ways, yes: no, no: yes }, scope, code);
  if (node?.kind === "binary" && (node.operator.text === "&&" || node.operator.text === "||")) {
    const rest = code.label();
    branchOn(node.left, { ...ways, [node.operator.text === "&&" ? "yes" : "no"]: rest }, scope, code);
    code.place(rest);
    return branchOn(node.right, ways, scope, code);
  }
  const held = node && value(node, scope, code);
  const condition = held && held.type.kind !== "record" ? held.term : constant(ANY);
  const truth = condition.op === "constant" ? truthOf(condition.value) : undefined;
  if (truth !== undefined) return code.emit({ op: "jump", to: truth ? yes : no });
  const inTime = yes === out || no === on ? false : no === out || yes === on ? true : undefined;
  const leaves = inTime === undefined || ways.onlyNotes ? undefined : !inTime;
  code.emit({ op: "branch", condition, yes, no, inTime, leaves });
}
