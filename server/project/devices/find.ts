import type { Build } from "../builds/build";
import type { Context } from "../context";
import type { Files } from "../files";
import { isInside } from "../paths";
import { type Candidate, candidate, deviceNameIn, packCandidate, toolCandidates, workspaceSvds } from "./candidates";
import { chooseSvd, type Pools } from "./choose";
import { type Clues, statedDevice } from "./clues";
import { findPackDevice } from "./packs";
import { bestFit } from "./part-names";
import { best } from "./ranking";

export interface SvdChoice {
  readonly chosen: readonly Pick<Candidate, "file" | "origin">[];
  /** Candidates that fit equally well, of which none is used until the user picks. */
  readonly tied: readonly Candidate[];
}

export function findSvds(files: Files, context: Context, folder: string, gatherClues: () => Clues): SvdChoice {
  // A part that is named higher up, as on the command line, sets aside an SVD that is named lower down.
  const statement = context.statements.find(({ svd, device }) => svd ?? device);
  if (statement?.svd) {
    const chosen = statement.svd.map((file) => ({ file: files.locate(file) ?? file, origin: statement.origin }));
    return { chosen, tied: [] };
  }
  const clues = gatherClues();
  const pools = poolsOf(files, context, clues.stated.flat());
  const inputs = [folder, context.top, context.otherRoots, clues, pools.named, pools.isNamedFromAbove];
  const found = files.memos.get(`svd ${JSON.stringify(inputs)}`, () => chooseSvd(pools, clues, folder));
  if (found.length === 1) return { chosen: found, tied: [] };
  return { chosen: [], tied: found.toSorted((a, b) => (a.file < b.file ? -1 : 1)) };
}

function poolsOf(files: Files, context: Context, parts: readonly string[]): Pools {
  const { builds, markers, top, otherRoots } = context;
  const [own] = builds;
  // The file's other targets may be for other devices.
  const relevant = builds.filter((each) => each === own || each.file !== own?.file);
  const named = [...markers, ...relevant]
    .flatMap((each) => namedCandidate(files, each, parts) ?? [])
    .filter(({ names }) => !statedDevice(context) || bestFit(parts, names) > 0);
  return {
    named,
    isNamedFromAbove: own !== undefined && named.length > 0 && !named.some(({ origin }) => isInside(own.home, origin)),
    workspace: () => workspaceSvds(files, top),
    elsewhere: () => [...otherRoots.flatMap((root) => workspaceSvds(files, root)), ...installedSvds(files, parts)],
  };
}

/** A pack says which SVD is the part's, so the tools' are needed only without one. */
function installedSvds(files: Files, parts: readonly string[]): readonly Candidate[] {
  const device = findPackDevice(files, parts);
  const svd = device?.svd && files.locate(device.svd);
  return device && svd ? [packCandidate(svd, device.pdsc, device.name)] : toolCandidates(files);
}

/** Of the SVDs that one configuration names, one for each core, the one that fits best or else the first. */
function namedCandidate(files: Files, { file, svds, home }: Build, parts: readonly string[]): Candidate | undefined {
  const existing = svds.flatMap((svd) => files.locate(svd) ?? []);
  const candidates = existing.map((svd) => ({ ...candidate(svd, file, deviceNameIn(files, svd)), near: home }));
  return best(candidates, ({ names }) => bestFit(parts, names))[0] ?? candidates[0];
}
