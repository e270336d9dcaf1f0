import { nearestBaudRate } from "./baud-rates";
import type { Figure } from "./figures";

const PREFIXES = [
  [1e9, "G"],
  [1e6, "M"],
  [1e3, "k"],
] as const;

function rounded(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits)));
}

export function frequencyText(hertz: number): string {
  const [scale, prefix] = PREFIXES.find(([least]) => hertz >= least) ?? [1, ""];
  return `${rounded(hertz / scale, 5)} ${prefix}Hz`;
}

/** Thousands are parted from five digits on, as in 9600 and 115,200. */
export function wholeText(value: number): string {
  return Math.round(value).toLocaleString("en-US", { useGrouping: value >= 9999.5 });
}

export function errorText(rate: number, wanted: number): string {
  const percent = Math.abs(rate / wanted - 1) * 100;
  return `${percent < 0.01 ? "under 0.01" : rounded(percent, 2)}% ${rate > wanted ? "above" : "below"} ${wholeText(wanted)}`;
}

/** `168 MHz`, `9600 baud`, `25%` or `21 × HSE`. */
export function valueText({ value, unit, per }: Figure): string {
  if (per) {
    const ratio = value === 1 ? per : value > 1 ? `${rounded(value, 6)} × ${per}` : `${per} / ${rounded(1 / value, 9)}`;
    return unit === "baud" ? `${ratio} baud` : ratio;
  }
  if (unit === "%") return `${rounded(value, 4)}%`;
  return unit === "baud" ? `${wholeText(value)} baud` : frequencyText(value);
}

/** With its name, where the unit does not say it, and a baud rate with its error. */
export function figureText(figure: Figure, withError = true): string {
  const { name, unit, value, per } = figure;
  if (unit !== "baud") return `${name} ${valueText(figure)}`;
  const wanted = per || !withError ? undefined : nearestBaudRate(value);
  return wanted && Math.round(value) !== wanted
    ? `${valueText(figure)} (${errorText(value, wanted)})`
    : valueText(figure);
}
