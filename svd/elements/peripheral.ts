import { once } from "../memoize";
import type { AddressBlock, Interrupt, Span } from "../model";
import type { Source } from "../source";
import { excerptOf } from "../xml/excerpt";
import { parseElement } from "../xml/parse";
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
  readonly addressBlocks?: readonly AddressBlock[];
  readonly interrupts: readonly Interrupt[];
  /** Where its `<registers>` lie, still unparsed. */
  readonly registerLists: readonly Span[];
}

export function readPeripheral(element: ElementReader, parent: Declaration): Declared<"peripheral"> | undefined {
  const baseAddress = element.bigint("baseAddress");
  if (baseAddress === undefined && element.text("baseAddress")) return undefined;
  const { source } = element;
  const addressBlocks = element.children("addressBlock").flatMap((block) => readAddressBlock(block) ?? []);
  const registerLists = element.children("registers").map(({ span }) => span);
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
      addressBlocks: addressBlocks.length > 0 ? addressBlocks : undefined,
      interrupts: element
        .children("interrupt")
        .filter(isNamed)
        .flatMap((interrupt) => readInterrupt(interrupt) ?? []),
      registerLists,
      ...readDim(element),
      ...readRegisterDefaults(element),
    },
    children: once(() => registerLists.flatMap((span) => readRegisterList(source, span, peripheral))),
  };
  return peripheral;
}

function readRegisterList(source: Source, span: Span, parent: Declaration): Declaration[] {
  const xml = parseElement(source, excerptOf(source.text, span));
  return xml ? readMembers(new ElementReader(source, xml), parent) : [];
}

function readAddressBlock(element: ElementReader): AddressBlock | undefined {
  const offset = element.number("offset");
  const size = element.number("size");
  if (offset !== undefined && size !== undefined) return { offset, size };
  element.reportMissing(offset === undefined ? "offset" : "size");
  return undefined;
}

function readInterrupt(element: ElementReader): Interrupt | undefined {
  const value = element.value("value", parseInterruptNumber, "a whole number");
  if (value === undefined) {
    element.reportMissing("value");
    return undefined;
  }
  const { source, span } = element;
  return {
    name: element.text("name") ?? "",
    description: element.description() ?? "",
    value,
    get position() {
      return source.positionAt(span.start);
    },
  };
}

/** The core's own exceptions have negative numbers. */
function parseInterruptNumber(text: string): number | undefined {
  return /^-\d{1,9}$/.test(text) ? Number(text) : parseCount(text);
}
