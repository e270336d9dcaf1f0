import path from "node:path";
import { fit, isKnownPart, partName } from "../devices/part-names";
import type { Files } from "../files";
import { isSource } from "../paths";
import { type Build, build, isDefine, macroName } from "./build";
import { readArguments, splitWords, within } from "./command-line";

const STRING = /"((?:\\.|[^"\\\n])*)"|'((?:\\.|[^'\\\n])*)'/g;
const LIST = String.raw`['"]?\]?\s*[+:]?=?\s*[[(]((?:[^[\]()]|\([^()]*\))*)`;

const stringsIn = (text: string): string[] => [...text.matchAll(STRING)].map(([, a, b]) => a ?? b ?? "");

/**
 * The flags that stand as literals in the files of SCons or Meson, which are programs and are not run.
 * Where they define several parts, the first build has none of these, and one follows for each.
 */
export function readScript(files: Files, file: string): Build[] {
  const folder = path.dirname(file);
  const text = files
    .text(file)
    .replace(new RegExp(`${STRING.source}|#.*`, "g"), (each) => (each[0] === "#" ? "" : each));
  const listed = (name: string): string[] =>
    [...text.matchAll(new RegExp(`\\b${name}${LIST}`, "g"))].map(([, items = ""]) => items);
  // SCons writes `#` for the folder of the SConstruct, and `('NAME', 1)` for a define with a value.
  const resolve = (written: string): string => within(folder)(written.replace(/^#\/?/, "./"));
  const withValues = (items: string): string =>
    items.replace(/\(\s*['"](\w+)['"]\s*,\s*['"]?([\w.]+)['"]?\s*\)/g, '"$1=$2"');
  const words = [
    ...stringsIn(text).flatMap((each) => (/[{%$@]/.test(each) ? [] : splitWords(each))),
    ...listed("(?:CPPPATH|include_directories)")
      .flatMap(stringsIn)
      .map((each) => `-I${each}`),
    ...listed("CPPDEFINES")
      .map(withValues)
      .flatMap(stringsIn)
      .filter(isDefine)
      .map((each) => `-D${each}`),
  ];
  const flags = { ...readArguments(words, resolve), sources: words.filter(isSource).map(resolve) };

  const partOf = (define: string): string => partName(macroName(define));
  const ofParts = flags.defines.filter((define) => isKnownPart(partOf(define)));
  const agree = (a: string, b: string): boolean => fit(partOf(a), partOf(b)) > 0;
  const rivals = ofParts.filter((define) => !ofParts.every((other) => agree(define, other)));
  if (rivals.length === 0) return [build(file, folder, flags)];
  const common = flags.defines.filter((define) => !rivals.includes(define));
  return [
    build(file, folder, { ...flags, defines: common, offered: rivals.map(partOf) }),
    ...rivals.map((target) =>
      build(file, folder, {
        ...flags,
        target,
        defines: [...common, ...rivals.filter((other) => agree(target, other))],
      }),
    ),
  ];
}
