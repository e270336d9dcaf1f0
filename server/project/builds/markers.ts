import path from "node:path";
import { parseDocument } from "yaml";
import { ESP_IDF, packRoots, PICO_SDK } from "../devices/vendors";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { asArray, asObject, asStrings } from "../json";
import { resolveWritten } from "../paths";
import { type Build, build } from "./build";

/** Files that hold no compiler flags but tell the part, its SVD or its SDK. */

export function readCbuildRun(files: Files, file: string): Build[] {
  const run = asObject(asObject(parseYaml(files.text(file)))["cbuild-run"]);
  const svds = asArray(run["system-descriptions"])
    .map(asObject)
    .filter(({ type }) => type === "svd")
    .flatMap((description) => asStrings(description.file))
    .map((written) => written.replace("${CMSIS_PACK_ROOT}", () => packRoots()[0] ?? ""))
    .map((written) => resolveWritten(path.dirname(file), written));
  return [build(file, path.dirname(file), { svds, parts: asStrings(run.device) })];
}

function parseYaml(text: string): unknown {
  try {
    return parseDocument(text).toJS();
  } catch {
    return undefined;
  }
}

export function readCubeMx(files: Files, file: string): Build[] {
  const parts = files.text(file).match(/(?<=^(?:Mcu\.UserName|ProjectManager\.DeviceId)=)\w+/gm) ?? [];
  return [build(file, path.dirname(file), { parts })];
}

export function readEspIdf(files: Files, file: string): Build[] {
  const parts = asStrings(/^CONFIG_IDF_TARGET="(\w+)"/m.exec(files.text(file))?.[1]);
  return [build(file, path.dirname(file), { parts, roots: ESP_IDF.sources() })];
}

export function readPicoSdk(files: Files, file: string): Build[] {
  const text = files.text(file).replace(/#.*/g, "");
  if (!/\bpico_sdk_init\s*\(/.test(text)) return [];
  const setting = (name: string): string | undefined =>
    new RegExp(String.raw`set\s*\(\s*${name}\s+"?([^\s")]+)`).exec(text)?.[1];
  const board =
    setting("PICO_PLATFORM") ?? setting("PICO_BOARD") ?? process.env.PICO_PLATFORM ?? process.env.PICO_BOARD ?? "";
  const part = PICO_SDK.partOf(board);
  const named = asStrings(setting("PICO_SDK_PATH")).map((written) => resolveWritten(path.dirname(file), written));
  const [sdk] = [...named, ...PICO_SDK.homes()].flatMap((pattern) =>
    expandPattern(files, path.join(pattern, "src")).reverse(),
  );
  const svds = sdk ? expandPattern(files, path.join(sdk, part.toLowerCase(), "hardware_regs", "*.svd")) : [];
  return [build(file, path.dirname(file), { parts: [part], defines: [`PICO_${part}=1`], roots: asStrings(sdk), svds })];
}
