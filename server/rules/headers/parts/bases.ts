import { memoize } from "../../../../base/memoize";
import { formatHex } from "../../../../svd/bits";
import type { Peripheral } from "../../../../svd/model";
import type { Definition } from "../../../registers/headers/definitions";
import { SMALLEST_ADDRESS } from "../../../registers/headers/readers/number-macro";
import { peripheralsCalled } from "../../../registers/join/svd-lookup";
import { BASE_NAME } from "../../../registers/names/spellings";
import { keyOf } from "../../../registers/names/words";
import { choiceOf } from "../../evidence/grounds";
import { authorOf, fitOfHeader } from "../../evidence/header/against-svd";
import type { Header } from "../../evidence/header/header";
import { isAlias } from "../../evidence/header/placement";
import type { Report } from "../../rule";

/** The part of wrong-address that holds a peripheral's base against the SVD's. */

/** A header may start a peripheral at its first register, or at one of its parts, where the SVD does not. */
const LEEWAY = 0x400n;
/** A chip may show its peripherals again in another region, for another bus or another level of trust. */
const REGION = 0x100_0000n;
const MOST_MISPLACED = 2;

interface Base {
  readonly address: bigint;
  readonly peripheral: Peripheral;
  readonly agrees: boolean;
}

function baseOf(definition: Definition, { registerMap: { devices } }: Header): Base | undefined {
  const { name, constant: address } = definition;
  if (!BASE_NAME.test(name) || address === undefined || address < SMALLEST_ADDRESS || isAlias(definition))
    return undefined;
  const words = keyOf(name).replace(BASE_NAME, "").split("_");
  const placed = devices.filter(({ hasAddresses }) => hasAddresses);
  const [peripheral] = [0, 1].flatMap((skipped) => peripheralsCalled(placed, [words.slice(skipped).join("_")], true));
  if (!peripheral) return undefined;
  const distance =
    address > peripheral.baseAddress ? address - peripheral.baseAddress : peripheral.baseAddress - address;
  const size = peripheral.addressBlocks.reduce((most, { offset, size }) => Math.max(most, offset + size), 0);
  const isInside = address > peripheral.baseAddress && distance < BigInt(size);
  return distance >= REGION ? undefined : { address, peripheral, agrees: distance < LEEWAY || isInside };
}

const basesOf = memoize(
  (header: Header) =>
    new Map(
      header.definitions.flatMap((each) => [baseOf(each, header) ?? []].flat().map((base) => [each, base] as const)),
    ),
);

export function* misplacedBase(definition: Definition, header: Header): Generator<Report> {
  const bases = basesOf(header);
  const base = bases.get(definition);
  if (!base || base.agrees) return;
  const { address, peripheral } = base;
  const agreeing = [...bases.values()].filter(({ agrees }) => agrees).length;
  // Several that differ make it the header of another chip.
  if (bases.size - agreeing > Math.min(agreeing, MOST_MISPLACED)) return;
  const there = peripheral.device.peripherals.find(({ baseAddress }) => baseAddress === address);
  yield {
    at: definition.range,
    message: `${definition.name} is ${formatHex(address, 32)}, but the SVD has ${peripheral.name} at ${formatHex(peripheral.baseAddress, 32)}${there ? `, and ${there.name} here` : ""}.`,
    restsOn: [choiceOf(header.chip), authorOf(header.source), fitOfHeader(header)],
  };
}
