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
    "__ARM_32BIT_STATE",
    "__ARM_ARCH=7",
    "__ARM_ARCH_PROFILE=77",
    "__ARM_ARCH_ISA_THUMB=2",
    "__CHAR_UNSIGNED__",
  ],
};

/** GCC defines `__VFP_FP__` for the format of its numbers, with or without a unit, and is soft unless it is told. */
function floatMacros(option: (name: string) => string | undefined): string[] {
  const abi = option("float-abi") ?? "soft";
  if (abi === "soft") return ["__VFP_FP__", "__SOFTFP__", "__ARM_PCS"];
  const unit = option("fpu") ?? "auto";
  const hasDouble = unit === "auto" ? /^cortex-(m7|m55|m85|[ar]\d+)$/.test(option("cpu") ?? "") : !/sp|xd/.test(unit);
  return ["__VFP_FP__", `__ARM_FP=${hasDouble ? 14 : 4}`, abi === "hard" ? "__ARM_PCS_VFP" : "__ARM_PCS"];
}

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
  [/^(__XC8|__C51__|__SDCC|SDCC)/, { int: 2, pointer: 2, double: 4, maxAlign: 1, macros: [] }],
  [/^__XC16/, { int: 2, pointer: 2, double: 4, maxAlign: 2, shortEnums: false, macros: [] }],
  [/^(__aarch64__|__x86_64__|__riscv_xlen=64|__LP64__)/, { long: 8, pointer: 8, shortEnums: false, macros: [] }],
  [/^(__riscv|__XTENSA__|__xtensa__|__mips)/, { shortEnums: false, macros: [] }],
];
const BIG_ENDIAN = /^(__ARMEB__|__ARM_BIG_ENDIAN|__BIG_ENDIAN__|__BYTE_ORDER__=(__ORDER_BIG_ENDIAN__|4321))(=1)?$/;

/** `machine` has the compiler's options for the processor; of two of a kind the later holds. */
export function targetOf(defines: readonly string[], machine: readonly string[] = []): Target {
  const option = (name: string): string | undefined =>
    machine.findLast((each) => each.startsWith(`-m${name}=`))?.split("=")[1];
  const riscv = /^rv(32|64)/.exec(option("arch") ?? "")?.[1];
  const implied = riscv ? ["__riscv", `__riscv_xlen=${riscv}`] : [];
  const other = OTHERS.find(([pattern]) => [...defines, ...implied].some((define) => pattern.test(define)))?.[1];
  const macros = other ? [...(other.macros ?? []), ...implied] : [...ARM.macros, ...floatMacros(option)];
  return { ...ARM, ...other, macros, bigEndian: defines.some((define) => BIG_ENDIAN.test(define)) };
}
