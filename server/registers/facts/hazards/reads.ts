import type { ReadHazard } from "../../../../protocol/devices";
import type { Access } from "../../../../svd/model";
import type { Field, RegisterFacts } from "../../model";
import * as signs from "./signs";
import { sentencesOf, type Wording, wordingOf } from "./wording";

export interface Surroundings {
  readonly peripheral: string;
  /** The names of the peripheral's registers. */
  siblings(): readonly string[];
}

const BYTE = 8;
/** The most registers that one block of data, such as a cipher's, is handed over in. */
const LARGEST_PORT = 8;

/** Why a register should not be read unasked, going by itself alone. A guess here costs a click; a miss, a lost byte. */
export function readHazardOf(facts: RegisterFacts, surroundings: Surroundings): ReadHazard | undefined {
  if (facts.onRead) return { kind: "side-effect" };
  if (isWriteOnly(facts) || (facts.fields.length > 0 && facts.fields.every(isWriteOnly))) return { kind: "write-only" };
  if (facts.plain || facts.source === "core") return undefined;
  const wording = wordingOf(facts);
  const looksLike = isClearedByReading(facts, wording, surroundings)
    ? "a register that a read changes"
    : dataKindOf(facts, wording, surroundings);
  return looksLike === undefined ? undefined : { kind: "suspected", looksLike };
}

function isWriteOnly({ access }: { readonly access: Access }): boolean {
  return access === "write-only" || access === "writeOnce";
}

function isClearedByReading(facts: RegisterFacts, { name, title }: Wording, { siblings }: Surroundings): boolean {
  const texts = [
    facts,
    ...facts.fields.filter(({ plain }) => !plain).flatMap((field) => [field, ...field.enumeratedValues]),
  ];
  const sentences = texts.flatMap(({ description }) =>
    /read|r\/?c/i.test(description) ? sentencesOf(description, facts.name) : [],
  );
  if (sentences.some((each) => signs.CHANGED_BY_READING.test(each) && !signs.SEQUENCE.test(each))) return true;
  if (signs.TAKING_NAME.test(name) || signs.TAKING_TITLE.test(title)) return true;
  // What cannot be written can only be cleared by a read.
  if (facts.access !== "read-only") return false;
  if (signs.CLEARING_NAME.test(name) || signs.BARE_INTERRUPT_TITLE.test(title)) return true;
  const clears = (other: string): boolean =>
    signs.CLEARS_FLAGS.test(other.toUpperCase()) || (other !== facts.name && other.includes(facts.name));
  return signs.INTERRUPT_STATUS_TITLE.test(title) && !siblings().some(clears);
}

function dataKindOf(
  facts: RegisterFacts,
  { name, title, head }: Wording,
  surroundings: Surroundings,
): string | undefined {
  const { fields } = facts;
  if (signs.PEEKS.test(`${name} ${facts.description.split(".", 1)[0]}`)) return undefined;
  if (fields.some(handsOverData)) return "a receive register";
  if (signs.ABOUT_DATA.test(head)) return undefined;
  const isTitled = (sign: RegExp): boolean =>
    sign.test(title) && hasPayload(fields) && !signs.ABOUT_DATA.test(title) && !signs.STORED_DATA.test(title);
  if (signs.FIFO_NAME.test(name) || isTitled(signs.FIFO_TITLE)) return "a FIFO";
  if ((signs.SENDS.test(title) || signs.SENDING_NAME.test(name)) && !signs.RECEIVES.test(title)) return undefined;
  if (signs.RECEIVED_NAME.test(name) || isTitled(signs.RECEIVED_TITLE)) return "a receive register";

  const peripheral = surroundings.peripheral.toUpperCase().replace(/\d+$/, "");
  const movesData = signs.MOVES_DATA.test(peripheral);
  const isNamed = (sign: RegExp): boolean =>
    sign.test(name) && (movesData || !(signs.ABOUT_DATA.test(title) || signs.STORED_DATA.test(title)));
  const isResult = isNamed(signs.RESULT_NAME) || isTitled(signs.RESULT_TITLE);
  if (!isResult && !isNamed(signs.DATA_NAME) && !isTitled(signs.DATA_TITLE)) return undefined;
  const isStored = signs.KEEPS_ITS_DATA.test(peripheral) || signs.STORED_NAME.test(name);
  if (!movesData && (isStored || isInBank(facts.name, surroundings))) return undefined;
  return isResult ? "a result register" : "a data register";
}

/** Many numbered registers of one name are memory. */
function isInBank(name: string, { siblings }: Surroundings): boolean {
  const stemOf = (text: string): string => text.replace(/\d+/g, "");
  const stem = stemOf(name);
  return stem !== name && siblings().filter((each) => stemOf(each) === stem).length > LARGEST_PORT;
}

function hasPayload(fields: readonly Field[]): boolean {
  return fields.length === 0 || fields.some(({ width }) => width >= BYTE);
}

function handsOverData(field: Field): boolean {
  if (field.width < BYTE || field.plain || isWriteOnly(field)) return false;
  const { name, title } = wordingOf(field);
  return signs.RECEIVED_FIELD.test(name) || (signs.READS_A_FIFO.test(title) && !signs.ABOUT_DATA.test(title));
}
