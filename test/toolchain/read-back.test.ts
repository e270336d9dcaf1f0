import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { generateHeader, STYLES } from "../../server/generate/header";
import { Project } from "../../server/project/project";
import type { NamedRange } from "../../server/registers/headers/constants/families";
import { headerPeripherals, MOST_ELEMENTS } from "../../server/registers/inventory";
import { isReserved } from "../../server/registers/join/from-svd";
import { registersCovering } from "../../server/registers/join/svd-lookup";
import { PADDING } from "../../server/registers/names/spellings";
import type { Register } from "../../server/registers/register";
import { Service } from "../../server/service";
import { overlaps } from "../../svd/bits";
import type { Device, Register as SvdRegister } from "../../svd/model";
import { readDevice } from "../../svd/read";
import { runCli } from "../lsp/built-cli";
import { folderWith } from "../project/folder";

const SVDS = path.resolve(process.env.SHARED ?? path.join(import.meta.dirname, "../../../shared"), "svd");
const files = fs.readdirSync(SVDS).filter((name) => /\.(svd|xml)$/.test(name));

/** A name, less what the generator may add to make it valid and unique. */
const bare = (name: string) => name.replace(/_v\d+\b|[\W_]/g, "").toUpperCase();

/** A catalogue's SVD has no addresses, and the user defines them. */
const baseOf = ({ hasAddresses, peripherals }: Device, index: number) =>
  hasAddresses ? peripherals[index]!.baseAddress : 0x4000_0000n + BigInt(index) * 0x1_0000n;

function project(name: string, style: (typeof STYLES)[number], withSvd: boolean) {
  const text = fs.readFileSync(path.join(SVDS, name), "utf8");
  const device = readDevice(text, name);
  const header = generateHeader(device, { style, dump: true });
  const bases = device.hasAddresses
    ? []
    : device.peripherals.map((each, index) => `#define ${each.name}_BASE 0x${baseOf(device, index).toString(16)}UL\n`);
  const root = folderWith({
    "chip.h": header,
    "main.c": `${bases.join("")}#include "chip.h"\n`,
    "reglens.json": JSON.stringify({ svd: withSvd ? ["chip.svd"] : [] }),
    ...(withSvd && { "chip.svd": text }),
  });
  return { device, root };
}

const spelled = ({ name, lsb, width }: NamedRange) => `${bare(name)}@${lsb}+${width}`;

/** The reader takes a mask that covers another field for a second name or a union, so such a field may be absent. */
function fieldDifferences({ path, fields }: SvdRegister, actual: readonly NamedRange[]) {
  const expected = fields.filter((each) => !isReserved(each));
  const required = expected.filter(
    (field) => !PADDING.test(field.name) && !expected.some((other) => other !== field && overlaps(other, field)),
  );
  const outside = (some: readonly NamedRange[], others: readonly NamedRange[]) =>
    some.map(spelled).filter((each) => !others.map(spelled).includes(each));
  return [
    ...outside(required, actual).map((each) => `${path} lacks ${each}`),
    ...outside(actual, expected).map((each) => `${path} gains ${each}`),
  ];
}

/** A cluster of one register is read back under the cluster's name. */
function twinOf({ path }: SvdRegister, address: bigint, found: ReadonlyMap<string, Register[]>) {
  return [path, path.replace(/\.\w+$/, "")]
    .map((name) => found.get(bare(name))?.find((each) => each.address === address))
    .find(Boolean);
}

/** Only the first elements of a long array are listed. */
const isListed = ({ array }: SvdRegister) => (array?.index ?? 0) < MOST_ELEMENTS;

/** The core's registers are read back as the built-in description has them, and `UNUSED` and the like as gaps. */
function differences(device: Device, readBack: readonly Register[]) {
  const registers = readBack.filter(({ svd }) => svd.length === 0);
  const inCore = (address: bigint) => address >> 20n === 0xe00n && registersCovering([], address).length > 0;
  const found = new Map<string, Register[]>();
  for (const each of registers) found.set(bare(each.path), [...(found.get(bare(each.path)) ?? []), each]);

  const unmatched = new Set(registers);
  const faults = device.peripherals.flatMap((peripheral, index) =>
    peripheral.registers.filter(isListed).flatMap((register) => {
      const address = baseOf(device, index) + BigInt(register.offset);
      const twin = twinOf(register, address, found);
      if (!twin) return inCore(address) || PADDING.test(register.name) ? [] : [`${register.path} is missing`];
      unmatched.delete(twin);
      const size = twin.size === register.size ? [] : [`${register.path} has ${twin.size} bits`];
      return [...size, ...fieldDifferences(register, twin.fields)];
    }),
  );
  return [...faults, ...[...unmatched].map((each) => `${each.path} is extra`)];
}

test.each(files.flatMap((name) => STYLES.map((style) => [name, style] as const)))(
  "the header of %s with %s, read back alone, has the same registers and fields",
  async (name, style) => {
    const { device, root } = project(name, style, false);
    const service = new Service(new Project([{ path: root }]));
    const main = path.join(root, "main.c");
    expect(service.project.setup(main).devices).toEqual([]);
    const peripherals = [...headerPeripherals((await service.analyse(main)).registerMap)];
    const faults = differences(
      device,
      peripherals.flatMap((each) => each.registers()),
    );
    expect(faults.slice(0, 40)).toEqual([]);
  },
);

test.each(files.flatMap((name) => [[name, true] as const, [name, false] as const]))(
  "reglens check finds nothing in the header of %s (with the SVD: %s)",
  (name, withSvd) => {
    const { root } = project(name, "both", withSvd);
    const { status, stdout, stderr } = runCli(root, ["check", "main.c", "chip.h"]);
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "No findings in 2 files.\n", stderr: "" });
  },
);
