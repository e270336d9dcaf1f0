import path from "node:path";
import { type Build, macroName } from "./builds/build";
import { readCompileCommands } from "./builds/compile-commands";
import { coverage, lists } from "./builds/coverage";
import { findBuilds, findCommand, findDistantBuilds, findMarkers } from "./builds/find";
import { configure } from "./builds/kconfig/configure";
import { readSettings, resolveSetting } from "./builds/vscode";
import { type Configuration, nearestConfiguration } from "./configuration";
import type { Part } from "./devices/part";
import { bestFit, looksLikePart, partName } from "./devices/part-names";
import { isForOtherPart, partsOfBuild, portsAround, statedDevice } from "./devices/stated";
import type { Files } from "./files";
import { asStrings } from "./json";
import { canonical, isInside, isTooWide } from "./paths";
import { rootOfStray } from "./roots";

/** `--device`, `--svd`, `-I` and `-D`, or the editor settings of the same meaning. */
export interface Overrides {
  /** A part number, as written. */
  readonly device?: string;
  readonly svd?: readonly string[];
  readonly include?: readonly string[];
  readonly define?: readonly string[];
}

export interface WorkspaceFolder {
  readonly path: string;
  /** The editor's settings, with paths relative to the folder. Without them, .vscode/settings.json is read. */
  readonly settings?: Overrides;
}

export interface Workspace {
  readonly folders: readonly WorkspaceFolder[];
  readonly overrides: Overrides;
}

/** What the user has said in one place, with absolute paths. */
export interface Statement extends Overrides {
  /** `command line`, `settings`, or the path of a reglens.json. */
  readonly origin: string;
}

/** All that is known of a source before it is read. */
export interface Context {
  readonly root: string;
  /** How far up build files and SVDs are looked for: a reglens.json marks the top of its project. */
  readonly top: string;
  readonly otherRoots: readonly string[];
  readonly configuration?: Configuration;
  /** The one that wins first. */
  readonly statements: readonly Statement[];
  /** The part that the user has named, if the source is built for it. */
  readonly device?: Part;
  /** The project's part, if the source is built only for others. */
  readonly setAside?: string;
  /** The first gives the flags. The others, of other tools in the same project, may still tell the part. */
  readonly builds: readonly Build[];
  readonly markers: readonly Build[];
  /** Whether the flags are known to be all that the compiler gets, so that none has to be inferred. */
  readonly isComplete: boolean;
}

/** The build that gives the flags, and the markers. */
export const saidBy = ({ builds, markers }: Context): Build[] => [...builds.slice(0, 1), ...markers];

export function rootOf(files: Files, { folders }: Workspace, folder: string): WorkspaceFolder {
  const around = folders.filter((each) => isInside(each.path, folder)).sort((a, b) => b.path.length - a.path.length)[0];
  if (around && !isTooWide(around.path)) return around;
  return {
    path:
      files.memos.get(`stray ${folder}`, () => rootOfStray(folder)) ??
      (around && path.dirname(around.path) !== around.path ? around.path : folder),
    settings: around?.settings && absolute(around.path, around.settings),
  };
}

export function statementsFor(files: Files, workspace: Workspace, folder: string): Statement[] {
  const { device, svd, include, define } = workspace.overrides;
  const resolve = (written: string): string => canonical(written);
  const root = rootOf(files, workspace, folder);
  const configuration = nearestConfiguration(files, folder);
  return [
    {
      origin: "command line",
      device,
      svd: svd?.length ? svd.map(resolve) : undefined,
      include: include?.map(resolve),
      define,
    },
    ...(configuration ? [{ ...configuration, origin: configuration.file }] : []),
    { origin: "settings", ...absolute(root.path, root.settings ?? savedSettings(files, root.path)) },
  ];
}

export function contextOf(files: Files, workspace: Workspace, source: string): Context {
  const folder = path.dirname(source);
  const configuration = nearestConfiguration(files, folder);
  const statements = statementsFor(files, workspace, folder);
  const workspaceRoot = rootOf(files, workspace, folder).path;
  const top = configuration ? path.dirname(configuration.file) : workspaceRoot;
  const root = isInside(top, workspaceRoot) ? top : workspaceRoot;
  const otherRoots = workspace.folders
    .map((each) => each.path)
    .filter((each) => workspace.folders.length > 1 && !isInside(root, each));

  const isStated = Boolean(configuration?.include && configuration.define);
  const named = configuration?.compileCommands ? readCompileCommands(files, configuration.compileCommands, source) : [];
  const hasFolders = statements.some(({ include }) => include?.length);
  const stated = statedDevice(statements);
  const found = named.length > 0 || isStated ? named : discoverBuilds(files, source, top, !hasFolders);
  const builds = stated && !found.some(isCommand) ? fittingFirst(found, source, stated.name) : found;
  const [first] = builds;
  const isSetAside = stated !== undefined && isForOtherPart(files, top, source, stated.name, first);
  const device = isSetAside ? undefined : stated;
  const isCompiled = first !== undefined && (named.length > 0 || isCommand(first)) && lists(first, source);
  const needsMarkers = !isStated || !statements.some(({ svd }) => svd);
  // A part that is named has yet to get its define.
  const lacksDefine = device && !configuration?.define?.some((define) => looksLikePart(partName(macroName(define))));
  const isComplete =
    (isStated && !first && !lacksDefine) || (isCompiled && !statements.some(({ define }) => define?.length));
  const kconfig = isComplete
    ? undefined
    : configure(files, top, source, device ? [device.name] : portsAround(files, top, source));
  return {
    root,
    top,
    otherRoots,
    configuration,
    statements,
    device: kconfig?.instead ? undefined : device,
    setAside: isSetAside ? stated?.name : kconfig?.instead,
    builds,
    markers: [...(needsMarkers ? findMarkers(files, folder, top) : []), ...(kconfig ? [kconfig.build] : [])],
    isComplete,
  };
}

/** Of the targets that cover a source equally well, one for the part is meant. */
function fittingFirst(builds: readonly Build[], source: string, part: string): Build[] {
  const fit = (each: Build): number => Math.sign(bestFit([part], partsOfBuild(each)));
  return builds.toSorted((a, b) => coverage(b, source) - coverage(a, source) || fit(b) - fit(a));
}

const isCommand = ({ file }: Build): boolean => path.basename(file) === "compile_commands.json";

function discoverBuilds(files: Files, source: string, top: string, maySearch: boolean): Build[] {
  const command = findCommand(files, source, top);
  const builds = findBuilds(files, source, top);
  if (!command) return builds.length > 0 || !maySearch ? builds : findDistantBuilds(files, source, top);
  // A neighbour's command is better than a reading of the build files, unless these belong to a project of their own.
  const [nearest] = builds;
  const isOtherProject =
    nearest !== undefined &&
    !lists(command, source) &&
    (lists(nearest, source) || !command.sources.some((each) => isInside(nearest.home, each)));
  return isOtherProject ? builds : [command, ...builds];
}

function absolute(folder: string, { device, svd, include, define }: Overrides): Overrides {
  const resolve = (written: string): string => resolveSetting(folder, written);
  return { device, svd: svd?.length ? svd.map(resolve) : undefined, include: include?.map(resolve), define };
}

function savedSettings(files: Files, folder: string): Overrides {
  const settings = readSettings(files, folder);
  const [svd, include, define] = ["svd", "include", "define"].map((key) => asStrings(settings[`reglens.${key}`]));
  return { device: asStrings(settings["reglens.device"])[0], svd, include, define };
}
