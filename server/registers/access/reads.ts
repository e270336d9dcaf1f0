import { allOnes } from "../../../svd/bits";
import type { Value } from "../../c/semantics/value";
import type { Register } from "../register";
import type { Operand } from "./model";
import { OperandWalk, type Stance } from "./operands";
import { masked, movedBy, type Frame, type Origins } from "./origins";

export interface Reading {
  /** The widest expression that still has the register's bits. */
  readonly node: Value;
  readonly tested: bigint | undefined;
  readonly operands: readonly Operand[];
  readonly terms: readonly Operand[];
}

/** Follows a value that was read outwards, through masks and shifts, to the test that it ends in. */
export function followRead(read: Value, from: Frame, register: Register, origins: Origins): Reading {
  const walk = new OperandWalk(register, origins, () => false);
  let [node, frame] = [read, from];
  const meet = (other: Value, sense: Stance["sense"], more?: Partial<Stance>): void => {
    if (!origins.involves(other))
      walk.visit(other, { sense, shift: frame.shift, moved: frame.moved, inverted: false, limit: frame.mask, ...more });
  };

  for (let parent; (parent = node.parent); node = parent) {
    if (parent.kind === "cast") continue;
    if (parent.kind === "root")
      for (const label of parent.cases.includes(node) ? [] : parent.cases) meet(label, "compare");
    const operation = parent.kind === "assign" && parent.target === node ? parent.stored : parent;
    if (operation.kind !== "binary") break;
    const other = operation.left === node ? operation.right : operation.left;
    if (operation.operator === "&") {
      meet(other, "test");
      frame = masked(frame, other);
    } else if (operation.operator === ">>" && operation.left === node) {
      // Only a shift down: one up is on the way to somewhere else.
      meet(other, "shift", { operation });
      frame = movedBy(frame, operation);
    } else {
      if (operation.operator === "==" || operation.operator === "!=") meet(other, "compare");
      break;
    }
  }
  return {
    node,
    tested: frame.mask === undefined ? undefined : frame.mask & allOnes(register.size),
    operands: walk.operands,
    terms: walk.terms,
  };
}
