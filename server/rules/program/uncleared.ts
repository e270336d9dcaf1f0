import { countBits, formatHex, lowestBit } from "../../../svd/bits";
import type { Visit, Write as Traced } from "../../program/machine/trace";
import { writesAt } from "../../program/places";
import type { Run } from "../../program/program";
import type { Access } from "../../registers/access/model";
import { clearFirst } from "../code/field-not-cleared";
import { rangeOfValue } from "../fixes/edits";
import { blame, relatedAt } from "./blame";
import { groupsOf, type Group } from "./groups";
import type { ProgramReport } from "./rule";

/** What the state says of a `|=` into a field that holds a number. */

/** A wider field is mostly a set of bits, one for each pin or channel. */
const WIDEST_NUMBER = 12;
const WIDEST_UNNAMED_CONSTANT = 4;

function numberFields({ register, bits, operands, node, via, part }: Access): Group[] {
  const isOr = via === "lvalue" && node.kind === "assign" && node.operator === "|=" && !part;
  if (!isOr || !bits || operands.some(({ shift }) => shift === undefined)) return [];
  // A value that is neither moved nor masked may be meant for any of the fields.
  const isPlaced = operands.some(({ moved, limit, sense }) => moved || limit !== undefined || sense === "limit");
  const lowest = bits.runtime & -bits.runtime;
  return groupsOf(register).filter(({ mask, fields }) => {
    const width = countBits(mask);
    if (
      width < 2 ||
      width > WIDEST_NUMBER ||
      width >= register.size ||
      fields.some(({ onWrite, access }) => onWrite ?? access !== "read-write")
    )
      return false;
    if ((mask & lowest) !== 0n) return isPlaced && lowest === (mask & -mask);
    return fields.length === 1 ? (mask & bits.ones) !== 0n : countBits(mask & bits.ones) > 1;
  });
}

function staleIn({ before, kept }: Visit, mask: bigint): bigint {
  return before.value & kept & mask;
}

/** The writes of the same function that keep the register's other bits too. */
function siblingsOf({ trace }: Run, own: Traced): Traced[] {
  return trace.writes.filter(
    ({ register, frame, given }) =>
      register === own.register && frame.code === own.frame.code && given !== register.all,
  );
}

/** The bits that one run of a function puts into the field, by whichever of its lines. */
function givenIn(writes: readonly Traced[], invocation: number): bigint {
  return writes
    .flatMap(({ visits }) => visits)
    .reduce((all, each) => (each.invocation === invocation ? all | ~each.kept : all), 0n);
}

function fromReset(traced: Traced, siblings: readonly Traced[], mask: bigint): bigint {
  const {
    register,
    before,
    visits: [visit],
  } = traced;
  if (!visit) return 0n;
  return (
    staleIn(visit, mask) & register.reset.value & ~before.cell(register).written & ~givenIn(siblings, visit.invocation)
  );
}

/** A write whose bits are still there when this one comes, or the other way round. */
function clashOf(traced: Traced, siblings: readonly Traced[], mask: bigint): Traced | undefined {
  const isLeftBy = (earlier: Traced, later: Traced): boolean =>
    later.visits.some((second) =>
      earlier.visits.some((first) => {
        if (first.order >= second.order || (first.invocation === second.invocation && earlier !== later)) return false;
        const own = first.invocation === second.invocation ? 0n : givenIn(siblings, second.invocation);
        return (
          (staleIn(second, mask) & ~first.kept & ~own) !== 0n &&
          (earlier.span === later.span || (~second.kept & mask) !== 0n)
        );
      }),
    );
  return siblings.find((other) => isLeftBy(other, traced) || isLeftBy(traced, other));
}

/** A warning where the field is known to hold other bits; `harmless` where it is known not to. */
export function unclearedVerdict(access: Access, runs: readonly Run[]): ProgramReport | "harmless" | undefined {
  const groups = numberFields(access);
  const at = groups.length > 0 ? rangeOfValue(access.node) : undefined;
  const seen = runs.flatMap((run) =>
    (at ? writesAt(run, access) : []).map((traced) => ({ traced, siblings: siblingsOf(run, traced) })),
  );
  if (!at || seen.length === 0) return undefined;
  for (const { name, mask, fields } of groups) {
    const fixes = [clearFirst(access, name, fields)];
    const isNumber =
      (access.bits?.runtime ?? 0n) & mask ||
      countBits(mask) <= WIDEST_UNNAMED_CONSTANT ||
      fields[0]?.enumeratedValues.length;
    for (const { traced, siblings } of seen) {
      const { related } = blame(traced);
      if (fromReset(traced, siblings, mask) !== 0n) {
        const reset = formatHex((traced.register.reset.value & mask) >> BigInt(lowestBit(mask)), 1);
        return {
          at,
          fixes,
          related,
          message: `${name} resets to ${reset} and is not cleared first, so it ends up with a mix of both values.`,
        };
      }
      const other = isNumber ? clashOf(traced, siblings, mask) : undefined;
      if (!other) continue;
      const message = `${name} is given different values and is not cleared between them, so it ends up with a mix of both.`;
      const call = other.span === traced.span ? other.frame.call : undefined;
      return {
        at,
        fixes,
        message,
        related: [relatedAt(call ?? other.span, `${name} gets another value here`), ...related],
      };
    }
  }
  const isClear = ({ traced, siblings }: (typeof seen)[number]): boolean =>
    groups.every(({ mask }) => {
      const { value, unknown } = traced.before.peek(traced.register);
      const isBuiltUp = traced.visits.every((visit) => (mask & ~givenIn(siblings, visit.invocation)) === 0n);
      const own = traced.visits.reduce((all, visit) => all & givenIn(siblings, visit.invocation), mask);
      return isBuiltUp || ((value | unknown) & mask & ~own) === 0n;
    });
  return seen.every(isClear) ? "harmless" : undefined;
}
