/** How particular vendors and tools spell part numbers. */

/** Applied in turn to an upper-case name, to leave the part number. */
export const PART_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^.*::|:.*$|\.[A-Z.]*$/g, ""],
  [/^_+|_+$/g, ""],
  [/^((CPU|PART|TARGET|CHIP|DEVICE|MCU|AVR|STARTUP|SYSTEM|LNK|PICO|CONFIG|IDF|SOC|OPT|MACH|ARCH)_)+(?=[A-Z]+\d)/, ""],
  [/^GENERIC|(?<=^(AT|AVR|PIC|DSPIC)\w+)-.*/g, ""],
  [/^(?=(1[0268]L?F|1[26]C|24[FEH]|32M[XZKM])[A-Z]?\d{2})/, "PIC"],
  [/^(?=3[03](F|FJ|EP|EV|C[HK])\d{2})/, "DSPIC"],
  [/^AT(?=SAM)/, ""],
  [/^(DISCO|NUCLEO|EVAL|BLUEPILL|BLACKPILL|BLACK)[_-](?=[A-Z]{1,2}\d)/, "STM32"],
  [/_XX[A-Z]{2}(?=_|$)|_V\d.*$|_FLASH$|_RAM$/, ""],
];

/** Names of a core rather than a part. The SVDs of these names are samples that CMSIS puts in many SDKs. */
export const GENERIC_PART = /^(ARM(EXAMPLE|SAMPLE|C[MA]\d|SC\d|V8)|CORTEX|CMSDK|EXAMPLEDEVICE)/;

/** Macros of hosts, types and algorithms that are built like part numbers. */
export const NOT_A_PART =
  /^(WIN|X86|I[3-6]86|AMD|AARCH|ARM\d|PPC|I?LP\d\d$|U?INT|FLOAT|UTF|SHA|AES|CRC|BASE|RGB|ISO|RFC|CXX|CPP|GCC|MINGW|C\d\d$)/;

/** Lines of microcontrollers. A name that only a folder, a header or a comment gives counts if it is one of these. */
export const KNOWN_PART = new RegExp(
  `^(${[
    "STM32[A-Z]{1,3}\\d|STM8[SLA]|(GD|AT|APM|PY|HC|MM|N|CH)32[A-Z]{1,2}\\d|CH5\\d[\\dX]",
    "AT(X?MEGA|TINY|90[A-Z]*|89[A-Z]+)\\d|AVR\\d+[A-Z]{2}\\d|SAM[A-Z]\\d\\d|SAM[34][A-Z]|(DS)?PIC\\d\\d[A-Z]+\\d",
    "MSP43[02][A-Z]+\\d|MSPM0|[TL]M[34][CFS]\\d|TMS320|CC[123]\\d{3}",
    "MK[LEVW]?\\d\\d[A-Z]|LPC\\d\\d|M?IMXRT\\d|MCX[A-Z]\\d|S32K\\d",
    "NRF(5[1-4]|91)|RP2[03]\\d[\\dX]|ESP32([SCHP]\\d+)?$|ESP8266|EF[MR]32[A-Z]|XMC\\d|R7FA\\d|NUC\\d{3}|STC\\d+[A-Z]",
  ].join("|")})`,
);

/** Lines in which one more digit makes another part, not a more precise name: an ATmega168 is no ATmega16. */
export const WHOLE_NUMBERED = /^AT(MEGA|TINY)/;

export const AVR = { part: /^(AT(X?MEGA|TINY|90[A-Z]*)|AVR)\d/i } as const;

/** Folders for ports whose names are not the start of their parts' numbers. */
export const PORT_NAMES = new Map([
  ["AVR", AVR.part],
  ["ATSAM", /^SAM/],
  ["KINETIS", /^MK/],
  ["TIVA", /^(TM4C|LM4F)/],
]);
