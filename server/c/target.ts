/** What the target's compiler would make of C's types. Sizes are in bytes. */
export interface Target {
  readonly int: number;
  readonly long: number;
  readonly pointer: number;
  readonly double: number;
  readonly maxAlign: number;
  /** An enum is as small as its values allow, as with arm-none-eabi-gcc. */
  readonly shortEnums: boolean;
  /** Bit-fields then fill a word from its top. */
  readonly bigEndian: boolean;
  readonly macros: readonly string[];
}

const ARM: Target = {
  int: 4,
  long: 4,
  pointer: 4,
  double: 8,
  maxAlign: 8,
  shortEnums: true,
  bigEndian: false,
  macros: [
    "__arm__",
    "__thumb__",
    "__ARM_EABI__",
    "__VFP_FP__",
    "__ARM_32BIT_STATE",
    "__ARM_ARCH=7",
    "__ARM_ARCH_PROFILE=77",
    "__ARM_ARCH_ISA_THUMB=2",
    "__CHAR_UNSIGNED__",
  ],
};

/** A define on the command line that names another architecture, and how that differs. */
const OTHERS: readonly [RegExp, Partial<Target>][] = [
  [
    /^__AVR/,
    {
      int: 2,
      pointer: 2,
      double: 4,
      maxAlign: 1,
      shortEnums: false,
      macros: ["__AVR__", "__AVR", "AVR", "__AVR_ARCH__=5"],
    },
  ],
  [/^__MSP430/, { int: 2, pointer: 2, maxAlign: 2, shortEnums: false, macros: ["__MSP430__"] }],
  [/^(__aarch64__|__x86_64__|__riscv_xlen=64|__LP64__)/, { long: 8, pointer: 8, shortEnums: false, macros: [] }],
  [/^(__riscv|__XTENSA__|__xtensa__|__mips)/, { shortEnums: false, macros: [] }],
];
const BIG_ENDIAN = /^(__ARMEB__|__ARM_BIG_ENDIAN|__BIG_ENDIAN__|__BYTE_ORDER__=(__ORDER_BIG_ENDIAN__|4321))(=1)?$/;

export function targetOf(defines: readonly string[]): Target {
  const other = OTHERS.find(([pattern]) => defines.some((define) => pattern.test(define)));
  return { ...ARM, ...other?.[1], bigEndian: defines.some((define) => BIG_ENDIAN.test(define)) };
}
