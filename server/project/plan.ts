import path from "node:path";
import type { Device } from "../../svd/model";
import type { Source } from "../c/source";
import { borrowBuild } from "./builds/borrow";
import { lastOfEach } from "./builds/build";
import { Coverage, coverage } from "./builds/coverage";
import { type Context, saidBy } from "./context";
import { candidate, deviceNameIn } from "./devices/candidates";
import { type Clues, cluesOf, namedParts, statedParts } from "./devices/clues";
import { type InferredDefine, inferDefine, withoutRivals } from "./devices/device-define";
import { type Doubt, doubtOf, likeliestFirst } from "./devices/doubt";
import { findSvds, type SvdChoice } from "./devices/find";
import { isForeign } from "./devices/foreign";
import { hearsay } from "./devices/hearsay";
import { findPackDevice, type PackDevice } from "./devices/packs";
import { type Part, partOf } from "./devices/part";
import { bestFit, isKnownPart, knownPartsInPath, partName } from "./devices/part-names";
import { portsAround } from "./devices/stated";
import type { Files } from "./files";
import { flagsOf, isFound, withEquipment } from "./flags";
import type { Option } from "./includes/choices";
import { type Flags, type Survey, survey, type Unlisted } from "./includes/survey";
import { isInside, portableRelative } from "./paths";
import { ARDUINO } from "./toolchains/arduino";
import { equip, type Equipment } from "./toolchains/equip";
import { guessPart } from "./toolchains/guess";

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
  const { files, context, source } = planning;
  if (context.isComplete) return statedPlan(planning);
  const plan = foundPlan(planning);
  const isBuilt = context.builds.some((each) => coverage(each, source.path) > Coverage.home);
  // A header from some example's folder shows that the source is a driver which the examples share.
  const isExamples = ({ file }: Unlisted): boolean =>
    file !== undefined && isInside(context.top, file) && knownPartsInPath(context.top, path.dirname(file)).length > 0;
  if (
    isBuilt ||
    !(guessedPorts(plan).length > 0 || plan.unlisted.some((each) => each.hasNamesakes && isExamples(each)))
  )
    return plan;

  const wanted = context.device ? [context.device.name] : portsAround(files, context.top, source.path);
  const borrowed = borrowBuild(files, context.top, source.path, wanted);
  if (!borrowed) return plan;
  const setAside = bestFit(wanted, borrowed.parts) === 0 ? { device: undefined, setAside: context.device?.name } : {};
  return foundPlan({ ...planning, context: { ...context, ...setAside, builds: [borrowed] } });
}

/** The project's own headers for which other files of the same name were just as likely. */
export function guessedPorts({ context, unlisted }: Plan): Unlisted[] {
  return unlisted.filter(({ file = "", rivals }) => rivals.length > 0 && isInside(context.root, file));
}

const statedDefines = ({ statements }: Context): string[] =>
  lastOfEach(statements.toReversed().flatMap(({ define }) => define ?? []));

/** With complete flags the headers are read only if the SVD or the part is asked for and nothing states it. */
function statedPlan(planning: Planning): Plan {
  const { files, context, source } = planning;
  const defines = lastOfEach([...(context.builds[0]?.defines ?? []), ...statedDefines(context)]);
  const bare = { ...flagsOf(files, context, source.path), defines };
  const lacksCore = bare.forcedIncludes.includes(ARDUINO.header) && !isFound(files, bare, ARDUINO.header, source.path);
  const wanted = lacksCore ? [{ name: ARDUINO.header, angled: true, rivals: [] }] : [];
  const equipment = equip(files, context, knownName(partOf(context, statedParts(context))), wanted);
  const flags = withEquipment(files, bare, equipment, source.path);
  const look = (): Survey => survey(files, source, flags);
  const part = (): Part | undefined =>
    partOfBoard(equipment) ?? partIn(context, cluesOf(files, context, source.path, look()));
  return { ...flags, context, inferred: [], equipment, svd: svdFor(planning, look), unlisted: [], part };
}

/** Finds the toolchain, the SVD, and the defines and headers that nothing states. Each is a clue to the others. */
function foundPlan(planning: Planning): Plan {
  const { files, context, source } = planning;
  const equipped = equippedFlags(planning);
  const { equipment, pack, guess } = equipped;
  let { flags, seen } = equipped;
  const founded = seen;

  const clues = cluesOf(files, context, source.path, seen);
  let svd = svdFor(planning, () => founded, guess !== undefined);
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
  const isOpen = !context.device && !context.setAside && saidBy(context).some(({ offered }) => offered.length > 1);
  const isUnconfigured = isOpen && clues.stated.flat().length === 0;
  while (inferred.length < MOST_INFERRED && !isUnconfigured) {
    const next = inferDefine(seen, { groups, hints, defines: flags.defines, isAvailable });
    if (!next) break;
    inferred.push(next);
    flags = { ...flags, defines: [...flags.defines, next.macro] };
    if (!inferred.some(({ isGuess }) => isGuess)) sure = flags;
    seen = survey(files, source, flags);
  }
  const last = seen;
  if (svd.chosen.length === 0 && inferred.length > 0 && sure === flags) svd = svdFor(planning, () => last);

  const doubt = doubtOf(context, seen, inferred, guess === undefined ? undefined : equipment);
  const part = (): Part | undefined =>
    guess !== undefined || isOpen
      ? undefined
      : (partOfBoard(equipment) ?? partIn(context, cluesOf(files, context, source.path, survey(files, source, sure))));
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
    part,
  };
}

interface Equipped extends Pick<Plan, "equipment" | "pack"> {
  readonly flags: Flags;
  readonly seen: Survey;
  /** The part that the toolchain is set up for, if nothing names it. */
  readonly guess?: string;
}

/** The flags that the user, the build and the installed tools give. */
function equippedFlags({ files, context, source }: Planning): Equipped {
  const withPack = (pack: PackDevice | undefined): Pick<Equipped, "flags" | "seen" | "pack"> => {
    const bare = flagsOf(files, context, source.path, pack);
    const lesser = [
      context.builds[0]?.defines ?? [],
      pack?.defines ?? [],
      context.markers.flatMap((each) => each.defines),
    ];
    // A layer of defines gives way to those above it.
    const defines = lesser.reduce((stronger, weaker) => {
      if (weaker.length === 0 || stronger.length === 0) return [...weaker, ...stronger];
      const { choices } = survey(files, source, { ...bare, defines: [...weaker, ...stronger] });
      return [...withoutRivals(weaker, stronger, choices), ...stronger];
    }, statedDefines(context));
    const flags = { ...bare, defines };
    return { flags, seen: survey(files, source, flags), pack };
  };
  let first = withPack(findPackDevice(files, context, namedParts(context).find((parts) => parts.length > 0) ?? []));
  const known = knownName(partIn(context, cluesOf(files, context, source.path, first.seen)));
  const lacksDeviceHeader = first.seen.unlisted.some(
    ({ name, file }) => !file && bestFit([known], [partName(name)]) > 0,
  );
  const shownPack = !first.pack && lacksDeviceHeader ? findPackDevice(files, context, [known]) : undefined;
  if (shownPack) first = withPack(shownPack);

  const { unlisted, tested } = first.seen;
  let equipment = equip(files, context, known, unlisted);
  const folder = path.dirname(source.path);
  const hints = (): string[] => [
    ...hearsay(files, folder, context.root),
    ...tested.map(({ macro }) => partName(macro)),
  ];
  const { toolchain, part } = equipment;
  const guess = toolchain?.usual && !part ? guessPart(files, context, folder, toolchain, hints()) : undefined;
  if (guess !== undefined) equipment = equip(files, context, guess, unlisted);
  if (equipment.folders.length + equipment.defines.length === 0) return { ...first, equipment };
  const flags = withEquipment(files, first.flags, equipment, source.path);
  return { flags, seen: survey(files, source, flags), equipment, pack: first.pack, guess };
}

function svdFor({ files, context, source, load }: Planning, look: () => Survey, isGuess = false): SvdChoice {
  return findSvds(files, context, path.dirname(source.path), () => {
    const seen = look();
    const all = cluesOf(files, context, source.path, seen);
    const clues = isGuess ? { ...all, seen: [], shown: [] } : all;
    const isAnothers = (svd: string): boolean => {
      const device = load(svd);
      const parts = [...clues.stated, ...clues.shown].flat().filter(isKnownPart);
      return !(device instanceof Error) && isForeign(files, device, seen, parts);
    };
    return { clues, part: partIn(context, clues)?.name, isAnothers };
  });
}

const partIn = (context: Context, { stated, shown }: Clues): Part | undefined => partOf(context, stated, shown);

const knownName = (part: Part | undefined): string => (part && isKnownPart(part.name) ? part.name : "");

const partOfBoard = ({ part, origin }: Equipment): Part | undefined =>
  origin === undefined ? undefined : { name: part, origin };
