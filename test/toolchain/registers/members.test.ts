import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import type { Device, Peripheral } from "../../../svd/model";
import { readDevice } from "../../../svd/read";
import { folderWith } from "../../project/folder";
import { holdMembers } from "./members";

const SVDS = path.resolve(process.env.SHARED ?? path.join(import.meta.dirname, "../../../../shared"), "svd");
const load = (file: string) => readDevice(fs.readFileSync(file, "utf8"), file);

/** As vendors write them: a numbered series is one array that counts from 0, wherever the SVD starts. */
function structOf({ registers }: Peripheral): string {
  const members: { name: string; series: string; offset: number; bytes: number; count: number }[] = [];
  for (const { name, offset, size } of registers.toSorted((a, b) => a.offset - b.offset)) {
    const [last, bytes, series] = [members.at(-1), size / 8, name.replace(/\W/g, "").replace(/\d+$/, "")];
    const end = last ? last.offset + last.bytes * last.count : 0;
    if (offset < end || offset % bytes !== 0 || ![1, 2, 4].includes(bytes)) continue;
    if (last?.series === series && last.bytes === bytes && offset === end) last.count++;
    else members.push({ name: name.replace(/\W/g, ""), series, offset, bytes, count: 1 });
  }
  const taken = new Set<string>();
  const lines = members.map(({ name, series, offset, bytes, count }, i) => {
    const before = members[i - 1];
    const gap = offset - (before ? before.offset + before.bytes * before.count : 0);
    const wanted = count > 1 ? series : name;
    const own = taken.has(wanted) ? `${wanted}_${i}` : wanted;
    taken.add(own);
    return `${gap ? `uint8_t RESERVED${i}[${gap}];` : ""} volatile uint${bytes * 8}_t ${own}${count > 1 ? `[${count}]` : ""};\n`;
  });
  return `struct {\n${lines.join("")}}`;
}

function headerOf({ peripherals }: Device): string {
  const usable = peripherals.filter(({ registers }) => registers.length > 0);
  const texts = usable.map(
    (each) =>
      `typedef ${structOf(each)} ${each.name}_Type;\n#define THE_${each.name} ((${each.name}_Type *)${each.baseAddress}u)\n`,
  );
  return `#include <stdint.h>\n${texts.join("")}`;
}

test.each(["STM32F407.svd", "MKL25Z4.svd", "LPC176x5x_v0.2.svd", "esp32c3.svd"])(
  "every member of a header for %s has the name of the register at its address",
  (file) => {
    const device = load(path.join(SVDS, file));
    const root = folderWith({ "chip.h": headerOf(device) });
    const { members, named, misnamed, disputed } = holdMembers(path.join(root, "chip.h"), [], device);
    expect({ misnamed, disputed }).toEqual({ misnamed: [], disputed: [] });
    expect(members).toBeGreaterThan(400);
    expect(named).toBe(members);
  },
);

test("so has every member of a device header: HEADER, with HEADER_SVD and HEADER_FLAGS, or else the example's", () => {
  const { HEADER = "examples/include/demo405.h", HEADER_SVD = "examples/demo405.svd", HEADER_FLAGS = "" } = process.env;
  const result = holdMembers(HEADER, HEADER_FLAGS.split(" ").filter(Boolean), load(HEADER_SVD));
  if (process.env.HEADER) console.log(result);
  expect(result.named).toBeGreaterThan(0);
  expect(result.misnamed).toEqual([]);
});
