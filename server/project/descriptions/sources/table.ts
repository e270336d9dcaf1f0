import { looksLikePart } from "../../devices/part-names";
import { avrDevice } from "./avr-device";
import { cmsisPacks } from "./cmsis-packs";
import { cmsisSvdData } from "./cmsis-svd-data";
import { isAvr, microchip } from "./microchip";
import type { DescriptionSource } from "./source";
import { stm32Data } from "./stm32-data";

/** In the order in which they are tried. */
export const SOURCES: readonly DescriptionSource[] = [stm32Data, microchip, avrDevice, cmsisSvdData, cmsisPacks];

/** None for a family's name, such as STM32F4XX: no one description fits it. `part` is in the form of `partName`. */
export function sourcesFor(part: string): DescriptionSource[] {
  const isFamily = part.startsWith("STM32") && !stm32Data.mayHave(part);
  const isPart = looksLikePart(part) || (isAvr(part) && /\d/.test(part)) || /^(?=.*\d)[A-Z][A-Z\d]{5,}$/.test(part);
  return isPart && !isFamily ? SOURCES.filter((source) => source.mayHave(part)) : [];
}
