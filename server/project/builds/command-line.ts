import { isKnownPart, partName } from "../devices/part-names";
import { resolveWritten } from "../paths";
import { type Flags, isDefine, lastOfEach, macroName } from "./build";

/** Stands for a part of a word that only running the build could tell. Such a word is left out. */
export const UNKNOWN = "\uFFFD";

/** Splits as a shell does, except that a backslash before an ordinary character stays: it may be a Windows path's. */
export function splitWords(line: string): string[] {
  const words = line.match(/(?:\\["' ]|"(?:\\.|[^"\\])*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/\\(["' ()])|"((?:\\.|[^"\\])*)"|'([^']*)'/g, unquote));
}

function unquote(_: string, escaped?: string, doubleQuoted?: string, singleQuoted?: string): string {
  return escaped ?? singleQuoted ?? doubleQuoted?.replace(/\\(["\\])/g, "$1") ?? "";
}

const OPTION =
  /^(-I|-D|-U|-isystem|-iquote|-idirafter|-include|-imacros|--preinclude=?|--include(?:-directory|_path)=|--define=|-mmcu=|-mprocessor=|--chip=)(.*)$/s;

/** What a compiler makes of its arguments. */
export function readArguments(words: readonly string[], resolve: (written: string) => string): Flags {
  const folders: string[] = [];
  const systemFolders: string[] = [];
  const forcedIncludes: string[] = [];
  const parts: string[] = [];
  let defines: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const [, option, attached] = OPTION.exec(words[index] ?? "") ?? [];
    if (option === undefined) continue;
    const value = attached || (words[index + 1]?.startsWith("-") ? undefined : words[++index]);
    if (!value || value.includes(UNKNOWN)) continue;
    if (option === "-D" || option === "--define=") defines.push(value);
    else if (option === "-U") defines = defines.filter((define) => macroName(define) !== value);
    else if (/^-(mmcu|mprocessor|-chip)=/.test(option)) parts.push(value);
    else if (/^-(include|imacros|-preinclude)=?$/.test(option)) forcedIncludes.push(value);
    else (option === "-isystem" || option === "-idirafter" ? systemFolders : folders).push(resolve(value));
  }
  const machine = words.filter((word) => /^-m(cpu|fpu|float-abi|arch|abi)=[\w.+-]+$/.test(word));
  // Microchip's compilers name the part where others name the core.
  const processors = machine.map((word) => word.replace("-mcpu=", "")).filter((name) => isKnownPart(partName(name)));
  return {
    folders: [...new Set([...folders, ...systemFolders])],
    defines: lastOfEach(defines.filter(isDefine)),
    forcedIncludes: [...new Set(forcedIncludes)].map(resolve),
    parts: [...parts, ...processors],
    machine: [...new Set(machine)],
  };
}

/** Resolves paths as a program that runs in `folder` does. */
export function within(folder: string): (written: string) => string {
  return (written) => resolveWritten(folder, written);
}
