import { addTo } from "../../base/lists";
import { memoize } from "../../base/memoize";
import { writtenRangeOf } from "../c/preprocess/origin";
import { outerSpan, rootOf, walk, type Value, type ValueOf } from "../c/semantics/value";
import type { Access } from "../registers/access/model";
import type { Section } from "../registers/analysis";

/** The writes that surely run just before and just after one, with nothing between that could undo them. */

type Root = ValueOf<"root">;

/** In statements, each way. */
const FARTHEST = 12;

const indexesOf = memoize((section: Section) => new Map(section.roots().map((root, i) => [root as Value, i])));

const byRoot = memoize((accesses: readonly Access[]) => {
  const lists = new Map<Value | undefined, Access[]>();
  for (const access of accesses) if (access.bits && access.via !== "copy") addTo(lists, rootOf(access.node), access);
  return lists;
});

function follows(earlier: Root, later: Root): boolean {
  const [{ tokens, last }, next] = [outerSpan(earlier.operand), outerSpan(later.operand)];
  return tokens === next.tokens && next.first === last + 2 && tokens[last + 1]?.text === ";";
}

/** Not the lone body of an `if` or a loop. */
function isUnconditional({ operand }: Root): boolean {
  const { tokens, first } = outerSpan(operand);
  return [";", "{", "}"].includes(tokens[first - 1]?.text ?? "");
}

/** A call may write anything, and an assignment to a variable may change which register a pointer leads to. */
function isPlain(root: Root, writes: readonly Access[]): boolean {
  let plain = root.role === "statement" && !root.damaged;
  walk(root, (value) => {
    const acts = value.kind === "assign" || value.kind === "opaque" || (value.kind === "call" && !value.holds);
    if (acts && value.constant === undefined && !writes.some(({ node }) => node === value)) plain = false;
    return plain && value.constant === undefined;
  });
  return plain;
}

/** Nearest first. `step` is -1 for those before, and 1 for those after. */
export function* writesBeside(access: Access, section: Section, step: -1 | 1): Generator<Access> {
  const roots = section.roots();
  const own = rootOf(access.node);
  const start = own && indexesOf(section).get(own);
  if (start === undefined || access.via === "copy") return;
  for (let i = start + step; Math.abs(i - start) <= FARTHEST; i += step) {
    const [near, root] = [roots[i - step], roots[i]];
    if (!near || !root || !(step > 0 ? follows(near, root) : follows(root, near) && isUnconditional(root))) return;
    const writes = byRoot(section.accessesAround(writtenRangeOf(root).start)).get(root) ?? [];
    if (!isPlain(root, writes)) return;
    yield* writes;
  }
}
