import path from "node:path";
import type { Files } from "../files";
import { isSource } from "../paths";
import { descendants, parseXml, textsOf, type XmlElement } from "../xml";
import { type Build, build, isDefine, lastOfEach, packVersions, processorOf } from "./build";
import { readArguments, splitWords, within } from "./command-line";

export function readKeil(files: Files, file: string): Build[] {
  const folder = path.dirname(file);
  const resolve = within(folder);
  return descendants(parseXml(files.text(file)), "Target").map((target) => {
    // Groups and single files have controls of the same name, further down and nearly always empty.
    const [controls] = ["Cads", "C51"].flatMap((tool) => descendants(target, "TargetOption", tool, "VariousControls"));
    const control = (tag: string): string => (controls ? textsOf(controls, tag).join(" ") : "");
    const other = readArguments(splitWords(control("MiscControls")), resolve);
    const name = textsOf(target, "TargetName")[0];
    const folders = control("IncludePath")
      .split(";")
      .map((written) => written.trim())
      .filter(Boolean);
    const defines = splitWords(control("Define").replace(/,(?![^(]*\))/g, " ")).filter(isDefine);
    // `$$Device:NAME$SVD\NAME.svd` lies in a pack. The debugger's own format bears the name of its SVD too.
    const views = textsOf(target, "SFDFile");
    return build(file, path.dirname(folder), {
      target: name,
      sources: descendants(target, "Group")
        .filter((group) => isBuilt(group, "GroupOption"))
        .flatMap((group) => descendants(group, "File"))
        .filter((each) => isBuilt(each, "FileOption"))
        .flatMap((each) => textsOf(each, "FilePath"))
        .filter(isSource)
        .map(resolve),
      folders: [...folders, `RTE/_${name?.replaceAll(" ", "_")}`].map(resolve).concat(other.folders),
      defines: lastOfEach([...defines, ...other.defines]),
      forcedIncludes: other.forcedIncludes,
      machine: /\bFPU\d/.test(textsOf(target, "Cpu").join()) ? ["-mfloat-abi=hard"] : other.machine,
      processor: processorOf(textsOf(target, "Device")[0]),
      versions: packVersions(textsOf(target, "PackID").join()),
      parts: [...textsOf(target, "Device").slice(0, 1), ...views.map((view) => view.replace(/.*[\\/$]/, ""))],
      svds: views.filter((view) => /^[^$].*\.svd$/i.test(view)).map(resolve),
    });
  });
}

/** Every target lists all the project's files, and switches off those of the others. */
function isBuilt(element: XmlElement, options: string): boolean {
  return !textsOf(element, options, "IncludeInBuild").includes("0");
}
