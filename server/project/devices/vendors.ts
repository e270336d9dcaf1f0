import os from "node:os";
import path from "node:path";

/** What is known of particular vendors and tools: how they spell part numbers, and where they install. */

/** Applied in turn to an upper-case name, to leave the part number. */
export const PART_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^.*::|:.*$|\.[A-Z.]*$/g, ""],
  [/^_+|_+$/g, ""],
  [/^(CPU|PART|TARGET|CHIP|DEVICE|MCU|AVR|STARTUP|SYSTEM|PICO|CONFIG_IDF_TARGET|CONFIG_SOC)_(?=[A-Z]+\d)|^GENERIC/, ""],
  [/^AT(?=SAM)/, ""],
  [/^(DISCO|NUCLEO|EVAL|BLUEPILL|BLACKPILL|BLACK)[_-](?=[A-Z]{1,2}\d)/, "STM32"],
  [/_XX[A-Z]{2}(?=_|$)|_V\d.*$|_FLASH$|_RAM$/, ""],
];

/** Names of a core rather than a part. The SVDs of these names are samples that CMSIS puts in many SDKs. */
export const GENERIC_PART = /^(ARM(EXAMPLE|SAMPLE|C[MA]\d|SC\d|V8)|CORTEX|CMSDK|EXAMPLEDEVICE)/;

/** Macros of hosts, types and algorithms that are built like part numbers. */
export const NOT_A_PART =
  /^(WIN|X86|I[3-6]86|AMD|AARCH|ARM\d|PPC|I?LP\d\d$|U?INT|FLOAT|UTF|SHA|AES|CRC|BASE|RGB|ISO|RFC|CXX|CPP|GCC|MINGW|C\d\d$)/;

export const AVR = {
  part: /^at(x?mega|tiny|90)|^avr\d/i,
  defines: ["__AVR__", "__AVR"],
  libraries: ["/usr/lib/avr/include", "/usr/avr/include"],
} as const;

/** What PlatformIO adds for a framework. */
export const FRAMEWORKS = new Map<string, { defines?: string[]; needs?: string[] }>([
  ["stm32cube", { defines: ["USE_HAL_DRIVER"] }],
  ["spl", { defines: ["USE_STDPERIPH_DRIVER"], needs: ["cmsis"] }],
  ["arduino", { defines: ["ARDUINO=10808"], needs: ["cmsis"] }],
]);

const inHome = (...names: string[]): string => path.join(os.homedir(), ...names);

function fromEnvironment(variable: string, ...names: string[]): string[] {
  const folder = process.env[variable];
  return folder ? [path.resolve(folder, ...names)] : [];
}

export const platformioHome = (): string => fromEnvironment("PLATFORMIO_CORE_DIR")[0] ?? inHome(".platformio");

export function packRoots(): string[] {
  const named = fromEnvironment("CMSIS_PACK_ROOT");
  if (named.length > 0) return named;
  const keil = fromEnvironment("SystemDrive", "/Keil_v5/ARM/PACK");
  return [...fromEnvironment("LOCALAPPDATA", "Arm/Packs"), inHome(".cache/arm/packs"), ...keil];
}

export const PICO_SDK = {
  homes: (): string[] => [...fromEnvironment("PICO_SDK_PATH"), inHome(".pico-sdk/sdk/*")],
  partOf: (boardOrPlatform: string): string => (/2350|pico2/i.test(boardOrPlatform) ? "RP2350" : "RP2040"),
};

export const ESP_IDF = { sources: (): string[] => fromEnvironment("IDF_PATH", "components") };

/** Patterns of the SVD files that each tool brings. */
export function toolSvds(): (readonly [tool: string, patterns: string[]])[] {
  const st = ["/opt/st", "/opt/ST", inHome("st"), ...fromEnvironment("SystemDrive", "/ST")];
  const folder = "STMicroelectronics_CMSIS_SVD/*.svd";
  const plugin = `plugins/com.st.stm32cube.ide.mcu.productdb.debug_*/resources/cmsis/${folder}`;
  const ides = [
    ...st.flatMap((each) => [`${each}/stm32cubeide*`, `${each}/stm32cubeide*/STM32CubeIDE`]),
    "/Applications/STM32CubeIDE.app/Contents/Eclipse",
  ];
  const commandLineTools = [...fromEnvironment("STM32CLT_PATH"), ...st.map((each) => `${each}/stm32cubeclt*`)];
  return [
    ["STM32CubeCLT", commandLineTools.map((home) => `${home}/${folder}`)],
    ["STM32CubeIDE", ides.map((home) => `${home}/${plugin}`)],
    ["PlatformIO", [`${platformioHome()}/platforms/*/misc/svd/*.svd`]],
    ["Pico SDK", PICO_SDK.homes().map((home) => `${home}/src/*/hardware_regs/*.svd`)],
    [
      "ESP-IDF",
      fromEnvironment("IDF_PATH").flatMap((home) => [
        `${home}/*/*.svd`,
        `${home}/tools/*/*.svd`,
        `${home}/components/soc/*/*.svd`,
      ]),
    ],
  ];
}
