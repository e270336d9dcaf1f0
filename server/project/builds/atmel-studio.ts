import path from "node:path";
import type { Files } from "../files";
import { isSource } from "../paths";
import { descendants, parseXml, textsOf, type XmlElement } from "../xml";
import { type Build, build, isDefine } from "./build";
import { within } from "./command-line";

/** The `.cproj` or `.cppproj` of Atmel Studio and Microchip Studio. The Debug configuration comes first. */
export function readAtmelStudio(files: Files, file: string): Build[] {
  const folder = path.dirname(file);
  const project = parseXml(files.text(file));
  const nameOf = ({ attributes }: XmlElement): string | undefined =>
    /== *'([^']*)'/.exec(attributes.Condition ?? "")?.[1];
  const configurations = descendants(project, "PropertyGroup")
    .filter(nameOf)
    .sort((a, b) => Number(nameOf(b) === "Debug") - Number(nameOf(a) === "Debug"));
  const sources = descendants(project, "Compile").flatMap(({ attributes }) => attributes.Include ?? []);
  return (configurations.length > 0 ? configurations : [project]).map((configuration) => {
    const settings = descendants(configuration, "ToolchainSettings").flatMap(
      ({ children }) => children[0]?.children ?? [],
    );
    const values = (setting: RegExp): string[] =>
      settings.filter(({ tag }) => setting.test(tag)).flatMap((each) => textsOf(each, "Value"));
    const folders = values(/compiler\.directories\.IncludePaths$/);
    const packs = folders.flatMap((each) => /\w+_DFP[\\/][\d.]+/.exec(each) ?? []);
    return build(file, folder, {
      target: nameOf(configuration),
      sources: sources.filter(isSource).map(within(folder)),
      // The compiler runs in a folder named after the configuration.
      folders: folders.map(within(path.join(folder, "configuration"))),
      defines: [...new Set(values(/compiler\.symbols\.DefSymbols$/).filter(isDefine))],
      parts: textsOf(project, "avrdevice"),
      versions: packs.map((pack) => pack.replace("\\", "/")),
    });
  });
}
