import { memoize } from "../../base/memoize";
import { textOf } from "../c/lines";
import { writtenRangeOf } from "../c/preprocess/origin";
import type { Source } from "../c/source";
import type { Analysis, Section } from "../registers/analysis";
import { isWholeDivisor } from "./chip/behaviour";
import { declaredBy } from "./code/declarations";
import type { Definition } from "./code/model";
import type { Run } from "./program";
import { isVendors } from "./vendors";

/** The functions of a file from which to start where no entry leads to them. */

const startsIn = memoize((run: Run) => {
  const ranges = [...new Set(run.trace.frames.map(({ code }) => code))].map(({ span }) =>
    writtenRangeOf({ ...span, first: span.last }),
  );
  return memoize((source: Source) => ranges.filter((range) => range.source === source).map(({ start }) => start));
});

export function isReached({ range }: Section, run: Run | undefined): boolean {
  return !!run && startsIn(run)(range.source).some((offset) => range.start <= offset && offset <= range.end);
}

export function definitionOf({ segment, chunk }: Section): Definition | undefined {
  const [declared] = chunk.hasBody ? declaredBy(segment)(chunk) : [];
  return declared?.declaration.body && !declared.declaration.templateParameters ? declared : undefined;
}

const SEVERAL = 2;

/** The functions that nothing else in the file calls, and that come to several writes at fixed addresses or set a rate. */
export function rootsIn(analysis: Analysis, run: Run | undefined): Definition[] {
  if (isVendors(analysis.source) || analysis.unit.file !== analysis.source) return [];
  const functions = analysis.sections().filter(({ chunk }) => chunk.hasBody);
  const writesOf = memoize((section: Section) =>
    section
      .accesses()
      .filter(({ kind, register, via }) => kind !== "read" && via === "lvalue" && register.address !== undefined)
      .reduce((sum, { register }) => sum + (isWholeDivisor(register) ? SEVERAL : 1), 0),
  );
  if (!functions.some((each) => !isReached(each, run) && writesOf(each) > 0)) return [];
  const byName = new Map(functions.map((each) => [each.chunk.names.at(-1), each]));
  const calleesOf = memoize((section: Section) =>
    (textOf(section.range).match(/\w+(?=\s*\()/g) ?? [])
      .flatMap((name) => byName.get(name) ?? [])
      .filter((each) => each !== section),
  );
  const called = new Set(functions.flatMap(calleesOf));
  return functions.flatMap((root) => {
    if (called.has(root) || isReached(root, run)) return [];
    const reached = new Set([root]);
    for (const each of reached) for (const callee of calleesOf(each)) reached.add(callee);
    const writes = [...reached].reduce((sum, each) => sum + writesOf(each), 0);
    return (writes >= (reached.size > 1 ? 1 : SEVERAL) && definitionOf(root)) || [];
  });
}
