import { once } from "../../base/memoize";
import { borrowBuild } from "./builds/borrow";
import type { Build } from "./builds/build";
import type { Context } from "./context";
import { bestFit } from "./devices/part-names";
import { portsAround } from "./devices/stated";
import { readStart } from "./disk";
import { decode } from "./encoding";
import { flagsOf } from "./flags";
import { capitalNames } from "./includes/names";
import { survey } from "./includes/survey";
import { MEBIBYTE } from "./limits";
import type { Planning } from "./plan";

/** Fewer names that a chip lacks may all be of one optional feature. */
const LEAST_FIELDS = 4;

/** The names such as `CRYP_CR_EN`, where the text has `->CR`. */
function fieldNamesAmong(names: readonly string[], text: string): string[] {
  const members = new Set(text.match(/(?<=->)[A-Z]\w*/g));
  return names.filter((name) => members.has(/^[A-Z\d]+_([A-Z\d]+)_/.exec(name)?.[1] ?? ""));
}

/** The context of a driver that only examples build, with the build of one of them. */
export function borrowedContext({ files, context, source }: Planning): Context | undefined {
  const wanted = context.device ? [context.device.name] : portsAround(files, context.top, source.path);
  // As it is on disk, so that typing does not start the comparison again.
  const text = once(() => decode(readStart(source.path, MEBIBYTE)));
  const used = once(() => [...capitalNames({ path: source.path, text: text() })]);
  const fields = once(() => fieldNamesAmong(used(), text()));
  const definedBy = (build: Build, names: readonly string[]): number => {
    const flags = flagsOf(files, { ...context, device: undefined, builds: [build] }, source.path);
    const { macros } = survey(files, source, { ...flags, defines: build.defines });
    return names.filter((name) => macros.get(name)).length;
  };
  const borrowed = borrowBuild(files, context.top, source.path, wanted, {
    suitability: (build) => definedBy(build, used()),
    isServedBy: (build) => fields().length < LEAST_FIELDS || definedBy(build, fields()) > 0,
  });
  if (!borrowed) return undefined;
  const setAside = bestFit(wanted, borrowed.parts) === 0 ? { device: undefined, setAside: context.device?.name } : {};
  return { ...context, ...setAside, builds: [borrowed] };
}
