import { AVR } from "../devices/vendors";
import { isAbsoluteAnywhere } from "../paths";
import * as places from "./places";
import { below } from "./places";

/** A compiler or an SDK that brings a device's headers, which projects therefore leave out. */
export interface Toolchain {
  readonly name: string;
  readonly parts: RegExp;
  /** The includes that it brings. */
  readonly headers: RegExp;
  /** Of each entry, the first folder that holds the file is used. */
  readonly folders: (part: string) => readonly (readonly [holding: string, patterns: readonly string[]])[];
  /** What a compiler defines by itself for a part, which is empty if none is known. An SDK has none. */
  readonly defines?: (part: string) => string[];
  /** The header that picks the device's, and the parts that are tried where the project names none. */
  readonly usual?: { readonly header: string; readonly parts: readonly string[] };
  /** How to get it. */
  readonly advice: string;
}

const AVR_WITH_FLAT_ADDRESSES = /^(ATXMEGA|AVR\d|ATTINY(2|4|8|16|32)[012][0-7]$|ATMEGA(8|16|32|48)0[89]$)/;

/** What avr-libc puts after `io` in the name of a device's header. */
const avrLibraryName = (part: string): string =>
  part.toLowerCase().replace("atxmega", "x").replace("atmega", "m").replace("attiny", "tn").replace("at90", "");

function avrDefines(part: string): string[] {
  if (!part) return ["__AVR__"];
  return [
    "__AVR__",
    `__AVR_${part.replace(/X?MEGA|TINY/, (line) => line.toLowerCase())}__`,
    `__AVR_DEV_LIB_NAME__=${avrLibraryName(part)}`,
    ...(AVR_WITH_FLAT_ADDRESSES.test(part) ? ["__AVR_XMEGA__", "__AVR_ARCH__=103"] : []),
  ];
}

function xc8Defines(part: string): string[] {
  const model = part.slice("PIC".length);
  const core = model.startsWith("18")
    ? ["__PICC18__", "_PIC18"]
    : ["__PICC__", /F1\d{3}/.test(model) ? "_PIC14E" : "_PIC14"];
  return ["__XC", "__XC8", ...(part ? [...core, `_${model}`, `__${model}`] : [])];
}

export const TOOLCHAINS: readonly Toolchain[] = [
  {
    name: "avr-libc",
    parts: AVR.part,
    headers: /^(avr\/\w+|util\/(delay|twi|atomic|setbaud))\.h$/i,
    folders: (part) => [
      [`avr/io${avrLibraryName(part)}.h`, below(places.microchipPacks(), "A*_DFP/*/include", "XMEGA*_DFP/*/include")],
      [
        "avr/io.h",
        [
          ...below(places.prefixes(), "avr/include", "lib/avr/include", "opt/avr-gcc*/avr/include"),
          ...below(places.arduinoPackages(), "*/tools/avr-gcc/*/avr/include"),
          ...below(places.arduinoInstallations(), "hardware/tools/avr/avr/include"),
          ...below([places.platformioHome()], "packages/toolchain-atmelavr*/avr/include"),
          ...below(places.atmelStudio(), "toolchain/avr8/avr8-gnu-toolchain/avr/include"),
          ...below(places.microchip(), "xc8/v*/avr/avr/include"),
        ],
      ],
    ],
    defines: avrDefines,
    usual: {
      header: "avr/io.h",
      parts: ["ATMEGA328P", "ATMEGA2560", "ATMEGA32U4", "ATMEGA32", "ATMEGA8", "ATMEGA128", "ATTINY85", "ATTINY2313"],
    },
    advice: "Install avr-libc, the Arduino IDE's AVR boards or Microchip Studio.",
  },
  {
    name: "the MSP430 compiler",
    parts: /^(MSP|CC)430[A-Z]+\d/,
    headers: /^(msp430\w*|cc430\w*|in430)\.h$/i,
    folders: () => [
      [
        "msp430.h",
        [
          ...below(places.ti(), ...["ccs*/ccs", "ccs*"].map((ccs) => `${ccs}/ccs_base/msp430/include_gcc`)),
          ...below(places.ti(), "ccs*/ccs/ccs_base/msp430/include", "ccs*/ccs_base/msp430/include", "*gcc*/include"),
          ...below(places.prefixes(), "msp430/include", "msp430-elf/include", "include"),
          ...below([places.platformioHome()], "packages/toolchain-timsp430*/msp430/include"),
        ],
      ],
    ],
    // What follows the number, but for a revision's A, is the package.
    defines: (part) => ["__MSP430__", ...(/^\w+?430[A-Z]+\d+A?/.exec(part) ?? []).map((model) => `__${model}__`)],
    usual: { header: "msp430.h", parts: ["MSP430G2553", "MSP430F5529", "MSP430FR6989", "MSP430FR2355", "MSP430F149"] },
    advice: "Install Code Composer Studio with MSP430 support, or MSP430-GCC with its support files.",
  },
  {
    name: "XC8",
    parts: /^PIC1[0268]/,
    headers: /^(xc|htc|pic|pic18|p(ic)?1[0268]\w+)\.h$/i,
    folders: (part) => [
      [`proc/${part}.h`, below(places.microchipPacks(), "PIC1*_DFP/*/xc8/pic/include")],
      [
        "xc.h",
        [
          ...below(places.prefixes(), "pic/include"),
          ...below(places.microchip(), "xc8/v*/pic/include", "xc8/v*/include"),
          ...below(places.microchipPacks(), "PIC1*_DFP/*/xc8/pic/include"),
        ],
      ],
    ],
    defines: xc8Defines,
    usual: { header: "xc.h", parts: ["PIC16F877A", "PIC16F887", "PIC18F4550", "PIC16F628A"] },
    advice: "Install the XC compiler, and the device's pack from Tools > Packs in MPLAB X.",
  },
  {
    name: "XC16",
    parts: /^(PIC24|DSPIC)/,
    headers: /^(xc|p(24|3[03])\w+)\.h$/i,
    folders: (part) => [
      [`h/${part.replace(/^(DS)?PIC/, "p")}.h`, below(places.microchipPacks(), "*PIC*_DFP/*/xc16/support/*PIC*")],
      ["generic/h/xc.h", below(places.microchip(), "xc16/v*/support", "xc-dsc/v*/support")],
    ],
    defines: (part) => ["__XC", "__XC16", "__XC16__", ...(part ? [`__${part.replace("DS", "ds")}__`] : [])],
    advice: "Install the XC16 compiler, and the device's pack from Tools > Packs in MPLAB X.",
  },
  {
    name: "XC32",
    parts: /^PIC32M/,
    headers: /^(xc|p32\w+)\.h$/i,
    folders: (part) => [
      [`proc/${part.replace("PIC", "p")}.h`, below(places.microchipPacks(), "PIC32*_DFP/*/include")],
      ["xc.h", below(places.microchip(), "xc32/v*/pic32m*/include")],
    ],
    defines: (part) => ["__XC", "__XC32", "__mips__", "__LANGUAGE_C__", ...(part ? [`__${part.slice(3)}__`] : [])],
    advice: "Install the XC32 compiler, and the device's pack from Tools > Packs in MPLAB X.",
  },
  {
    name: "TivaWare",
    parts: /^(TM4C|LM4F)/,
    headers: /^(inc\/hw_\w+|(inc\/)?(tm4c|lm4f)\w{8,}|driverlib\/\w+)\.h$/i,
    folders: () => [["inc/hw_memmap.h", below(places.ti(), "TivaWare*", "StellarisWare*")]],
    advice: "Install TivaWare in the ti folder, as its installer proposes.",
  },
  {
    name: "C2000Ware",
    parts: /^(TMS320|F28)/,
    headers: /^(F28\w+|DSP28\w+)\.h$/i,
    folders: () => [["", below(places.ti(), "c2000/C2000Ware*/device_support", "controlSUITE/device_support")]],
    advice: "Install C2000Ware in the ti folder, as its installer proposes.",
  },
  {
    name: "the 8051 compiler",
    parts: /^(AT89|STC|P8[09]|C8051)/,
    headers: /^(mcs51\/)?(regx?5[12]|805[12]|at89\w+|stc\w+)\.h$/i,
    folders: () => [
      ["reg51.h", below(places.keil(), "C51/INC")],
      ["8051.h", below(places.sdcc(), "include/mcs51")],
    ],
    advice: "Install Keil C51 or SDCC.",
  },
  {
    name: "STM32Cube",
    parts: /^STM32/,
    headers: /^stm32\w+xx(_hal|_ll_\w+)?\.h$|^stm32[a-z]\d{3}x\w\.h$/i,
    folders: (part) => [["CMSIS", below(places.cubeRepositories(), `STM32Cube_FW_${part.slice(5, 7)}*/Drivers`)]],
    advice: "Generate the code in STM32CubeMX or STM32CubeIDE, or run `git submodule update --init`.",
  },
  {
    name: "ESP-IDF",
    parts: /^ESP32/,
    headers: /^(soc\/\w+|esp_\w+|freertos\/\w+|driver\/gpio)\.h$/,
    folders: () => [["soc", below(places.espIdfs(), "components")]],
    advice: "Install ESP-IDF, and set IDF_PATH if it is not in the esp folder of your home.",
  },
];

/** The toolchain that brings an include. Several have an `xc.h`, and there the part decides. */
export function toolchainWith(header: string, part = ""): Toolchain | undefined {
  const names = header.split(/[\\/]/);
  // Of a path on its author's machine, only the end tells.
  const endings = isAbsoluteAnywhere(header) ? [names.slice(-2), names.slice(-1)] : [names];
  const bringing = TOOLCHAINS.filter(({ headers }) => endings.some((ending) => headers.test(ending.join("/"))));
  if (!part) return bringing[0];
  const own = TOOLCHAINS.find(({ parts }) => parts.test(part));
  return own && bringing.includes(own) ? own : undefined;
}
