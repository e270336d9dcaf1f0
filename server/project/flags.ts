import path from "node:path";
import { lastOfEach } from "./builds/build";
import { lists } from "./builds/coverage";
import { type Context, saidBy } from "./context";
import { statedParts } from "./devices/clues";
import { coreHeaderFolders, type PackDevice } from "./devices/packs";
import type { Files } from "./files";
import { headersBefore } from "./includes/includers";
import { includeFinder, type IncludeSearch } from "./includes/search";
import type { Flags } from "./includes/survey";
import { ARDUINO, sketchPrelude } from "./toolchains/arduino";
import type { Equipment } from "./toolchains/equip";

/** All but the defines of what the user and the build files give for a source. */
export function flagsOf(files: Files, context: Context, source: string, pack?: PackDevice): Flags {
  const [build] = context.builds;
  const search = searchOf(files, context, pack);
  const isListed = context.isComplete || (build !== undefined && lists(build, source));
  // A compiler looks for `-include` files in the include folders too.
  const forced = (build?.forcedIncludes ?? []).flatMap(
    (file) =>
      includeFinder(files, search)({ name: path.basename(file), angled: false, next: false, from: file })?.file ?? [],
  );
  return {
    search,
    defines: [],
    machine: build?.machine ?? [],
    forcedIncludes: [...forced, ...(isListed ? [] : headersBefore(files, source)), ...sketchPrelude(files, source)],
  };
}

export function withEquipment(
  files: Files,
  flags: Flags,
  equipment: Equipment,
  source: string,
  includesNothing = false,
): Flags {
  const equipped = {
    ...flags,
    search: { ...flags.search, toolchain: equipment.folders },
    defines: lastOfEach([...equipment.defines.map(({ define }) => define), ...flags.defines]),
  };
  // Without its core a sketch still has the chip's registers, as has a source that is itself included after them.
  const lacksCore = flags.forcedIncludes.includes(ARDUINO.header) && !isFound(files, equipped, ARDUINO.header, source);
  const header =
    lacksCore || (includesNothing && flags.forcedIncludes.length === 0)
      ? equipment.toolchain?.usual?.header
      : undefined;
  return header === undefined ? equipped : { ...equipped, forcedIncludes: [header, ...flags.forcedIncludes] };
}

export function isFound(files: Files, { search }: Flags, name: string, from: string): boolean {
  return includeFinder(files, search)({ name, angled: false, next: false, from }) !== undefined;
}

function searchOf(files: Files, context: Context, pack: PackDevice | undefined): IncludeSearch {
  const { statements, root, otherRoots } = context;
  const said = saidBy(context);
  const folders = [...statements.flatMap(({ include }) => include ?? []), ...said.flatMap((each) => each.folders)];
  const packs = pack?.header ? [path.dirname(pack.header), path.dirname(pack.pdsc), ...coreHeaderFolders(files)] : [];
  return {
    folders: [...new Set(folders.flatMap((folder) => files.locateFolder(folder) ?? []))],
    roots: [...new Set([root, ...otherRoots, ...said.flatMap(({ roots }) => roots), ...packs])],
    toolchain: [],
    links: said.find(({ links }) => links)?.links,
    supplied: said.find(({ standsFor }) => standsFor)?.standsFor?.source,
    parts: [...statedParts(context).flat(), ...said.flatMap(({ ports = [] }) => ports)],
    preferred: [],
  };
}
