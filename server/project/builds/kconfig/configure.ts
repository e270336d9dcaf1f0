import path from "node:path";
import { bestFit, isKnownPart, partName, partsInName } from "../../devices/part-names";
import { best } from "../../devices/ranking";
import type { Files } from "../../files";
import { installed } from "../../toolchains/installed";
import { below } from "../../toolchains/places";
import { searchable } from "../../walk";
import { type Build, build, type Links } from "../build";
import { sourceNames } from "../makefile";
import { enabling, evaluate } from "./evaluate";
import { guardsOf, likeliestChips, optionsFor } from "./options";
import { readSymbols, type Symbols } from "./symbols";
import { definesOf, readValues, switchedOn, type Values } from "./values";

const GENERATED_HEADERS = ["autoconf.h", "*/autoconf.h", "include/generated/autoconf.h", "include/*/config.h"];
const GENERATED_NAME = /(^|\/)autoconf\.h$|^\w+\/config\.h$/;

const partsAmong = (names: Iterable<string>): string[] => [...new Set([...names].map(partName).filter(isKnownPart))];

interface Configured {
  readonly build: Build;
  readonly values: Values;
}

/** Each takes a pass over all symbols. */
const MOST_FAMILIES = 24;
const MOST_CHIPS = 3;

/**
 * The configuration of a project that Kconfig sets up: the one that was made, or else one for the wanted part.
 * With neither, it only offers the parts. A source that it leaves out gets that of a relative which builds it.
 */
export function configure(
  files: Files,
  top: string,
  source: string,
  wanted: readonly string[],
): { readonly build: Build; readonly instead?: string } | undefined {
  const kconfig = below([top], "Kconfig", "src/Kconfig").find((file) => files.exists(file));
  if (kconfig === undefined) return undefined;
  const made = files.memos.get(`configured ${top}`, () => madeIn(files, top));
  const serves = made && (wanted.length === 0 || bestFit(wanted, made.build.parts.slice(0, 1)) > 0);
  const own = serves ? made : (configureFor(files, top, kconfig, wanted) ?? made);
  const chips = (): string[] => partsAmong(chipsOf(files, top, kconfig));
  if (!own) {
    const { limitHit } = symbolsOf(files, top, kconfig);
    return chips().length > 1 || limitHit ? { build: build(kconfig, top, { offered: chips(), limitHit }) } : undefined;
  }

  const [part] = own.build.parts;
  const list = part === undefined ? undefined : listOf(files, source);
  if (part === undefined || list === undefined) return own;
  const { name } = path.parse(source);
  const builds = (configured: Configured, also: readonly string[] = []): boolean =>
    namesListed(files, list, configured, also).has(name);
  if (builds(own)) return own;

  const symbols = symbolsOf(files, top, kconfig);
  const guards = guardsOf(files.text(list), name);
  const options = optionsFor(symbols, guards);
  const building = (chip: readonly string[]): Configured | undefined => {
    const usual = configureFor(files, top, kconfig, chip);
    if (!usual || builds(usual)) return usual;
    // Settling the options takes a pass over all symbols, so they are first tried by force.
    const fitted = builds(usual, options) ? configureFor(files, top, kconfig, chip, options) : undefined;
    const held = options.filter((each) => fitted?.values.get(each) === "y");
    return builds(usual, held) ? fitted : undefined;
  };
  const fitted = building(own === made ? [part] : wanted);
  if (fitted) return own === made ? own : fitted;
  const kin = chipsOf(files, top, kconfig).filter((chip) => partName(chip).startsWith(brandOf(part)));
  const others = [
    ...relatives(part, chips(), partsInName(path.basename(source))),
    ...partsAmong(likeliestChips(symbols, guards, options, kin)).slice(0, MOST_CHIPS),
  ];
  for (const chip of others) {
    const other = building([chip]);
    if (other) return { build: other.build, instead: part };
  }
  return own;
}

function madeIn(files: Files, top: string): Configured | undefined {
  return installed(files, below([top], ...GENERATED_HEADERS, ".config"))
    .map((file) => ({ file, values: readValues(files.text(file)) }))
    .filter(({ values }) => values.size > 0)
    .map(({ file, values }) => ({ values, build: buildOf(file, top, values) }))[0];
}

const symbolsOf = (files: Files, top: string, kconfig: string): Symbols =>
  files.memos.get(`symbols ${kconfig}`, () => readSymbols(files, kconfig, top));

function chipsOf(files: Files, top: string, kconfig: string): string[] {
  return files.memos.get(`chips ${kconfig}`, () =>
    [...symbolsOf(files, top, kconfig).entries].flatMap(([name, [first]]) =>
      first?.choice && isKnownPart(partName(name)) ? name : [],
    ),
  );
}

function configureFor(
  files: Files,
  top: string,
  kconfig: string,
  wanted: readonly string[],
  options: readonly string[] = [],
): Configured | undefined {
  return files.memos.get(`configured ${top} for ${wanted.join()} with ${options.join()}`, () => {
    const chips = chipsOf(files, top, kconfig);
    const fitting = best(chips, (name) => bestFit(wanted, [partName(name)]));
    if (fitting[0] === undefined) return undefined;
    const symbols = symbolsOf(files, top, kconfig);
    const [file, set] = startingPoint(files, top, symbols, fitting, wanted) ?? [kconfig, enabling(symbols, fitting[0])];
    const values = evaluate(symbols, new Map([...set, ...options.map((each) => [each, "y"] as const)]));
    // The name of a family leaves its members to choose from.
    const offered = partsAmong(chips).filter((part) => wanted.some((each) => part !== each && part.startsWith(each)));
    return { values, build: { ...buildOf(file, top, values), offered, limitHit: symbols.limitHit } };
  });
}

/** The Makefile beside a source that decides whether it is built. */
function listOf(files: Files, source: string): string | undefined {
  const { dir, name } = path.parse(source);
  return below([dir], "Make.defs", "Makefile").find((file) => files.exists(file) && files.text(file).includes(name));
}

/** The sources that a Makefile lists under a configuration, with some more symbols forced on. */
function namesListed(files: Files, list: string, configured: Configured, also: readonly string[]): Set<string> {
  const { file, parts } = configured.build;
  return files.memos.get(`built by ${list} with ${file} ${files.memos.idOf([parts, also])}`, () => {
    files.memos.dependOn(`file ${file}`);
    const preset = [...switchedOn(configured.values), ...also].map((symbol) => [`CONFIG_${symbol}`, "y"] as const);
    return sourceNames(files, list, preset);
  });
}

const brandOf = (part: string): string => /^[A-Z]+(32)?/.exec(part)?.[0] ?? part;

/** The other families of a part's brand, as `STM32H7` is one of `STM32F407`. Those that are named come first. */
function relatives(part: string, chips: readonly string[], named: readonly string[]): string[] {
  const brand = brandOf(part);
  const families = chips.flatMap(
    (chip) => (chip.startsWith(brand) && /^[A-Z]*\d/.exec(chip.slice(brand.length))?.[0]) || [],
  );
  return [...new Set(families)]
    .map((family) => brand + family)
    .sort((a, b) => bestFit(named, [b]) - bestFit(named, [a]))
    .slice(0, MOST_FAMILIES);
}

/** The shortest of the boards' configurations that fit best. */
function startingPoint(
  files: Files,
  top: string,
  symbols: Symbols,
  fitting: readonly string[],
  wanted: readonly string[],
): readonly [string, Values] | undefined {
  const defconfigs = files.memos.get(`defconfigs ${top}`, () =>
    searchable(files, top)
      .filter((file) => file.endsWith("defconfig"))
      .map((file) => ({ file, text: files.text(file) }))
      .map(({ file, text }) => ({ file, size: text.length, parts: partsAmong(text.match(/^\w+\d\w*(?==y)/gm) ?? []) }))
      .sort((a, b) => a.size - b.size),
  );
  const [first] = best(defconfigs, ({ parts }) => bestFit(wanted, parts));
  if (!first) return undefined;
  const values = readValues(files.text(first.file));
  // A board with a near relative lends its other settings.
  const chip = fitting.length === 1 ? fitting[0] : undefined;
  const rivals = chip ? (symbols.entries.get(chip)?.[0]?.choice?.members.map(({ name }) => name) ?? []) : [];
  const others = [...values].filter(([name]) => !rivals.includes(name));
  return [first.file, new Map([...others, ...(chip ? enabling(symbols, chip) : [])])];
}

function buildOf(file: string, top: string, values: Values): Build {
  const texts = [...values].filter(([, value]) => value.startsWith('"'));
  const chips = texts.filter(([name]) => /(^|_)(MCU|SOC|CHIP)$/.test(name)).map(([, value]) => value.slice(1, -1));
  const all = partsAmong([...chips, ...switchedOn(values).filter((name) => /^(ARCH_CHIP|MACH|SOC)_/.test(name))]);
  const [first, ...others] = all.sort((a, b) => b.length - a.length);
  return build(file, top, {
    parts: first === undefined ? [] : [first, ...others.filter((each) => first.startsWith(each))],
    ...(file.endsWith(".h") ? {} : { defines: definesOf(values), standsFor: GENERATED_NAME }),
    folders: [path.join(top, "include")],
    links: linksOf(texts),
    ports: switchedOn(values).flatMap((name) => /^ARCH_([A-Z]+\d[A-Z]*)$/.exec(name)?.[1] ?? []),
  });
}

/** The build links `board` to the folder that `CONFIG_ARCH_BOARD` or `CONFIG_BOARD_DIRECTORY` names, and so on. */
function linksOf(texts: readonly (readonly [string, string])[]): Links {
  return Object.fromEntries(
    texts.flatMap(([name, value]) => {
      const [, link] = /^(?:ARCH_)?(ARCH|BOARD|CHIP|SOC)(?:_DIR(?:ECTORY)?)?$/.exec(name) ?? [];
      return link && value.length > 2 ? [[link.toLowerCase(), value.slice(1, -1).toLowerCase()]] : [];
    }),
  );
}
