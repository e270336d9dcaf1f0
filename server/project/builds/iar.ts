import path from "node:path";
import type { Files } from "../files";
import { isSource, resolveWritten } from "../paths";
import { descendants, parseXml, textsOf } from "../xml";
import { type Build, build, isDefine } from "./build";

export function readIar(files: Files, file: string): Build[] {
  const folder = path.dirname(file);
  const project = parseXml(files.text(file));
  const resolve = (written: string): string => resolveWritten(folder, written.replace("$PROJ_DIR$", folder));
  const sources = textsOf(project, "file", "name").filter(isSource).map(resolve);
  return project.children
    .filter(({ tag }) => tag === "configuration")
    .map((configuration) => {
      const options = descendants(configuration, "option");
      const states = (name: string): string[] =>
        options.filter((option) => textsOf(option, "name")[0] === name).flatMap((option) => textsOf(option, "state"));
      return build(file, path.dirname(folder), {
        target: textsOf(configuration, "name")[0],
        sources,
        folders: states("CCIncludePath2").map(resolve),
        defines: states("CCDefines").filter(isDefine),
        forcedIncludes: states("PreInclude").map(resolve),
        parts: states("OGChipSelectEditMenu").map((chip) => chip.replace(/\s.*/s, "")),
      });
    });
}
