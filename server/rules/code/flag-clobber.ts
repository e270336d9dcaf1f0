import { maskOf } from "../../../svd/bits";
import { withoutCasts } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import { landedBits } from "../../registers/access/touched";
import type { Field } from "../../registers/model";
import { namesOf } from "../../wording/registers";
import { fieldsWith, flagsWrittenBack, hasOnly } from "../evidence/flags";
import { fix, operandText, repeatableText, replace, textOfValue, withBrackets, written } from "../fixes/edits";
import { maskExpression } from "../fixes/names";
import { describedHere } from "../related";
import type { Fix, Rule } from "../rule";

/** In a register of nothing but flags, there is no need to read. */
function writeOnly({ node, value, place }: Access): Fix | undefined {
  if (node.kind !== "assign" || !value) return undefined;
  const bare = withoutCasts(value);
  if (node.operator === "|=") return fix("Write only these bits", [replace(node.token, "=")], true);
  if (node.operator === "&=" && bare.kind === "unary")
    return fix("Write 1 to clear", [replace(node.token, "="), replace(bare.token, "")]);
  const isSpelledOut = node.operator === "=" && bare.kind === "binary" && bare.operator === "|";
  if (!isSpelledOut || textOfValue(bare.left) !== textOfValue(place)) return undefined;
  return fix("Write only these bits", [replace(written(value), textOfValue(bare.right))], true);
}

function maskFlagsOut({ node, register, value, place }: Access): Fix | undefined {
  if (node.kind !== "assign" || !value || (node.operator !== "|=" && node.operator !== "&=")) return undefined;
  const [target, operand] = [repeatableText(place), operandText(value)];
  if (!target || !operand) return undefined;
  const rest = `${target} & ~${maskExpression(register, fieldsWith(register, "oneToClear"))}`;
  return fix("Mask the flags out first", [
    replace(node.token, "="),
    replace(withBrackets(value), node.operator === "|=" ? `(${rest}) | ${operand}` : `${rest} & ${operand}`),
  ]);
}

/** The flags that are written back, less those that a mask picks in order to clear them. */
export function lostFlags(access: Access): Field[] {
  const masks = access.operands.filter(({ sense }) => sense === "keep" || sense === "limit");
  const picked = masks.reduce((all, mask) => all | (landedBits(mask) ?? -1n), 0n);
  // Beside control bits, a bare number is there to keep those, and picks no flag.
  const isForControls = !hasOnly(access.register, "oneToClear") && picked !== -1n && masks.every(({ named }) => !named);
  return flagsWrittenBack(access, "oneToClear").filter((field) => isForControls || (maskOf(field) & picked) === 0n);
}

function changesAnything({ operands, kind, part }: Access): boolean {
  return (
    !!part ||
    operands.some(({ sense }) => sense === "set" || sense === "toggle" || (sense === "clear" && kind === "modify"))
  );
}

export const flagClobber: Rule = {
  name: "flag-clobber",
  severity: "warning",
  summary: "A read-modify-write clears write-1-to-clear flags that it did not name.",
  *access(access) {
    const { operands, register } = access;
    const lost = lostFlags(access);
    const [first] = lost;
    if (!first || !changesAnything(access)) return;
    const hasOnlyFlags = hasOnly(register, "oneToClear");
    // A run-time value may name the one flag that there is.
    const setsUnknown = operands.some((each) => each.sense === "set" && landedBits(each) === undefined);
    if (hasOnlyFlags && setsUnknown && lost.length === 1 && first.width === 1) return;
    const what =
      lost.length === 1 && first.width > 1
        ? "every other bit that is set: writing 1 clears them"
        : `${namesOf(lost, 4)} if set: writing 1 clears ${lost.length > 1 ? "them" : "it"}`;
    yield {
      at: access.node,
      message: `This reads ${register.name} and writes it back, which also clears ${what}.`,
      fixes: [hasOnlyFlags ? writeOnly(access) : maskFlagsOut(access)],
      related: [describedHere(first)],
    };
  },
};
