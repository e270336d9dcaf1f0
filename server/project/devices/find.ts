import type { Build } from "../builds/build";
import { type Context, saidBy } from "../context";
import { keptFor, usableKept } from "../descriptions/kept";
import type { Files } from "../files";
import { isInside } from "../paths";
import {
  atdfCandidates,
  type Candidate,
  candidate,
  deviceNameIn,
  folderCandidates,
  packCandidate,
  toolCandidates,
  workspaceSvds,
} from "./candidates";
import { chooseSvd, type Pools } from "./choose";
import type { Clues } from "./clues";
import { findPackDevice, processorIn } from "./packs";
import { bestFit, partName } from "./part-names";
import { best } from "./ranking";

export interface SvdChoice {
  readonly chosen: readonly (Pick<Candidate, "file" | "origin"> & { readonly addsFacts?: true })[];
  /** Candidates that fit equally well, of which none is used until the user picks. */
  readonly tied: readonly Candidate[];
  /** Those of the workspace that describe another chip than the headers do. */
  readonly foreign: readonly string[];
}

/** What the source and its headers show. */
export interface Shown {
  readonly clues: Clues;
  readonly part?: string;
  readonly isAnothers: (svd: string) => boolean;
}

/** Each has to be read to be held against the headers. */
const MOST_COMPARED = 4;

export function findSvds(files: Files, context: Context, folder: string, look: () => Shown): SvdChoice {
  // A part that is named higher up, as on the command line, sets aside an SVD that is named lower down.
  const statement = context.statements.find(({ svd, origin }) => svd ?? origin === context.device?.origin);
  if (statement?.svd) {
    const chosen = statement.svd.map((file) => ({ file: files.locate(file) ?? file, origin: statement.origin }));
    return { chosen: withFacts(files, chosen, context.device?.name), tied: [], foreign: [] };
  }
  const { clues, part, isAnothers } = look();
  const pools = poolsOf(files, context, clues.stated.flat(), part);
  const inputs = [folder, context.top, context.otherRoots, clues, pools.named, pools.isNamedFromAbove, pools.inputs];
  const { found, isByDefault } = files.memos.get(`svd ${JSON.stringify(inputs)}`, () =>
    chooseSvd(pools, clues, folder),
  );
  const foreign = isByDefault && found.length <= MOST_COMPARED ? found.map(({ file }) => file).filter(isAnothers) : [];
  const left = ofCore(
    found.filter(({ file }) => !foreign.includes(file)),
    processorIn(context),
  );
  if (left.length === 1) return { chosen: withFacts(files, left, part), tied: [], foreign };
  const kept = part === undefined ? undefined : keptFor(files, part);
  if (kept) return { chosen: [{ file: kept.file, origin: kept.source }], tied: [], foreign };
  return { chosen: [], tied: left.toSorted((a, b) => (a.file < b.file ? -1 : 1)), foreign };
}

/** A description that is kept for the part may add to its SVD what SVDs do not say. */
function withFacts(files: Files, chosen: SvdChoice["chosen"], part: string | undefined): SvdChoice["chosen"] {
  const [first] = chosen;
  if (!first || usableKept(files).length === 0) return chosen;
  const kept = keptFor(files, part ?? partName(deviceNameIn(files, first.file) ?? ""));
  return kept?.addsToSvd ? [...chosen, { file: kept.file, origin: kept.source, addsFacts: true }] : chosen;
}

/** The files for one part's cores end in the cores' names. */
function ofCore<T extends Pick<Candidate, "names">>(candidates: readonly T[], processor?: string): readonly T[] {
  const own = processor
    ? candidates.filter(({ names }) => names.some((name) => name.endsWith(partName(processor))))
    : [];
  return own.length > 0 ? own : candidates;
}

function poolsOf(files: Files, context: Context, parts: readonly string[], part?: string): Pools & { inputs: unknown } {
  const { builds, markers, top, otherRoots } = context;
  const [own] = builds;
  // The file's other targets may be for other devices.
  const relevant = builds.filter((each) => each === own || each.file !== own?.file);
  const named = [...markers, ...relevant]
    .flatMap((each) => namedCandidate(files, each, parts, processorIn(context)) ?? [])
    .filter(({ names }) => !context.device || bestFit(parts, names) > 0);
  return {
    named,
    isNamedFromAbove: own !== undefined && named.length > 0 && !named.some(({ origin }) => isInside(own.home, origin)),
    workspace: () => workspaceSvds(files, top),
    elsewhere: () => [
      ...otherRoots.flatMap((root) => workspaceSvds(files, root)),
      ...installedSvds(files, context, parts.length > 0 || !part ? parts : [part]),
    ],
    inputs: saidBy(context).map(({ folders, svdFolders, versions, processor }) => [
      folders,
      svdFolders,
      versions,
      processor,
    ]),
  };
}

/** A pack says which SVD is the part's, so the tools' are needed only without one. */
function installedSvds(files: Files, context: Context, parts: readonly string[]): readonly Candidate[] {
  const device = findPackDevice(files, context, parts);
  const svd = device?.svd && files.locate(device.svd);
  if (device && svd) return [packCandidate(svd, device.pdsc, device.name)];
  const said = saidBy(context);
  return [
    ...folderCandidates(
      files,
      said.flatMap(({ folders, svdFolders = [] }) => [...folders, ...svdFolders]),
    ),
    ...atdfCandidates(
      files,
      parts,
      said.flatMap(({ versions }) => versions),
    ),
    ...toolCandidates(files),
  ];
}

/** Of the SVDs that one configuration names, one for each core, the one that fits best or else the first. */
function namedCandidate(
  files: Files,
  { file, svds, home }: Build,
  parts: readonly string[],
  processor?: string,
): Candidate | undefined {
  const existing = svds.flatMap((svd) => files.locate(svd) ?? []);
  const candidates = ofCore(
    existing.map((svd) => ({ ...candidate(svd, file, deviceNameIn(files, svd)), near: home })),
    processor,
  );
  return best(candidates, ({ names }) => bestFit(parts, names))[0] ?? candidates[0];
}
