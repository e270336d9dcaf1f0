import path from "node:path";
import { type Build, macroName } from "../builds/build";
import type { Context } from "../context";
import type { Files } from "../files";
import type { Survey } from "../includes/survey";
import { ancestors, isInside, portableRelative } from "../paths";
import { type Candidate, candidate, deviceNameIn, toolCandidates, workspaceSvds } from "./candidates";
import { chooseSvd, type Clues } from "./choose";
import { isDeviceChoice, namesOf } from "./device-define";
import { findPackDevice } from "./packs";
import { best, bestFit, looksLikePart, partName } from "./part-names";

export interface SvdChoice {
  readonly chosen: readonly Pick<Candidate, "file" | "origin">[];
  /** Candidates that fit equally well, of which none is used until the user picks. */
  readonly tied: readonly Candidate[];
}

const NAMED_AFTER_PART = /^startup_.*\.[sc]$|\.(ld|icf|sct)$/i;

const partsAmong = (names: readonly string[]): string[] => [...new Set(names.map(partName).filter(looksLikePart))];

/** The part numbers that tools' files give by name. */
export function namedParts({ builds, markers }: Context): string[][] {
  const [first, ...others] = builds;
  // Further targets of the same file are other devices or other variants, not more evidence.
  const ofOtherTools = others.filter(
    (each, index) => each.file !== first?.file && each.file !== others[index - 1]?.file,
  );
  return [first ? [first] : [], ofOtherTools, markers].map((group) => partsAmong(group.flatMap(({ parts }) => parts)));
}

export function cluesOf(files: Files, context: Context, source: string, seen?: Survey): Clues {
  const [ofBuild = [], ...ofOthers] = namedParts(context);
  const macros = (defines: readonly string[] = []): string[] => partsAmong(defines.map(macroName));
  const choices = seen?.choices ?? [];
  const taken = choices.flatMap((choice) =>
    choice.taken && (choice.isRequired || isDeviceChoice(choice)) ? namesOf(choice.taken) : [],
  );
  const open = choices.filter((choice) => !choice.taken && choice.isRequired);
  const isUndecided = open.some(isDeviceChoice);
  const named = (paths: readonly string[]): string[] =>
    partsAmong(paths.flatMap((file) => portableRelative(context.root, file).split("/")));
  return {
    stated: [
      macros(context.statements.flatMap(({ define }) => define ?? [])),
      [...ofBuild, ...macros(context.builds[0]?.defines)],
      ...ofOthers,
    ],
    seen: [
      [...new Set(taken.filter(Boolean))],
      partsInFileNames(files, path.dirname(source), context.top),
      // Before the device is chosen, a family's headers include files about all of its members.
      isUndecided ? [] : partsAmong(seen?.headers.map((header) => path.basename(header)) ?? []),
      named([path.dirname(source)]),
    ],
    offered: [...new Set(open.flatMap(({ options }) => options.flatMap(namesOf)))],
  };
}

export function findSvds(files: Files, context: Context, folder: string, clues: () => Clues): SvdChoice {
  const statement = context.statements.find(({ svd }) => svd);
  if (statement?.svd) {
    return {
      chosen: statement.svd.map((file) => ({ file: files.locate(file) ?? file, origin: statement.origin })),
      tied: [],
    };
  }
  const known = clues();
  const [first, ...others] = context.builds;
  const sayers = [...context.markers, ...(first ? [first] : []), ...others.filter(({ file }) => file !== first?.file)];
  const named = sayers.flatMap((each) => namedCandidate(files, each, known.stated.flat()) ?? []);
  const isNamedFromAbove =
    first !== undefined && named.length > 0 && !named.some(({ origin }) => isInside(first.home, origin));
  const parts = known.stated.flat();
  const found = files.memos.get(
    `svd ${JSON.stringify([folder, context.top, context.otherRoots, known, named, isNamedFromAbove])}`,
    () => {
      const elsewhere = (): Candidate[] => {
        const device = findPackDevice(files, parts);
        const svd = device?.svd && files.locate(device.svd);
        const fromPack = device && svd ? [candidate(svd, path.basename(device.pdsc, ".pdsc"), device.name)] : [];
        const inOtherFolders = context.otherRoots.flatMap((root) => workspaceSvds(files, root));
        return [...inOtherFolders, ...(fromPack.length > 0 ? fromPack : toolCandidates(files))];
      };
      return chooseSvd(
        { named, isNamedFromAbove, workspace: () => workspaceSvds(files, context.top), elsewhere },
        known,
        folder,
      );
    },
  );
  return found.length === 1
    ? { chosen: found, tied: [] }
    : { chosen: [], tied: found.toSorted((a, b) => (a.file < b.file ? -1 : 1)) };
}

/** Of the SVDs that one configuration names, one for each core, the one that fits best or else the first. */
function namedCandidate(files: Files, { file, svds, home }: Build, parts: readonly string[]): Candidate | undefined {
  const existing = svds.flatMap((svd) => files.locate(svd) ?? []);
  const candidates = existing.map((svd) => ({ ...candidate(svd, file, deviceNameIn(files, svd)), near: home }));
  return best(candidates, ({ names }) => bestFit(parts, names))[0] ?? candidates[0];
}

/** Linker scripts and start-up files are named after the part. A folder with those of many parts tells nothing. */
function partsInFileNames(files: Files, folder: string, top: string): string[] {
  for (const above of ancestors(folder, top)) {
    const parts = partsAmong(
      files
        .entries(above)
        .map(({ name }) => name)
        .filter((name) => NAMED_AFTER_PART.test(name)),
    );
    if (parts.length > 0) return parts.length > 3 ? [] : parts;
  }
  return [];
}
