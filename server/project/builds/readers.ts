import path from "node:path";
import type { Files } from "../files";
import { readAtmelStudio } from "./atmel-studio";
import { type Build, build } from "./build";
import { readCmake } from "./cmake";
import { readCompileFlags } from "./compile-commands";
import { readEclipse } from "./eclipse";
import { readIar } from "./iar";
import { readKeil } from "./keil";
import { readMakefile } from "./makefile";
import {
  readArduinoJson,
  readCbuildRun,
  readCodeComposer,
  readCubeMx,
  readCubeStore,
  readSketchYaml,
  readSolution,
} from "./markers";
import { readMplab } from "./mplab";
import { readPlatformio } from "./platformio";
import { readScript } from "./scripts";
import { readSdkconfig, readSdkProject } from "./sdks";
import { readCppProperties, readLaunch, readSvdSettings } from "./vscode";

type Readers = readonly (readonly [fileName: RegExp, read: (files: Files, file: string) => readonly Build[]])[];

/** Of files that cover a source equally well, the first here wins. */
const BUILD_READERS: Readers = [
  [/^compile_flags\.txt$/, readCompileFlags],
  [/^platformio\.ini$/, readPlatformio],
  [/\.uvprojx?$/i, readKeil],
  [/^\.cproject$/, readEclipse],
  [/\.ewp$/i, readIar],
  [/\.c(pp)?proj$/i, readAtmelStudio],
  [/^configurations\.xml$/, readMplab],
  [/^CMakeLists\.txt$/, readCmake],
  [/^(GNU)?makefile$/i, readMakefile],
  [/^(SConstruct|SConscript|meson\.build)$/i, readScript],
  [/^c_cpp_properties\.json$/, readCppProperties],
];

const MARKER_READERS: Readers = [
  [/^launch\.json$/, readLaunch],
  [/^settings\.json$/, readSvdSettings],
  [/\.cbuild-run\.ya?ml$/, readCbuildRun],
  [/\.csolution\.ya?ml$/, readSolution],
  [/\.ioc$/, readCubeMx],
  [/^sdkconfig(\.defaults)?$/, readSdkconfig],
  [/^CMakeLists\.txt$/, readSdkProject],
  [/^\.ccsproject$/, readCodeComposer],
  [/^ide\.store\.json$/, readCubeStore],
  [/^sketch\.ya?ml$/, readSketchYaml],
  [/^(arduino|sketch)\.json$/, readArduinoJson],
];

/** It is read for one source at a time, and so is not in the table. */
export const DATABASE = "compile_commands.json";

export function isBuildFile(name: string): boolean {
  return name === DATABASE || indexIn(BUILD_READERS, name) >= 0;
}

/** The lower wins. */
export function rankOf({ file }: Build): number {
  return indexIn(BUILD_READERS, path.basename(file));
}

export function buildFilesIn(files: Files, folder: string): string[] {
  return filesIn(files, folder, BUILD_READERS);
}

export function readBuilds(files: Files, file: string): readonly Build[] {
  return files.memos.get(`builds ${file}`, () => read(files, file, BUILD_READERS));
}

export function markersIn(files: Files, folder: string): Build[] {
  return filesIn(files, folder, MARKER_READERS).flatMap((file) =>
    files.memos.get(`markers ${file}`, () => read(files, file, MARKER_READERS)),
  );
}

function indexIn(readers: Readers, name: string): number {
  return readers.findIndex(([pattern]) => pattern.test(name));
}

function filesIn(files: Files, folder: string, readers: Readers): string[] {
  return files
    .entries(folder)
    .filter(({ name, kind }) => kind === "file" && indexIn(readers, name) >= 0)
    .map(({ name }) => path.join(folder, name));
}

function read(files: Files, file: string, readers: Readers): readonly Build[] {
  const [, reader] = readers[indexIn(readers, path.basename(file))] ?? [];
  try {
    return reader?.(files, file) ?? [];
  } catch (error) {
    // Such as a word of megabytes, which is more than the regular expression engine has room for.
    const limitHit = `it is past the limits of the reader (${(error as Error).message})`;
    return [build(file, path.dirname(file), { limitHit })];
  }
}
