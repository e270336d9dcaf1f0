import path from "node:path";
import { parseDocument } from "yaml";
import type { Files } from "../files";
import { asArray, asObject, asStrings, parseJson } from "../json";
import { resolveWritten } from "../paths";
import { packRoots } from "../toolchains/places";
import { type Build, build, packVersions, processorOf } from "./build";

/** Files that hold no compiler flags but tell the part, its SVD or its SDK. */

export function readCbuildRun(files: Files, file: string): Build[] {
  const run = asObject(asObject(parseYaml(files.text(file)))["cbuild-run"]);
  const processor = processorOf(asStrings(run.device)[0]) ?? asStrings(asObject(run.debugger)["start-pname"])[0];
  const svds = asArray(run["system-descriptions"])
    .map(asObject)
    .filter(({ type }) => type === "svd")
    .sort((a, b) => Number(b.pname === processor) - Number(a.pname === processor))
    .flatMap((description) => asStrings(description.file))
    .map((written) => written.replace("${CMSIS_PACK_ROOT}", () => packRoots()[0] ?? ""))
    .map((written) => resolveWritten(path.dirname(file), written));
  return [
    build(file, path.dirname(file), {
      svds,
      processor,
      parts: asStrings(run.device),
      versions: packVersions(files.text(file)),
    }),
  ];
}

function parseYaml(text: string): unknown {
  try {
    return parseDocument(text, { logLevel: "silent" }).toJS();
  } catch {
    return undefined;
  }
}

export function readCubeMx(files: Files, file: string): Build[] {
  const parts = files.text(file).match(/(?<=^(?:Mcu\.UserName|ProjectManager\.DeviceId)=)\w+/gm) ?? [];
  return [build(file, path.dirname(file), { parts })];
}

export function readCodeComposer(files: Files, file: string): Build[] {
  // The variant follows the name of its family, as in `Cortex M.TM4C123GH6PM`.
  const parts = asStrings(/<deviceVariant\s+value="(?:[^"]*\.)?(\w+)"/.exec(files.text(file))?.[1]);
  return [build(file, path.dirname(file), { parts })];
}

/** What ST's VS Code extension keeps of a project. */
export function readCubeStore(files: Files, file: string): Build[] {
  const { device } = asObject(parseJson(files.text(file)));
  return [build(file, path.resolve(file, "../.."), { parts: asStrings(device) })];
}

export function readSketchYaml(files: Files, file: string): Build[] {
  const sketch = asObject(parseYaml(files.text(file)));
  const profiles = asObject(sketch.profiles);
  const byDefault = asObject(profiles[String(sketch.default_profile)]);
  const [board] = asStrings([byDefault.fqbn, sketch.default_fqbn, asObject(Object.values(profiles)[0]).fqbn]);
  return [build(file, path.dirname(file), { board })];
}

/** The `arduino.json` of the VS Code extension, or the `sketch.json` of the web editor. */
export function readArduinoJson(files: Files, file: string): Build[] {
  const { board, configuration, cpu } = asObject(parseJson(files.text(file)));
  const named = asStrings(typeof board === "string" ? [board, configuration] : asObject(cpu).fqbn);
  return [build(file, path.dirname(file), { board: named.join(":") || undefined })];
}

/** A CMSIS solution, which may pin its packs. */
export function readSolution(files: Files, file: string): Build[] {
  const targets = asArray(asObject(asObject(parseYaml(files.text(file))).solution)["target-types"]);
  const parts = asStrings(asObject(targets[0]).device);
  return [
    build(file, path.dirname(file), {
      parts,
      processor: processorOf(parts[0]),
      versions: packVersions(files.text(file)),
    }),
  ];
}
