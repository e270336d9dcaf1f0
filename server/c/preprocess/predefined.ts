import type { Language, Source } from "../source";
import type { Target } from "../target";

/** What a GCC for the target defines by itself, and the C library headers that firmware leans on. */

const WIDTHS = [8, 16, 32, 64] as const;

function integerOf(bits: number, target: Target): { type: string; suffix: string } {
  if (bits === 8) return { type: "char", suffix: "" };
  if (bits === 16) return { type: target.int === 2 ? "int" : "short", suffix: "" };
  if (bits === 64) return { type: "long long", suffix: "LL" };
  return target.long === 4 ? { type: "long", suffix: "L" } : { type: "int", suffix: "" };
}

function integerMacros(target: Target): string[] {
  const kinds: [string, number][] = [
    ...WIDTHS.flatMap((bits) => ["", "_LEAST", "_FAST"].map((kind): [string, number] => [`INT${kind}${bits}`, bits])),
    ["INTPTR", target.pointer * 8],
    ["INTMAX", 64],
  ];
  return kinds.flatMap(([name, named]) => {
    const bits = name.includes("FAST") ? Math.max(named, target.int * 8) : named;
    const { type, suffix } = integerOf(bits, target);
    const unsigned = bits >= target.int * 8 ? `U${suffix}` : "";
    const literal = (ending: string): string => (ending ? `c##${ending}` : "c");
    return [
      `__${name}_TYPE__=signed ${type}`,
      `__U${name}_TYPE__=unsigned ${type}`,
      `__${name}_MAX__=${(1n << BigInt(bits - 1)) - 1n}${suffix}`,
      `__U${name}_MAX__=${(1n << BigInt(bits)) - 1n}${unsigned}`,
      `__${name}_C(c)=${literal(suffix)}`,
      `__U${name}_C(c)=${literal(unsigned)}`,
    ];
  });
}

export function predefinedMacros(target: Target, language: Language): string[] {
  const largest = (bytes: number): bigint => (1n << BigInt(bytes * 8 - 1)) - 1n;
  return [
    "__STDC__",
    "__STDC_HOSTED__",
    "__GNUC__=12",
    "__GNUC_MINOR__=2",
    "__GNUC_PATCHLEVEL__=1",
    "__GNUC_STDC_INLINE__",
    language === "cpp" ? "__cplusplus=201703L" : "__STDC_VERSION__=201710L",
    '__DATE__="Jan  1 1970"',
    '__TIME__="00:00:00"',
    "__CHAR_BIT__=8",
    "__SCHAR_MAX__=127",
    "__SHRT_MAX__=32767",
    `__INT_MAX__=${largest(target.int)}`,
    `__LONG_MAX__=${largest(target.long)}L`,
    `__LONG_LONG_MAX__=${largest(8)}LL`,
    `__SIZEOF_INT__=${target.int}`,
    `__SIZEOF_LONG__=${target.long}`,
    `__SIZEOF_POINTER__=${target.pointer}`,
    "__SIZE_TYPE__=__UINTPTR_TYPE__",
    "__PTRDIFF_TYPE__=__INTPTR_TYPE__",
    "__SIZE_MAX__=__UINTPTR_MAX__",
    "__WCHAR_TYPE__=unsigned int",
    "__WINT_TYPE__=unsigned int",
    "__ORDER_LITTLE_ENDIAN__=1234",
    "__ORDER_BIG_ENDIAN__=4321",
    `__BYTE_ORDER__=${target.bigEndian ? 4321 : 1234}`,
    "__builtin_offsetof(type,member)=((__SIZE_TYPE__)&((type*)0)->member)",
    ...integerMacros(target),
    ...target.macros,
  ];
}

/** `NAME=VALUE` words as the text of a header. */
export function definesAsSource(path: string, defines: readonly string[]): Source {
  const lines = defines.map((define) => {
    const line = define.replace(/[\r\n]+/g, " ");
    return `#define ${line.includes("=") ? line.replace("=", " ") : `${line} 1`}\n\n`;
  });
  return { path, text: lines.join("") };
}

function stdint(): string {
  const names = [
    ...WIDTHS.flatMap((bits) => [`INT${bits}`, `INT_LEAST${bits}`, `INT_FAST${bits}`]),
    "INTPTR",
    "INTMAX",
  ];
  const lines = names.flatMap((name) => [
    `#define ${name}_MIN (-${name}_MAX - 1)`,
    ...[name, `U${name}`].flatMap((each) => [
      `typedef __${each}_TYPE__ ${each.toLowerCase()}_t;`,
      `#define ${each}_MAX __${each}_MAX__`,
      `#define ${each}_C(c) __${each}_C(c)`,
    ]),
  ]);
  return [...lines, "#define SIZE_MAX __SIZE_MAX__"].join("\n");
}

const STDDEF = `typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)`;
const STDBOOL = "#ifndef __cplusplus\n#define bool _Bool\n#define true 1\n#define false 0\n#endif";
const LIMITS_H = `#define CHAR_BIT 8
#define UCHAR_MAX 255
#define USHRT_MAX 65535U
#define INT_MAX __INT_MAX__
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX (INT_MAX * 2U + 1U)
#define LONG_MAX __LONG_MAX__
#define ULONG_MAX (LONG_MAX * 2UL + 1UL)`;
const WITH_STDDEF = "#include <stddef.h>";

const LIBRARY: Readonly<Record<string, () => string>> = {
  stdint,
  stddef: () => STDDEF,
  stdbool: () => STDBOOL,
  limits: () => LIMITS_H,
  inttypes: () => "#include <stdint.h>",
  assert: () => "#define assert(condition) ((void)(condition))",
  stdio: () => WITH_STDDEF,
  stdlib: () => WITH_STDDEF,
  string: () => WITH_STDDEF,
};
const supplied = new Map<string, Source>();

export function isBuiltIn(source: Source): boolean {
  return source.path.startsWith("<");
}

/** Stands in for a header of the C library, or its C++ twin, where the project's folders have none. */
export function libraryHeader(name: string): Source | undefined {
  const stem = /^(\w+)\.h$/.exec(name)?.[1] ?? /^c(\w+)$/.exec(name)?.[1];
  if (!stem || !Object.hasOwn(LIBRARY, stem)) return undefined;
  if (!supplied.has(stem)) supplied.set(stem, { path: `<${stem}.h>`, text: `#pragma once\n${LIBRARY[stem]?.()}\n` });
  return supplied.get(stem);
}
