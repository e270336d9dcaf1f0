import type { Device } from "../../../svd/model";
import { Expander, ExpansionContext } from "../../c/preprocess/expand";
import type { Macro } from "../../c/preprocess/macro";
import type { Macros } from "../../c/preprocess/macro-table";
import { stepsOf } from "../../c/preprocess/scan";
import type { Files } from "../files";
import type { Survey } from "../includes/survey";
import { bestFit, looksLikePart, partName } from "./part-names";

const POINTER_TO_STRUCT = /^\w+[\s(]+(?:(?:volatile|struct)\s+)*\w+\s*\*\s*\)/;
/** The core's registers lie here in every Cortex-M, and so tell nothing. */
const PRIVATE_BUS = 0xe000_0000n;
const LEAST_TO_TELL = 3;

/** Whether an SVD that nothing names describes another chip than the headers do. `parts` are what the headers show. */
export function isForeign(files: Files, device: Device, seen: Survey, parts: readonly string[]): boolean {
  const instances = seen.headers
    .flatMap((file) => files.tryRead(file) ?? [])
    .flatMap((source) => stepsOf(source).filter((step) => step.directive === "define"))
    .filter(({ source, start, end }) => POINTER_TO_STRUCT.test(source.text.slice(start, end)))
    .map((macro) => ({ name: macro.name, address: addressOf(macro, seen.macros) }))
    .filter(({ address }) => address > 0n && address < PRIVATE_BUS);
  const met = instances.map(({ name, address }) => {
    const there = device.peripherals.filter(({ baseAddress }) => !device.hasAddresses || baseAddress === address);
    return { isThere: there.length > 0, isAkin: there.some((each) => areAkin(name, each.name)) };
  });
  const comparable = Math.min(instances.length, device.peripherals.length);
  const isMost = (count: number): boolean => count > 0 && count * 2 >= comparable;
  if (isMost(met.filter(({ isAkin }) => isAkin).length)) return false;
  const own = partName(device.name);
  if (parts.length > 0 && looksLikePart(own) && bestFit(parts, [own]) === 0) return true;
  return instances.length >= LEAST_TO_TELL && !isMost(met.filter(({ isThere }) => isThere).length);
}

/** 0 unless the macro is a cast of a number, or of a sum of numbers. */
function addressOf(macro: Macro, macros: Macros): bigint {
  if (macros.get(macro.name) !== macro) return 0n;
  const tokens = Expander.over(new ExpansionContext(macros), macro.replacement.body).rest();
  const terms = tokens
    .map(({ text }) => text)
    .join(" ")
    .replace(/\( [A-Za-z_][\w *]*\)|[() ]/g, "")
    .split("+")
    .map((term) => /^(0x[\da-f]+|\d+)[ul]*$/i.exec(term)?.[1]);
  return terms.includes(undefined) ? 0n : terms.reduce((sum, term) => sum + BigInt(term ?? 0), 0n);
}

function areAkin(inHeader: string, inSvd: string): boolean {
  const [a = "", b = ""] = [inHeader, inSvd].map((name) => name.toUpperCase().replace(/[^A-Z]/g, ""));
  return a.includes(b) || b.includes(a);
}
