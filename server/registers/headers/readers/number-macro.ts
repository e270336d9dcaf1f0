import { childrenOf, macrosOf, type Value } from "../../../c/semantics/value";
import { LATE_REGISTER_WORD, RESET_CONSTANT, SWITCHES, type Clue } from "../../names/spellings";
import { isMarkedAsRegister, keyOf, namesOfStem, prefixesOf, stemsOfName } from "../../names/words";
import { splitSuffix } from "../constants/families";
import type { Definition, Definitions } from "../definitions";
import type { Reader, RegisterDeclaration } from "./reader";

/** Numbers this small are offsets, or registers behind a bus. */
export const SMALLEST_ADDRESS = 0x1_0000n;

/** A constant, taken for a register's address, offset or number. */
export function asNumber(definition: Definition): RegisterDeclaration {
  const { name, constant } = definition;
  const isSmall = constant !== undefined && constant < SMALLEST_ADDRESS;
  const isOffset = isSmall && /_O(FFSET|FS)?(_|$)/.test(name);
  const address = isOffset ? undefined : constant;
  return { kind: "register", definition, isLvalue: false, address, onBus: isSmall && !isOffset };
}

/** `X_REG_ENABLE` is a field if there is an `X_REG_ADDRESS`. */
function isFieldOfAnother(name: string, definitions: Definitions): boolean {
  const stems = stemsOfName(name);
  const isTaken = (stem: string): boolean =>
    namesOfStem(stem).some((key) =>
      definitions.spelled(key).some((other) => other !== name && stemsOfName(other).includes(stem)),
    );
  return prefixesOf(keyOf(name)).some((stem) => isMarkedAsRegister(stem) && !stems.includes(stem) && isTaken(stem));
}

/** In `HAL_ADC_STATE_REG_BUSY`, "REG" is short for something else. So it is in a name for some fields' masks. */
function isSetting({ name, value }: Definition): boolean {
  const isMask = (each: Value): boolean =>
    macrosOf(each).some(
      ({ macro }) => macro.name !== name && ["mask", "position"].includes(strongClueOf(macro.name) ?? ""),
    ) || childrenOf(each).some(isMask);
  return LATE_REGISTER_WORD.test(name) || (!!value && value.constant !== undefined && isMask(value));
}

function strongClueOf(name: string): Clue | undefined {
  const suffix = splitSuffix(name);
  return suffix?.weak ? undefined : suffix?.clue;
}

/** `#define IMU_REG_CTRL 0x20`, or `#define UART_CONF0_REG(i) (BASE(i) + 0x20)`: a number with a register's name. */
export const numberMacro: Reader = {
  fits: ({ name }) => isMarkedAsRegister(name),
  ofMacro(definition, definitions) {
    const { name, value, constant } = definition;
    if (!isMarkedAsRegister(name) || (constant === undefined && value?.kind !== "binary")) return undefined;
    const suffix = splitSuffix(name);
    if (suffix && (suffix.clue === "unshifted-value" || (!suffix.weak && suffix.clue !== "other"))) return undefined;
    // `USE_ADC_REGISTER_CALLBACKS` is a switch.
    if (SWITCHES.test(name) || RESET_CONSTANT.test(name)) return undefined;
    return isSetting(definition) || isFieldOfAnother(name, definitions) ? undefined : asNumber(definition);
  },
};
