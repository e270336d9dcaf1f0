import { unique } from "../../../base/lists";
import { memoize, once } from "../../../base/memoize";
import type { Hints } from "../model";
import common from "./hints/common.json";
import cortexM from "./hints/cortex-m.json";
import esp32 from "./hints/esp32.json";
import kinetis from "./hints/kinetis.json";
import lpc from "./hints/lpc.json";
import renesasRa from "./hints/renesas-ra.json";
import rp2040 from "./hints/rp2040.json";
import sam from "./hints/sam.json";
import stm32 from "./hints/stm32.json";

/** What `hints` in reglens.json may say. */
export const HINT_VALUES = ["one-to-clear", "zero-to-clear", "read-has-effect", "write-protected", "none"] as const;

const BUILT_IN_VALUES = [...HINT_VALUES, "one-to-set", "one-to-toggle"] as const;
export type HintValue = (typeof BUILT_IN_VALUES)[number];

/** A hint that applies to one register. */
export interface Hint {
  readonly value: HintValue;
  /** Absent when it holds for the whole register. */
  readonly field?: RegExp;
}

/** An entry of the files in hints/. */
interface HintGroup {
  /** Patterns of device, define or header names. */
  readonly devices: readonly string[];
  readonly except?: readonly string[];
  readonly hints: Readonly<Partial<Record<HintValue, readonly string[]>>>;
}

/** With clusters, `A.B.C` may be a register or a field, so a pattern is kept in both readings. */
export interface HintPattern {
  readonly value: HintValue;
  /** What the first two names of a path that it matches may start with. It saves compiling most of the patterns. */
  readonly starts: readonly (readonly string[])[];
  readonly matchers: () => {
    readonly register: RegExp;
    readonly parent: RegExp;
    /** Absent for `*`. */
    readonly field?: RegExp;
  };
}

export const BUILT_IN_GROUPS: readonly HintGroup[] = [
  common,
  cortexM,
  esp32,
  kinetis,
  lpc,
  renesasRa,
  rp2040,
  sam,
  stm32,
].flat();

const byDevice = new Map<string, readonly HintPattern[]>();

/** `*` stays within one name; `{A,B}` is either. */
export function glob(pattern: string): RegExp {
  const source = pattern
    .replace(/[.+?^$()|[\]\\{}]/g, "\\$&")
    .replace(/\\\{([^{}]*)\\\}/g, (_, choices: string) => `(?:${choices.replaceAll(",", "|")})`)
    .replace(/\*+/g, "[^.]*");
  return new RegExp(`^${source}$`, "i");
}

/** In upper case. */
function startsOf(name: string): string[] {
  const choices = /^\{([^{}]*)\}/.exec(name)?.[1]?.split(",") ?? [name];
  return choices.map((choice) => choice.replace(/[*{].*/, "").toUpperCase());
}

function compile(pattern: string, value: HintValue): HintPattern {
  const dot = pattern.lastIndexOf(".");
  const last = pattern.slice(dot + 1);
  const matchers = once(() => ({
    register: glob(pattern),
    parent: glob(pattern.slice(0, Math.max(dot, 0))),
    field: last === "*" ? undefined : glob(last),
  }));
  // A dot between braces parts no names.
  const names = /\{[^}]*\./.test(pattern) ? [] : pattern.split(".", 2);
  return { value, starts: names.map(startsOf), matchers };
}

/** `device` is the name of an SVD's device, of a define, or of a header file. */
export function builtInPatterns(device = ""): readonly HintPattern[] {
  let patterns = byDevice.get(device);
  if (!patterns) {
    const name = device.replace(/^.*[\\/]/, "").replace(/\..*/, "");
    const isAmong = (names: readonly string[] = []): boolean => names.some((pattern) => glob(pattern).test(name));
    patterns = BUILT_IN_GROUPS.filter((group) => isAmong(group.devices) && !isAmong(group.except)).flatMap(
      ({ hints }) => BUILT_IN_VALUES.flatMap((value) => (hints[value] ?? []).map((pattern) => compile(pattern, value))),
    );
    byDevice.set(device, patterns);
  }
  return patterns;
}

/** Values that are not known are left for the reader of the configuration to report. */
export const userPatterns = memoize((hints: Hints): readonly HintPattern[] =>
  Object.entries(hints).flatMap(([pattern, text]) =>
    HINT_VALUES.filter((value) => value === text).map((value) => compile(pattern, value)),
  ),
);

/** Every `PERIPHERAL.REGISTER` that a register goes by, also without a prefix that repeats the peripheral's name. */
export function pathsOf(peripherals: readonly string[], registers: readonly string[]): string[] {
  const paths = (peripherals.length > 0 ? peripherals : [""]).flatMap((peripheral) =>
    registers.flatMap((register) => {
      const [, prefix = "", rest] = /^([a-z][a-z\d]*?)[\dx]*_(.+)/i.exec(register) ?? [];
      const repeats = rest !== undefined && peripheral.toLowerCase().includes(prefix.toLowerCase());
      return (repeats ? [register, rest] : [register]).map((name) => `${peripheral}.${name}`);
    }),
  );
  return unique(paths);
}

/** Those for the whole register come first, so that a field's own hint has the last word. */
export function hintsFor(patterns: readonly HintPattern[], paths: readonly string[]): Hint[] {
  const keys = paths.map((path) => path.toUpperCase().split("."));
  const likely = patterns.filter(({ starts }) =>
    keys.some((names) => starts.every((choices, i) => choices.some((start) => names[i]?.startsWith(start)))),
  );
  const hints = likely.flatMap(({ value, matchers }): Hint[] => {
    const { register, parent, field } = matchers();
    if (paths.some((path) => register.test(path))) return [{ value }];
    return paths.some((path) => parent.test(path)) ? [{ value, field }] : [];
  });
  return [...hints.filter(({ field }) => !field), ...hints.filter(({ field }) => field)];
}
