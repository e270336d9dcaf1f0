import path from "node:path";
import { partName } from "../devices/part-names";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { asStrings } from "../json";
import { ancestors, resolveWritten } from "../paths";
import { installed, installedWith } from "../toolchains/installed";
import { below, espIdfs, picoSdks, zephyrWorkspaces } from "../toolchains/places";
import { filesNamed } from "../walk";
import { type Build, build } from "./build";
import { definesOf, readValues } from "./kconfig/values";

/** A CMakeLists.txt that hands over to an SDK, whose own CMake code sets the flags. */

type Setting = (name: string) => string | undefined;

export function readSdkProject(files: Files, file: string): Build[] {
  const text = files.text(file).replace(/#.*/g, "");
  const setting: Setting = (name) =>
    new RegExp(String.raw`set\s*\(\s*${name}\s+"?([^\s")]+)`).exec(text)?.[1] ?? process.env[name];
  if (/\bpico_sdk_init\s*\(/.test(text)) return [picoSdk(files, file, setting)];
  if (/IDF_PATH\W+tools\/cmake\/project\.cmake/.test(text)) return espIdf(files, file, setting);
  return /\bfind_package\s*\(\s*Zephyr\b/.test(text) ? [zephyr(files, file, setting)] : [];
}

function picoSdk(files: Files, file: string, setting: Setting): Build {
  const folder = path.dirname(file);
  const named = asStrings(setting("PICO_SDK_PATH")).map((written) => resolveWritten(folder, written));
  const [sdk] = installed(files, below([...named, ...picoSdks()], "src"), asStrings(setting("sdkVersion")));
  const board = setting("PICO_BOARD") ?? "";
  const [header] = [
    ...filesNamed(files, folder, `${board}.h`),
    ...below(asStrings(sdk), `boards/include/boards/${board}.h`),
  ];
  const ofBoard = /pico(?:_board)?_cmake_set[\s(]+PICO_PLATFORM[\s=,]+([\w-]+)/.exec(
    header ? files.text(header) : "",
  )?.[1];
  const part = /2350|pico2/i.test(setting("PICO_PLATFORM") ?? ofBoard ?? board) ? "RP2350" : "RP2040";
  const svds = sdk ? expandPattern(files, path.join(sdk, part.toLowerCase(), "hardware_regs", "*.svd")) : [];
  return build(file, folder, { parts: [part], defines: [`PICO_${part}=1`], roots: asStrings(sdk), svds });
}

/** Until it has an sdkconfig, a project is for the first ESP32. */
function espIdf(files: Files, file: string, setting: Setting): Build[] {
  const configured = below([path.dirname(file)], "sdkconfig", "sdkconfig.defaults").some((each) =>
    readValues(files.text(each)).has("IDF_TARGET"),
  );
  return configured ? [] : [espBuild(files, file, setting("IDF_TARGET") ?? "esp32", [])];
}

export function readSdkconfig(files: Files, file: string): Build[] {
  const values = readValues(files.text(file));
  const target = values.get("IDF_TARGET")?.replaceAll('"', "");
  return target ? [espBuild(files, file, target, definesOf(values))] : [];
}

function espBuild(files: Files, file: string, target: string, defines: readonly string[]): Build {
  return build(file, path.dirname(file), {
    parts: [target],
    defines: [
      ...new Set([
        "ESP_PLATFORM",
        /^esp32(s[23])?$/i.test(target) ? "__XTENSA__" : "__riscv",
        ...defines,
        `CONFIG_IDF_TARGET_${partName(target)}=1`,
      ]),
    ],
    roots: asStrings(installedWith(files, "", below(espIdfs(), "components"))),
    standsFor: /\bsdkconfig\.h$/,
  });
}

/** The folders of `modules/hal`, by the start of a part's number. */
const ZEPHYR_HALS = {
  NRF: "nordic",
  STM32: "stm32",
  RP2: "rpi_pico",
  SAM: "atmel",
  ESP32: "espressif",
  M: "nxp",
  LPC: "nxp",
};

function zephyr(files: Files, file: string, setting: Setting): Build {
  const folder = path.dirname(file);
  const configs = below([folder], "build*/zephyr/.config", `build*/${path.basename(folder)}/zephyr/.config`);
  const values = readValues(files.text(installed(files, configs)[0] ?? path.join(folder, "prj.conf")));
  const overlays = [folder, path.join(folder, "boards")]
    .flatMap((each) => files.entries(each))
    .flatMap(({ name }) => /^.*\d.*(?=\.overlay$)/.exec(name) ?? []);
  const board = setting("BOARD") ?? (overlays.length === 1 ? overlays[0] : undefined);
  // A board's name ends in its chip's, as `nrf52840dk/nrf52840` does, or else has it after the maker's prefix.
  const ofBoard =
    board
      ?.split(/[/_]/)
      .findLast((word) => /^[a-z]{2,}\d{2}/.test(word))
      ?.replace(/dk$/, "") ?? board;
  const parts = asStrings(values.get("SOC")?.replaceAll('"', "") ?? ofBoard);

  const around = ancestors(folder).filter((above) => files.exists(path.join(above, ".west", "config")));
  const workspace = asStrings(installedWith(files, "zephyr/include", [...around, ...zephyrWorkspaces()]));
  const hals = Object.entries(ZEPHYR_HALS).filter(([start]) => parts.some((part) => partName(part).startsWith(start)));
  const modules = below(workspace, ...hals.map(([, name]) => `modules/hal/${name}`));
  return build(file, folder, {
    parts,
    defines: ["__ZEPHYR__=1", ...definesOf(values)],
    roots: installed(files, [
      ...below(workspace, "zephyr/include"),
      ...modules,
      ...below(workspace, "modules/hal/cmsis*"),
    ]),
    svdFolders: below(modules, "nrfx/mdk", "nrfx/bsp/stable/mdk"),
    standsFor: /\bautoconf\.h$/,
  });
}
