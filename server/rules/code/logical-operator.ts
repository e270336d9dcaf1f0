import { withoutCasts, type Value, type ValueOf } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import type { Analysis } from "../../registers/analysis";
import { fix, replace, textOfValue, written } from "../fixes/edits";
import type { Report, Rule } from "../rule";

const BITWISE: Readonly<Record<string, string>> = { "!": "~", "&&": "&", "||": "|" };

/** A register's named mask, or a number that nobody would write for "true". */
function isMask(value: Value, analysis: Analysis): boolean {
  const { registerMap } = analysis;
  const bare = withoutCasts(value);
  const roles = [value, bare]
    .flatMap((each) => registerMap.definitions.namesOf(each))
    .map(({ name }) => registerMap.ownerOf(name)?.constant.role);
  if (roles.some((role) => role === "mask" || role === "value" || role === "builder")) return true;
  if ((bare.constant ?? 0n) > 1n && roles.some((role) => role !== undefined)) return true;
  if (bare.kind === "unary") return bare.operator === "~" && bare.constant !== undefined;
  if (bare.kind === "binary" && bare.operator === "<<") return bare.left.constant !== undefined;
  if (bare.kind === "binary" && bare.operator === "|")
    return isMask(bare.left, analysis) || isMask(bare.right, analysis);
  return bare.kind === "literal" && (bare.constant ?? 0n) > 1n && roles.length === 0;
}

function isLogical(value: Value | undefined): value is ValueOf<"unary" | "binary"> {
  return (value?.kind === "unary" || value?.kind === "binary") && Object.hasOwn(BITWISE, value.operator);
}

function report(value: ValueOf<"unary" | "binary">, certain: boolean): Report {
  const { operator, token } = value;
  const bitwise = BITWISE[operator];
  return {
    at: token.origin ? value : token,
    message: `${operator} gives only 0 or 1. With a mask, the bitwise ${bitwise} is meant.`,
    fixes: [fix(`Use ${bitwise}`, [replace(token, bitwise)], certain)],
  };
}

function* inOperands({ operands, bits, part }: Access, analysis: Analysis): Generator<Report> {
  for (const { value, site, sense } of operands) {
    if (!isLogical(value) || sense === "shift" || sense === "compare" || (bits && part?.width === 1)) continue;
    if (value.kind === "unary") {
      const isTruth =
        isLogical(withoutCasts(value.operand)) || (value.operand.type.kind === "integer" && value.operand.type.boolean);
      if (!isMask(value.operand, analysis) && (sense !== "keep" || isTruth)) continue;
      const found = report(value, sense === "keep");
      // The operator may stand in the definition of a constant, where it is not this statement's to change.
      yield site === value ? found : { ...found, at: site, fixes: [] };
    } else if (isMask(value.left, analysis) || isMask(value.right, analysis)) yield report(value, false);
  }
}

function* aroundRead({ node, bits, register }: Access, analysis: Analysis): Generator<Report> {
  const { parent } = node;
  if (bits || !isLogical(parent)) return;
  if (parent.kind === "binary") {
    const other = parent.left === node ? parent.right : parent.left;
    if (isMask(other, analysis)) yield report(parent, parent.operator === "&&" && withoutCasts(node).kind !== "binary");
    return;
  }
  const test = parent.parent;
  if (test?.kind !== "binary" || test.operator !== "&" || test.left !== parent || parent.brackets > 0) return;
  if (!isMask(test.right, analysis)) return;
  const text = textOfValue(test);
  yield {
    at: test,
    message: `! applies to all of ${register.name} before the mask does.`,
    fixes: [fix("Negate the whole test", [replace(written(test), text?.replace(/^!\s*(.*)$/s, "!($1)"))], true)],
  };
}

export const logicalOperator: Rule = {
  name: "logical-operator",
  severity: "warning",
  summary: "A logical operator is used with a mask where the bitwise one is meant.",
  anyRegister: true,
  *access(access, { analysis }) {
    yield* inOperands(access, analysis);
    yield* aroundRead(access, analysis);
  },
};
