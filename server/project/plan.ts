import path from "node:path";
import type { Device } from "../../svd/model";
import type { Source } from "../c/source";
import { borrowedContext } from "./borrowed";
import { lastOfEach } from "./builds/build";
import { Coverage, coverage } from "./builds/coverage";
import type { Context } from "./context";
import { candidate, deviceNameIn } from "./devices/candidates";
import { cluesOf, statedParts } from "./devices/clues";
import { type InferredDefine, inferDefine } from "./devices/device-define";
import { type Doubt, doubtOf, likeliestFirst, openBuild } from "./devices/doubt";
import { findSvds, type SvdChoice } from "./devices/find";
import { isForeign } from "./devices/foreign";
import { hearsay } from "./devices/hearsay";
import type { PackDevice } from "./devices/packs";
import { type Part, partOf } from "./devices/part";
import { isKnownPart, knownPartsInPath } from "./devices/part-names";
import { equippedFlags, knownName, statedDefines } from "./equipped";
import type { Files } from "./files";
import { flagsOf, isFound, withEquipment } from "./flags";
import type { Option } from "./includes/choices";
import { type Flags, type Survey, survey, type Unlisted } from "./includes/survey";
import { isInside, portableRelative } from "./paths";
import { ARDUINO } from "./toolchains/arduino";
import { equip, type Equipment } from "./toolchains/equip";

/** How one source is built, and what each part of that rests on. */
export interface Plan extends Flags {
  readonly context: Context;
  readonly inferred: readonly InferredDefine[];
  readonly equipment: Equipment;
  readonly svd: SvdChoice;
  readonly pack?: PackDevice;
  /** The includes that no folder holds. Where the flags are complete, they are not looked into. */
  readonly unlisted: readonly Unlisted[];
  /** Set where the user has to say which chip it is. */
  readonly doubt?: Doubt;
  /** Worked out anew at each call, since little needs it. */
  readonly part: () => Part | undefined;
}

/** What a plan is made from. The source holds only its directives. */
export interface Planning {
  readonly files: Files;
  readonly context: Context;
  readonly source: Source;
  readonly load: (svd: string) => Device | Error;
}

/** A family's define may open the choice of a device, and that the choice of a core. */
const MOST_INFERRED = 3;

export function planOf(planning: Planning): Plan {
  const { context, source } = planning;
  if (context.isComplete) return statedPlan(planning);
  const plan = foundPlan(planning);
  const borrowed = isSharedDriver(plan, source.path) ? borrowedContext(planning) : undefined;
  return borrowed ? foundPlan({ ...planning, context: borrowed }) : plan;
}

/** No build names it, and it takes a header from one of several ports or examples. */
function isSharedDriver(plan: Plan, source: string): boolean {
  const { builds, top } = plan.context;
  const isExamples = ({ file, hasNamesakes }: Unlisted): boolean =>
    Boolean(hasNamesakes && file && isInside(top, file) && knownPartsInPath(top, path.dirname(file)).length > 0);
  const isBuilt = builds.some((each) => coverage(each, source) > Coverage.home);
  return !isBuilt && (guessedPorts(plan).length > 0 || plan.unlisted.some(isExamples));
}

/** The project's own headers for which other files of the same name were just as likely. */
export function guessedPorts({ context, unlisted }: Plan): Unlisted[] {
  return unlisted.filter(({ file = "", rivals }) => rivals.length > 0 && isInside(context.root, file));
}

/** With complete flags the headers are read only if the SVD or the part is asked for and nothing states it. */
function statedPlan(planning: Planning): Plan {
  const { files, context, source } = planning;
  const defines = lastOfEach([...(context.builds[0]?.defines ?? []), ...statedDefines(context)]);
  const bare = { ...flagsOf(files, context, source.path), defines };
  const lacksCore = bare.forcedIncludes.includes(ARDUINO.header) && !isFound(files, bare, ARDUINO.header, source.path);
  const wanted = lacksCore ? [{ name: ARDUINO.header, angled: true, rivals: [] }] : [];
  const known = knownName(partOf(context, { stated: statedParts(context), shown: [] }));
  const equipment = equip(files, context, known, wanted);
  const flags = withEquipment(files, bare, equipment, source.path);
  const svd = svdFor(planning, equipment, () => survey(files, source, flags));
  return {
    ...flags,
    context,
    inferred: [],
    equipment,
    svd,
    unlisted: [],
    part: partFinder(planning, equipment, flags),
  };
}

/** Finds the toolchain, the SVD, and the defines and headers that nothing states. Each is a clue to the others. */
function foundPlan(planning: Planning): Plan {
  const { files, context, source } = planning;
  const equipped = equippedFlags(planning);
  const { equipment, pack } = equipped;
  let { flags, seen } = equipped;

  const clues = cluesOf(files, context, source.path, seen);
  let svd = svdFor(planning, equipment, () => equipped.seen);
  const svdNames = svd.chosen.flatMap(({ file }) => candidate(file, "", deviceNameIn(files, file)).names);
  const parts = [...new Set([...flags.search.parts, ...svdNames, ...(equipment.part ? [equipment.part] : [])])];
  if (seen.unlisted.some(({ file }) => file) && parts.length > flags.search.parts.length) {
    flags = { ...flags, search: { ...flags.search, parts } };
    seen = survey(files, source, flags);
  }

  const isStated = context.statements.some((each) => each.svd);
  const groups = isStated ? [svdNames, ...clues.stated, ...clues.seen] : [...clues.stated, svdNames, ...clues.seen];
  const isAvailable = ({ header, from }: Option): boolean =>
    header === undefined || isFound(files, flags, header, from);
  const hints = (): string[] => hearsay(files, path.dirname(source.path), context.root);
  const inferred: InferredDefine[] = [];
  let sure = flags;
  const isUnconfigured = openBuild(context) !== undefined && clues.stated.flat().length === 0;
  while (inferred.length < MOST_INFERRED && !isUnconfigured) {
    const next = inferDefine(seen, { groups, hints, defines: flags.defines, isAvailable });
    if (!next) break;
    inferred.push(next);
    flags = { ...flags, defines: [...flags.defines, next.macro] };
    if (!inferred.some(({ isGuess }) => isGuess)) sure = flags;
    seen = survey(files, source, flags);
  }
  if (svd.chosen.length === 0 && inferred.length > 0 && sure === flags) svd = svdFor(planning, equipment, () => seen);

  const doubt = doubtOf(context, seen, inferred, equipment);
  return {
    ...flags,
    search: { ...flags.search, preferred: seen.preferred },
    context,
    inferred,
    equipment,
    svd,
    pack,
    unlisted: seen.unlisted,
    doubt: doubt && likeliestFirst(doubt, portableRelative(context.root, path.dirname(source.path))),
    part: partFinder(planning, equipment, sure),
  };
}

/** It stands apart so that a plan does not hold on to the macros of its surveys. */
function partFinder({ files, context, source }: Planning, equipment: Equipment, flags: Flags): Plan["part"] {
  return () => {
    if (equipment.isGuess || openBuild(context)) return undefined;
    if (equipment.origin !== undefined) return { name: equipment.part, origin: equipment.origin };
    return partOf(context, cluesOf(files, context, source.path, survey(files, source, flags)));
  };
}

function svdFor({ files, context, source, load }: Planning, equipment: Equipment, look: () => Survey): SvdChoice {
  return findSvds(files, context, path.dirname(source.path), () => {
    const seen = look();
    const all = cluesOf(files, context, source.path, seen);
    const stated = equipment.origin === undefined ? all.stated : [[equipment.part], ...all.stated];
    const clues = equipment.isGuess ? { ...all, seen: [], shown: [] } : { ...all, stated };
    const isAnothers = (svd: string): boolean => {
      const device = load(svd);
      const parts = [...clues.stated, ...clues.shown].flat().filter(isKnownPart);
      return !(device instanceof Error) && isForeign(files, device, seen, parts);
    };
    return { clues, part: partOf(context, clues)?.name, isAnothers };
  });
}
