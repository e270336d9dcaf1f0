import { once } from "../../base/memoize";
import type { AddressBlock, Interrupt, Span } from "../model";
import type { Source } from "../source";
import { excerptOf } from "../xml/excerpt";
import { parseElement } from "../xml/parse";
import { CUT, findParts, type PartTag } from "../xml/skeleton";
import { readMembers } from "./cluster";
import { isNamed, readHeading, type Declaration, type Declared } from "./declaration";
import { readDim, type DimElement } from "./dim";
import { ElementReader, parseCount } from "./reader";
import { readRegisterDefaults, type RegisterDefaults } from "./register-properties";

export interface PeripheralProperties extends DimElement, RegisterDefaults {
  readonly description?: string;
  readonly baseAddress?: bigint;
  readonly groupName?: string;
  readonly headerStructName?: string;
  readonly prependToName?: string;
  readonly appendToName?: string;
  readonly alternatePeripheral?: string;
  readonly addressBlocks: () => readonly AddressBlock[];
  readonly interrupts: () => readonly Interrupt[];
  /** Where its `<registers>` lie, still unparsed. */
  readonly registerLists: () => readonly Span[];
}

export function readPeripheral(element: ElementReader, parent: Declaration): Declared<"peripheral"> | undefined {
  const baseAddress = element.bigint("baseAddress");
  if (baseAddress === undefined && element.text("baseAddress")) return undefined;

  const { source } = element;
  const parts = once(() => element.children(CUT).flatMap(({ span }) => findParts(source.text, span)));
  const spansOf = (tag: PartTag): Span[] => parts().filter((part) => part.tag === tag);
  // An unclosed address block or interrupt is not cut out, so it is parsed already.
  const parsed = (tag: PartTag): ElementReader[] => [
    ...element.children(tag),
    ...spansOf(tag).flatMap((span) => parsePart(source, span)),
  ];

  const peripheral: Declared<"peripheral"> = {
    kind: "peripheral",
    ...readHeading(element, parent),
    stated: {
      description: element.description(),
      baseAddress,
      groupName: element.text("groupName"),
      headerStructName: element.text("headerStructName"),
      prependToName: element.text("prependToName"),
      appendToName: element.text("appendToName"),
      alternatePeripheral: element.text("alternatePeripheral"),
      addressBlocks: once(() => parsed("addressBlock").flatMap((block) => readAddressBlock(block) ?? [])),
      interrupts: once(() => parsed("interrupt").flatMap((interrupt) => readInterrupt(interrupt) ?? [])),
      registerLists: () => spansOf("registers"),
      ...readDim(element),
      ...readRegisterDefaults(element),
    },
    children: once(() => parsed("registers").flatMap((list) => readMembers(list, peripheral))),
  };
  return peripheral;
}

function parsePart(source: Source, span: Span): ElementReader[] {
  const xml = parseElement(source, excerptOf(source.text, span));
  return xml ? [new ElementReader(source, xml)] : [];
}

function readAddressBlock(element: ElementReader): AddressBlock | undefined {
  const offset = element.number("offset");
  const size = element.number("size");
  if (offset !== undefined && size !== undefined) return { offset, size };
  element.reportMissing(offset === undefined ? "offset" : "size");
  return undefined;
}

function readInterrupt(element: ElementReader): Interrupt | undefined {
  if (!isNamed(element)) return undefined;
  const value = element.value("value", parseInterruptNumber, "a whole number");
  if (value === undefined) {
    element.reportMissing("value");
    return undefined;
  }
  return {
    name: element.text("name") ?? "",
    description: element.description() ?? "",
    value,
    position: element.source.positionAt(element.span.start),
  };
}

/** The core's own exceptions have negative numbers. */
function parseInterruptNumber(text: string): number | undefined {
  return /^-\d{1,9}$/.test(text) ? Number(text) : parseCount(text);
}
