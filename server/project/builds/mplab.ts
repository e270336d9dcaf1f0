import path from "node:path";
import type { Files } from "../files";
import { isSource } from "../paths";
import { descendants, parseXml, textsOf } from "../xml";
import { type Build, build, isDefine } from "./build";
import { within } from "./command-line";

/** The `nbproject/configurations.xml` of MPLAB X. */
export function readMplab(files: Files, file: string): Build[] {
  const home = path.resolve(file, "../..");
  const project = parseXml(files.text(file));
  return descendants(project, "conf").map((configuration) => {
    const compilers = configuration.children.filter(({ tag }) =>
      /^(HI-TECH-COMP|C3[02](CPP)?|AVR-GCC|XC8-CO)$/.test(tag),
    );
    const list = (key: RegExp): string[] =>
      compilers
        .flatMap((tool) => descendants(tool, "property"))
        .flatMap(({ attributes }) => (key.test(attributes.key ?? "") ? (attributes.value?.split(";") ?? []) : []))
        .filter(Boolean);
    return build(file, home, {
      target: configuration.attributes.name,
      sources: textsOf(project, "itemPath").filter(isSource).map(within(home)),
      folders: list(/^extra-include-directories$/).map(within(home)),
      defines: [...new Set(list(/^(define|preprocessor)-macros$/).filter(isDefine))],
      parts: textsOf(configuration, "targetDevice"),
      versions: [
        ...descendants(configuration, "pack").map(({ attributes }) => `${attributes.name}/${attributes.version}`),
        ...textsOf(configuration, "languageToolchainVersion").map((version) => `v${version}`),
      ],
    });
  });
}
