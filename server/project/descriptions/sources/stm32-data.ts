import path from "node:path";
import { best } from "../../../../base/lists";
import { registerFilesOf } from "../../../../svd/stm32-data/device";
import { partName } from "../../devices/part-names";
import type { Network } from "../network/network";
import { rawAddress } from "./github";
import type { Description, DescriptionSource } from "./source";

const REPOSITORY = "embassy-rs/stm32-data-generated";
const CHIPS = "data/chips";
const AT_ONCE = 6;

/** ST's part numbers: the line, a letter each for the pins and the flash, then a variant or the package. */
const PART = /^(STM32(?:WBA[^X]{2}|MP[^X]{3}|[A-Z][^X]{3}))(?:([A-Z])(.?))?(.*)$/;
/** From the most pins, and the most flash, to the least. A line's largest part has all that the others have. */
const PINS = "XLNBIAZQPVOMRCTKGEFDJ";
const FLASH = "JIHGFEDZCB8643";
const USUAL = { pins: "IZVRCKF", flash: "IGECB86" };
/** ST's headers for the larger size serve the smaller too. */
const SAME_HEADER: Readonly<Record<string, string>> = { B: "8", 6: "4" };

export const stm32Data: DescriptionSource = {
  name: "stm32-data",
  licence: "MIT or Apache-2.0",
  size: "about 1 MB",
  mayHave: (part) => PART.test(part),
  serves: (kept, part) => isOneOf(kept, part, SAME_HEADER),
  parts: chipNames,
  byHand: (part) => `clone https://github.com/${REPOSITORY} and name its ${CHIPS}/${exactName(part) ?? "PART"}.json`,

  async get(part, network) {
    const exact = exactName(part);
    const found = exact && (await chip(exact, network));
    if (found) return found;
    const names = await chipNames(network);
    // A mirror may hold the data alone, without the list.
    const candidates = names.length > 0 || exact ? [largest(names, part) ?? []].flat() : usualNames(part);
    for (const name of candidates) {
      const description = await chip(name, network);
      if (description) return description;
    }
    return undefined;
  },
};

/** ST's older library has one define, STM32F40_41xxx, for four lines. */
function piecesOf(part: string): readonly (string | undefined)[] {
  return PART.exec(part.replace(/^STM32F4041X+$/, "STM32F407")) ?? [];
}

/** Undefined where the part leaves its pins or its flash open, as a header's STM32F407xx does. */
function exactName(part: string): string | undefined {
  const [, line, pins = "", flash = "", rest = ""] = piecesOf(part);
  const variant = /^STM32L1.{4}[AX]$/.test(part) ? `-${rest}` : "";
  return /^[^X]{2}$/.test(pins + flash) ? `${line}${pins}${flash}${variant}` : undefined;
}

function isOneOf(name: string, part: string, alsoFlash: Readonly<Record<string, string>> = {}): boolean {
  const [, line, pins, flash] = piecesOf(name);
  const [, wantedLine, wantedPins = "", wantedFlash = ""] = piecesOf(part);
  const isOpen = (letter: string): boolean => letter === "" || letter === "X";
  const isFlashAlike = isOpen(wantedPins) && alsoFlash[wantedFlash] === flash;
  return (
    line === wantedLine &&
    (isOpen(wantedPins) || pins === wantedPins) &&
    (isOpen(wantedFlash) || flash === wantedFlash || isFlashAlike)
  );
}

function largest(names: readonly string[], part: string): string | undefined {
  const rank = (order: string, letter = ""): number => order.length - (order + letter).indexOf(letter);
  const members = names.filter((name) => isOneOf(partName(name), part));
  return best(members, (name) => {
    const [, , pins, flash] = piecesOf(name);
    return partName(name) === part ? Infinity : rank(FLASH, flash) + rank(PINS, pins) * FLASH.length * 2;
  })[0];
}

function usualNames(part: string): string[] {
  const [, line = "", pins = "", flash = ""] = piecesOf(part);
  const choices = (stated: string, usual: string): string[] => [...(stated.replace("X", "") || usual)];
  return choices(pins, USUAL.pins).flatMap((each) => choices(flash, USUAL.flash).map((size) => line + each + size));
}

async function chipNames(network: Network): Promise<string[]> {
  const list = await network.text(rawAddress(REPOSITORY, "stm32-metapac/src/all_chips.rs"));
  // A part with two cores is listed once for each.
  return [...new Set(list?.match(/(?<=")STM32[A-Z\d]+(-[A-Z](?![A-Z\d]))?/gi))];
}

async function chip(name: string, network: Network): Promise<Description | undefined> {
  const address = rawAddress(REPOSITORY, `${CHIPS}/${name}.json`);
  const content = await network.bytes(address);
  if (!content) return undefined;
  let wanted: string[];
  try {
    wanted = registerFilesOf(content.toString(), "it");
  } catch (error) {
    throw network.failure(address, (error as Error).message);
  }
  const beside = new Map<string, Buffer>();
  const getTheRest = async (): Promise<void> => {
    for (let file; (file = wanted.pop());) beside.set(file, await registers(file, network));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, getTheRest));
  return { part: name, address, file: `chips/${name}.json`, content, beside };
}

async function registers(file: string, network: Network): Promise<Buffer> {
  const address = rawAddress(REPOSITORY, path.posix.join(CHIPS, file));
  const content = await network.bytes(address);
  if (!content) throw network.failure(address, "the server has no such file");
  try {
    JSON.parse(content.toString());
  } catch {
    throw network.failure(address, "it is not JSON");
  }
  return content;
}
