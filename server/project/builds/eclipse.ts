import path from "node:path";
import type { Files } from "../files";
import { resolveWritten } from "../paths";
import { descendants, parseXml } from "../xml";
import { type Build, build, isDefine, lastOfEach } from "./build";

const PART_OPTION = /[._](target_mcu|mcu|device|target\.chip)$/;

/** The `.cproject` of STM32CubeIDE, MCUXpresso, NuEclipse and other tools that are built on Eclipse. */
export function readEclipse(files: Files, file: string): Build[] {
  const folder = path.dirname(file);
  const configurations = descendants(parseXml(files.text(file)), "cconfiguration", "configuration");
  return configurations.map((configuration) => {
    const name = configuration.attributes.name;
    const tools = descendants(configuration, "tool");
    const compilers = tools.filter(
      ({ attributes }) => !/assembler|linker/i.test(attributes.superClass ?? attributes.id ?? ""),
    );
    const values = (type: string): string[] =>
      compilers
        .flatMap((tool) => descendants(tool, "option"))
        .filter(({ attributes }) => attributes.valueType === type)
        .flatMap((option) =>
          option.children.map(({ attributes }) => attributes.value?.replace(/^"(.*)"$/, "$1") ?? ""),
        );
    const resolve = (written: string): string => {
      const local = written
        .replace(/^\$\{workspace_loc:\/?(?:\$\{ProjName\}|[^/}]+)(.*)\}/, (_, rest: string) => folder + rest)
        .replace(/^\$\{(ProjDirPath|PROJECT_LOC|project_loc)\}/, () => folder);
      // The compiler runs in a folder named after the configuration.
      return resolveWritten(path.join(folder, "configuration"), local);
    };
    return build(file, folder, {
      target: name,
      folders: [...new Set(values("includePath").map(resolve))],
      defines: lastOfEach(values("definedSymbols").filter(isDefine)),
      forcedIncludes: [...new Set(values("includeFiles").map(resolve))],
      parts: descendants(configuration, "option")
        .filter(({ attributes }) => PART_OPTION.test(attributes.superClass ?? ""))
        .flatMap(({ attributes }) => attributes.value ?? []),
    });
  });
}
