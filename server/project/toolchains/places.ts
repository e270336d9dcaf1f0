import os from "node:os";
import path from "node:path";

/** Where tools install themselves. The paths may hold `*`, and those of other systems do no harm. */

const inHome = (...names: string[]): string => path.join(os.homedir(), ...names);

function fromEnvironment(variable: string, ...names: string[]): string[] {
  const folder = process.env[variable];
  return folder ? [path.resolve(folder, ...names)] : [];
}

const onSystem = (...paths: string[]): string[] =>
  paths.map((each) => path.resolve(`${process.env.SystemDrive ?? ""}/${each}`));

const programs = (name: string): string[] =>
  onSystem(`Program Files/${name}`, `Program Files (x86)/${name}`, `Applications/${name}`, `opt/${name}`);

export const below = (folders: readonly string[], ...tails: string[]): string[] =>
  folders.flatMap((folder) => tails.map((tail) => path.join(folder, tail)));

/** The folders above those of `PATH`, and the system's own. */
export function prefixes(): string[] {
  const programFolders = (process.env.PATH ?? "").split(path.delimiter).filter((each) => path.isAbsolute(each));
  return [...new Set([...programFolders.map((each) => path.dirname(each)), ...onSystem("usr", "usr/local")])];
}

export const platformioHome = (): string => fromEnvironment("PLATFORMIO_CORE_DIR")[0] ?? inHome(".platformio");

export function packRoots(): string[] {
  const named = fromEnvironment("CMSIS_PACK_ROOT");
  const usual = [
    ...fromEnvironment("LOCALAPPDATA", "Arm/Packs"),
    inHome(".cache/arm/packs"),
    ...below(keil(), "ARM/PACK"),
  ];
  const data = [...fromEnvironment("LOCALAPPDATA"), inHome(".local/share"), inHome("Library/Application Support")];
  return [...(named.length > 0 ? named : usual), ...below(data, "stm32cube/packs")];
}

export const keil = (): string[] => onSystem("Keil_v5", "Keil");

export const picoSdks = (): string[] => [...fromEnvironment("PICO_SDK_PATH"), inHome(".pico-sdk/sdk/*")];

export const espIdfs = (): string[] => [
  ...fromEnvironment("IDF_PATH"),
  ...below([inHome("esp"), inHome(".espressif"), ...onSystem("esp")], "esp-idf", "*/esp-idf"),
  ...onSystem("Espressif/frameworks/esp-idf*"),
];

export const zephyrWorkspaces = (): string[] => [
  ...fromEnvironment("ZEPHYR_BASE", ".."),
  inHome("zephyrproject"),
  inHome("ncs/v*"),
  ...onSystem("ncs/v*", "opt/nordic/ncs/v*"),
];

export const cubeRepositories = (): string[] => [inHome("STM32Cube/Repository")];

export const arduinoPackages = (): string[] =>
  below(
    [
      ...fromEnvironment("ARDUINO_DIRECTORIES_DATA"),
      ...fromEnvironment("LOCALAPPDATA", "Arduino15"),
      inHome(".arduino15"),
      inHome("Library/Arduino15"),
    ],
    "packages",
  );

export const arduinoSketchbooks = (): string[] => [inHome("Arduino"), inHome("Documents/Arduino")];

/** Those of the first Arduino IDE, which has its core inside. */
export const arduinoInstallations = (): string[] => [
  ...onSystem("usr/share/arduino", "Applications/Arduino.app/Contents/Java"),
  ...programs("Arduino"),
  inHome("arduino-*"),
];

export const microchip = (): string[] => [...programs("microchip"), ...programs("Microchip")];

export const atmelStudio = (): string[] => programs("Atmel/Studio/7.0");

/** Each holds a folder for every pack, with one for every version. */
export const microchipPacks = (): string[] => [
  inHome(".mchp_packs/Microchip"),
  ...below(microchip(), "mplab*/v*/packs/Microchip"),
  ...below(atmelStudio(), "packs/atmel"),
];

export const ti = (): string[] => [inHome("ti"), ...onSystem("ti", "opt/ti", "Applications/ti")];

export const sdcc = (): string[] => [...below(prefixes(), "share/sdcc"), ...programs("SDCC")];

/** Patterns of the SVD files that each tool brings. */
export function toolSvds(): (readonly [tool: string, patterns: string[]])[] {
  const st = [...onSystem("opt/st", "opt/ST", "ST"), inHome("st")];
  const folder = "STMicroelectronics_CMSIS_SVD/*.svd";
  const plugin = `plugins/com.st.stm32cube.ide.mcu.productdb.debug_*/resources/cmsis/${folder}`;
  const ides = [
    ...below(st, "stm32cubeide*", "stm32cubeide*/STM32CubeIDE"),
    ...onSystem("Applications/STM32CubeIDE.app/Contents/Eclipse"),
  ];
  return [
    ["STM32CubeCLT", below([...fromEnvironment("STM32CLT_PATH"), ...below(st, "stm32cubeclt*")], folder)],
    ["STM32CubeIDE", below(ides, plugin)],
    ["PlatformIO", below([platformioHome()], "platforms/*/misc/svd/*.svd")],
    ["Pico SDK", below(picoSdks(), "src/*/hardware_regs/*.svd")],
    ["ESP-IDF", below(espIdfs(), "*/*.svd", "tools/*/*.svd", "components/soc/*/*.svd")],
  ];
}
