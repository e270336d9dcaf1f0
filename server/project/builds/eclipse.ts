import path from "node:path";
import type { Files } from "../files";
import { resolveWritten } from "../paths";
import { descendants, parseXml, type XmlElement } from "../xml";
import { type Build, build, isDefine, lastOfEach } from "./build";

const PART_OPTION = /[._](target_mcu|mcu|device|target\.chip)$/;
const FLOAT_OPTION = /\.(floatabi|fpu\.abi|architecture\.fpu|fpu)$/;

/** The `.cproject` of STM32CubeIDE, MCUXpresso, Code Composer and other tools that are built on Eclipse. */
export function readEclipse(files: Files, file: string): Build[] {
  const folder = path.dirname(file);
  const resolveAll = (written: readonly string[]): string[] => [
    ...new Set(written.map((each) => resolve(folder, each))),
  ];
  return descendants(parseXml(files.text(file)), "cconfiguration", "configuration").map((configuration) =>
    build(file, folder, {
      target: configuration.attributes.name,
      folders: resolveAll(compilerValues(configuration, "includePath")),
      defines: lastOfEach(compilerValues(configuration, "definedSymbols").map(unquoted).filter(isDefine)),
      forcedIncludes: resolveAll(compilerValues(configuration, "includeFiles")),
      parts: [...optionValues(configuration, PART_OPTION), ...codeComposerParts(configuration)],
      machine: optionValues(configuration, FLOAT_OPTION).flatMap((value) => {
        const abi = /\.(hard|softfp|soft)$/.exec(value)?.[1];
        return abi ? `-mfloat-abi=${abi}` : [];
      }),
    }),
  );
}

/** CubeMX quotes an attribute for the shell, and means no string. */
function unquoted(define: string): string {
  return define.replace(/="(__attribute__\(.*\))"$/, "=$1");
}

function optionValues(configuration: XmlElement, option: RegExp): string[] {
  return descendants(configuration, "option")
    .filter(({ attributes }) => option.test(attributes.superClass ?? ""))
    .flatMap(({ attributes }) => attributes.value ?? []);
}

function codeComposerParts(configuration: XmlElement): string[] {
  return descendants(configuration, "listOptionValue").flatMap(
    ({ attributes }) => /^DEVICE_CONFIGURATION_ID=(?:.*\.)?(\w+)$/.exec(attributes.value ?? "")?.[1] ?? [],
  );
}

function compilerValues(configuration: XmlElement, valueType: string): string[] {
  return descendants(configuration, "tool")
    .filter(({ attributes }) => !/assembler|linker/i.test(attributes.superClass ?? attributes.id ?? ""))
    .flatMap((tool) => descendants(tool, "option"))
    .filter(({ attributes }) => attributes.valueType === valueType)
    .flatMap(({ children }) => children)
    .map(({ attributes }) => attributes.value?.replace(/^"(.*)"$/, "$1") ?? "");
}

function resolve(project: string, written: string): string {
  const local = written
    .replace(/^\$\{workspace_loc:\/?(?:\$\{ProjName\}|[^/}]+)(.*)\}/, (_, rest: string) => project + rest)
    .replace(/^\$\{(ProjDirPath|PROJECT_LOC|PROJECT_ROOT|project_loc)\}/, () => project);
  // The compiler runs in a folder named after the configuration.
  return resolveWritten(path.join(project, "configuration"), local);
}
