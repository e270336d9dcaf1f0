import path from "node:path";
import { memoize } from "../../../base/memoize";
import type { Source } from "../../c/source";
import { readArguments, splitWords, within } from "../builds/command-line";
import { partName } from "../devices/part-names";
import type { Files } from "../files";
import { installed } from "./installed";
import { arduinoInstallations, arduinoPackages, arduinoSketchbooks, below } from "./places";

export const ARDUINO = {
  name: "the Arduino core",
  header: "Arduino.h",
  advice: "Install the board's core in the Arduino IDE's Boards Manager, or with `arduino-cli core install`.",
} as const;

/** What is known of the commonest boards without their core. */
const PARTS_OF_BOARDS: readonly (readonly [RegExp, string])[] = [
  [/^arduino:avr:(uno|nano|mini|pro)\b/, "ATMEGA328P"],
  [/^arduino:avr:mega/, "ATMEGA2560"],
  [/^arduino:avr:(leonardo|micro)\b/, "ATMEGA32U4"],
];

export interface Board {
  readonly part: string;
  readonly defines: readonly string[];
  /** None if its core is not installed. */
  readonly folders: readonly string[];
}

export const isSketch = (file: string): boolean => /\.ino$/i.test(file);

/** What the IDE puts before a tab of a sketch: the core's header, the main tab, and the tabs that sort before this one. */
export function sketchPrelude(files: Files, file: string): string[] {
  if (!isSketch(file)) return [];
  const folder = path.dirname(file);
  const main = files.locate(path.join(folder, `${path.basename(folder)}.ino`));
  if (main === undefined || main === file) return [ARDUINO.header];
  const tabs = files.entries(folder).map(({ name }) => path.join(folder, name));
  return [ARDUINO.header, main, ...tabs.filter((tab) => isSketch(tab) && tab !== main && tab < file)];
}

/** The board of a name such as `arduino:avr:nano:cpu=atmega168`. */
export function boardNamed(files: Files, name: string): Board | undefined {
  const [vendor = "", architecture = "", id = "", options = ""] = name.split(":");
  const platform = [vendor, architecture].every((each) => /^[\w.-]+$/.test(each))
    ? platforms(files, vendor, architecture).find((each) => boardsOf(files, each).has(id))
    : undefined;
  if (platform) return boardOf(files, platform, id, options.split(","));
  const part = PARTS_OF_BOARDS.find(([pattern]) => pattern.test(name))?.[1];
  return part === undefined ? undefined : { part, defines: [], folders: [] };
}

/** The first installed board that has this part, the Uno before others. */
export function boardWith(files: Files, part: string): Board | undefined {
  for (const platform of new Set([...platforms(files, "arduino", "*"), ...platforms(files, "*", "*")])) {
    const boards = [...boardsOf(files, platform)].sort(([a], [b]) => Number(b === "uno") - Number(a === "uno"));
    for (const [id, keys] of boards) {
      const key = [...keys].find(([each, value]) => each.endsWith("build.mcu") && partName(value) === part)?.[0];
      const [, menu, option] = /^menu\.(\w+)\.(\w+)/.exec(key ?? "") ?? [];
      if (key) return boardOf(files, platform, id, [`${menu}=${option}`]);
    }
  }
  return undefined;
}

function platforms(files: Files, vendor: string, architecture: string): string[] {
  return installed(files, [
    ...below(arduinoPackages(), `${vendor}/hardware/${architecture}/*`),
    ...below([...arduinoSketchbooks(), ...arduinoInstallations()], `hardware/${vendor}/${architecture}`),
  ]);
}

type Keys = ReadonlyMap<string, string>;

const readBoards = memoize(({ text }: Source): ReadonlyMap<string, Keys> => {
  const boards = new Map<string, Map<string, string>>();
  for (const [, id = "", key = "", value = ""] of text.matchAll(
    /^([\w-]+)\.((?:menu\.[\w.-]+\.)?build\.[\w.]+)=(.*)/gm,
  ))
    boards.set(id, (boards.get(id) ?? new Map<string, string>()).set(key, value.trim()));
  return boards;
});

function boardsOf(files: Files, platform: string): ReadonlyMap<string, Keys> {
  const source = files.tryRead(path.join(platform, "boards.txt"));
  return source ? readBoards(source) : new Map();
}

/** Of each menu the option that is named holds, or else the first. */
function buildKeys(keys: Keys, options: readonly string[]): Keys {
  const picked = new Map(options.map((option) => option.split("=") as [string, string]));
  const merged = new Map<string, string>();
  for (const [key, value] of keys) {
    const [, menu, option = "", name = ""] = /^(?:menu\.([\w-]+)\.(.+?)\.)?build\.(.*)/.exec(key) ?? [];
    if (menu !== undefined && !picked.has(menu)) picked.set(menu, option);
    if (menu === undefined ? !merged.has(name) : picked.get(menu) === option) merged.set(name, value);
  }
  return merged;
}

function boardOf(files: Files, platform: string, id: string, options: readonly string[]): Board {
  const keys = buildKeys(boardsOf(files, platform).get(id) ?? new Map(), options);
  const value = (key: string): string => keys.get(key) ?? "";
  const expanded = (text: string): string => text.replace(/\{build\.([\w.]+)\}/g, (_, key: string) => value(key));
  const isPackage = path.basename(path.resolve(platform, "../..")) === "hardware" && /\d/.test(path.basename(platform));
  const architecture = path.basename(isPackage ? path.dirname(platform) : platform);
  const named = [value("board") && `ARDUINO_${value("board")}`, value("f_cpu") && `F_CPU=${value("f_cpu")}`];
  const words = [
    ...["ARDUINO=10819", `ARDUINO_ARCH_${architecture.toUpperCase()}`, ...named, value("series"), value("product_line")]
      .filter(Boolean)
      .map((define) => `-D${define}`),
    ...splitWords(expanded(value("extra_flags"))),
  ];
  // A core or a variant of another platform is written `vendor:name`.
  const own = (kind: string, name: string): string[] => {
    const [, vendor, bare = name] = /^(\w+):(.*)/.exec(name) ?? [];
    return name
      ? below(vendor ? platforms(files, vendor, architecture).slice(0, 1) : [platform], `${kind}/${bare}`)
      : [];
  };
  const tools = isPackage ? [path.resolve(platform, "../../../tools")] : [];
  return {
    part: partName(value("product_line") || value("mcu")),
    defines: readArguments(words, within(platform)).defines,
    folders: installed(files, [
      ...own("variants", expanded(value("variant"))),
      ...own("cores", value("core")),
      ...below([platform], "libraries", "system", `tools/sdk/${value("mcu")}`),
      ...below(tools, "CMSIS*/*", `*libs/*/${value("mcu")}`, `${value("mcu")}-libs/*`),
      ...below(arduinoSketchbooks(), "libraries"),
    ]),
  };
}
