/** Kconfig's symbols without their `CONFIG_`, and their values as a `.config` writes them: `y`, `n`, `12` or `"text"`. */
export type Values = ReadonlyMap<string, string>;

/** From a `.config`, a defconfig, or the header that was generated from one. */
export function readValues(text: string): Values {
  const lines = text.matchAll(/^(?:CONFIG_(\w+)=(.*)|#define CONFIG_(\w+) (.*)|# CONFIG_(\w+) is not set)/gm);
  return new Map(
    [...lines].map(([, a, first, b, second, unset]) => [a ?? b ?? unset ?? "", (first ?? second ?? "n").trim()]),
  );
}

export function definesOf(values: Values): string[] {
  return [...values].flatMap(([name, value]) =>
    value === "n" || value === "m" || value === "" ? [] : `CONFIG_${name}=${value === "y" ? 1 : value}`,
  );
}

export const switchedOn = (values: Values): string[] =>
  [...values].filter(([, value]) => value === "y" || value === "1").map(([name]) => name);
