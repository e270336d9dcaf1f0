import path from "node:path";
import { lastOfEach } from "./builds/build";
import type { Context } from "./context";
import { cluesOf, namedParts } from "./devices/clues";
import { withoutRivals } from "./devices/device-define";
import { hearsay } from "./devices/hearsay";
import { findPackDevice, type PackDevice } from "./devices/packs";
import { type Part, partOf } from "./devices/part";
import { bestFit, isKnownPart, partName } from "./devices/part-names";
import { flagsOf, withEquipment } from "./flags";
import { type Flags, type Survey, survey } from "./includes/survey";
import type { Planning } from "./plan";
import { equip, type Equipment } from "./toolchains/equip";
import { guessPart } from "./toolchains/guess";

export const statedDefines = ({ statements }: Context): string[] =>
  lastOfEach(statements.toReversed().flatMap(({ define }) => define ?? []));

export const knownName = (part: Part | undefined): string => (part && isKnownPart(part.name) ? part.name : "");

interface Equipped {
  readonly equipment: Equipment;
  readonly pack?: PackDevice;
  readonly flags: Flags;
  readonly seen: Survey;
}

/** The flags that the user, the build and the installed tools give. */
export function equippedFlags({ files, context, source }: Planning): Equipped {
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
  const known = knownName(partOf(context, cluesOf(files, context, source.path, first.seen)));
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
  if (guess !== undefined) equipment = { ...equip(files, context, guess, unlisted), isGuess: true };
  if (equipment.folders.length + equipment.defines.length === 0) return { ...first, equipment };
  const flags = withEquipment(files, first.flags, equipment, source.path, !/#\s*include/.test(source.text));
  return { flags, seen: survey(files, source, flags), equipment, pack: first.pack };
}
