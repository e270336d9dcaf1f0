import path from "node:path";
import { macroName } from "../builds/build";
import type { Context } from "../context";
import type { Files } from "../files";
import { isDeviceChoice, namesOf, type Option } from "../includes/choices";
import type { Survey } from "../includes/survey";
import { ancestors, portableRelative } from "../paths";
import { looksLikePart, partName, partsInName } from "./part-names";

/** Part numbers that the project shows, in the form of `partName`. */
export interface Clues {
  /** From configuration, build files and debug configurations; the most trusted group first. */
  readonly stated: readonly (readonly string[])[];
  /** From the names of files and folders. */
  readonly seen: readonly (readonly string[])[];
  /** The same without the folders, whose names are too loose to name the part by. */
  readonly shown: readonly (readonly string[])[];
  /** The devices among which the headers ask for a choice. */
  readonly offered: readonly string[];
}

const NAMED_AFTER_PART = /^startup_.*\.[sc]$|\.(ld|icf|sct|cmd|ccxml)$/i;
const MOST_PARTS_IN_FOLDER = 3;

const partsAmong = (names: readonly string[]): string[] => [...new Set(names.map(partName).filter(looksLikePart))];

/** The part numbers that the user or tools' files give by name. The user's word leaves no room for others. */
export function namedParts(context: Context): string[][] {
  const { device, builds, markers } = context;
  if (device) return [[device.name]];
  const [first, ...others] = builds;
  // Further targets of the same file are other devices or other variants, not more evidence.
  const ofOtherTools = others.filter(
    (each, index) => each.file !== first?.file && each.file !== others[index - 1]?.file,
  );
  return [first ? [first] : [], ofOtherTools, markers].map((group) => partsAmong(group.flatMap(({ parts }) => parts)));
}

export function statedParts(context: Context): string[][] {
  if (context.device) return namedParts(context);
  const [ofBuild = [], ...ofOthers] = namedParts(context);
  const macros = (defines: readonly string[] = []): string[] => partsAmong(defines.map(macroName));
  return [
    macros(context.statements.flatMap(({ define }) => define ?? [])),
    [...ofBuild, ...macros(context.builds[0]?.defines)],
    ...ofOthers,
  ];
}

const partsOf = (option: Option): string[] => [
  ...namesOf(option).slice(0, 1),
  ...partsInName(path.basename(option.header ?? "")),
];

export function cluesOf(files: Files, context: Context, source: string, survey: Survey): Clues {
  const { choices } = survey;
  const taken = choices.flatMap((choice) =>
    choice.taken && (choice.isRequired || isDeviceChoice(choice)) ? partsOf(choice.taken) : [],
  );
  const open = choices.filter((choice) => !choice.taken && choice.isRequired);
  const isUndecided = open.some(isDeviceChoice);
  const folder = path.dirname(source);
  const headers = [...survey.headers, ...survey.unlisted.map(({ name }) => name)];
  const shown = [
    [...new Set(taken.filter(Boolean))],
    partsInFileNames(files, folder, context.top),
    // Before the device is chosen, a family's headers include files about all of its members.
    isUndecided ? [] : [...new Set(headers.flatMap((header) => partsInName(path.basename(header))))],
  ];
  return {
    stated: statedParts(context),
    seen: [...shown, [...new Set(portableRelative(context.root, folder).split("/").flatMap(partsInName))]],
    shown,
    offered: [...new Set(open.flatMap(({ options }) => options.flatMap(namesOf)))],
  };
}

/** Linker scripts and start-up files are named after the part. A folder with those of many parts tells nothing. */
function partsInFileNames(files: Files, folder: string, top: string): string[] {
  for (const above of ancestors(folder, top)) {
    const names = files.entries(above).map(({ name }) => name);
    const parts = partsAmong(names.filter((name) => NAMED_AFTER_PART.test(name)));
    if (parts.length > 0) return parts.length > MOST_PARTS_IN_FOLDER ? [] : parts;
  }
  return [];
}
