import type { Access, BitRange } from "../model";
import { readBehaviour, type Behaviour } from "./behaviour";
import { readHeading, type Declaration, type Declared } from "./declaration";
import { readDim, type DimElement } from "./dim";
import { readEnumeratedValues } from "./enumerated-values";
import type { ElementReader } from "./reader";
import { readAccess, readWidth } from "./register-properties";

export interface FieldProperties extends DimElement, Behaviour, Partial<BitRange> {
  readonly description?: string;
  readonly access?: Access;
}

export function readField(element: ElementReader, parent: Declaration): Declared<"field"> | undefined {
  const bits = readBits(element);
  if (!bits) return undefined;
  const field: Declared<"field"> = {
    kind: "field",
    ...readHeading(element, parent),
    stated: {
      description: element.description(),
      access: readAccess(element),
      ...bits,
      ...readDim(element),
      ...readBehaviour(element),
    },
    children: () => children,
  };
  const children = element.children("enumeratedValues").map((values) => readEnumeratedValues(values, field));
  return field;
}

/** Any of the three spellings. Undefined if the bits are given but make no sense. */
function readBits(element: ElementReader): Partial<BitRange> | undefined {
  if (element.text("bitRange")) return element.value("bitRange", parseBitRange, "[msb:lsb], with msb not below lsb");
  if (element.has("lsb") || element.has("msb")) return readLsbAndMsb(element);
  const lsb = element.number("bitOffset");
  const width = readWidth(element, "bitWidth");
  const unreadable = (lsb === undefined && element.text("bitOffset")) || (!width && element.text("bitWidth"));
  return unreadable ? undefined : { lsb, width };
}

function readLsbAndMsb(element: ElementReader): BitRange | undefined {
  const lsb = element.number("lsb");
  const msb = element.number("msb");
  if (lsb === undefined || msb === undefined) {
    element.reportMissing(lsb === undefined ? "lsb" : "msb");
    return undefined;
  }
  if (msb < lsb) element.reportInvalid("msb", `<msb> ${msb} is below <lsb> ${lsb}`);
  return between(msb, lsb);
}

function parseBitRange(text: string): BitRange | undefined {
  const match = /^\[ ?(\d+) ?(?:: ?(\d+) ?)?\]$/.exec(text);
  return match ? between(Number(match[1]), Number(match[2] ?? match[1])) : undefined;
}

function between(msb: number, lsb: number): BitRange | undefined {
  return msb >= lsb ? { lsb, width: msb - lsb + 1 } : undefined;
}
