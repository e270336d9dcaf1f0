import path from "node:path";
import { isPadding } from "../../../server/registers/headers/structs/bit-fields";
import { elementsOf, lastStep, pathOf } from "../../../server/registers/headers/structs/slots";
import { Analysis } from "../../../server/registers/analysis";
import { isCoreDevice } from "../../../server/registers/facts/core";
import { isReserved } from "../../../server/registers/join/from-svd";
import { formatAddress } from "../../../svd/bits";
import { registersAt } from "../../../svd/lookup";
import type { Device } from "../../../svd/model";
import { gcc, readLikeGcc } from "../c/gcc";

const MOST_ELEMENTS = 64;
const WRITES_PER_FUNCTION = 200;

/** Writes to every member of every peripheral of a header, and holds each name against the SVD's at GCC's address. */
export function holdMembers(header: string, args: string[], device: Device) {
  const include = `#include "${path.resolve(header)}"\n`;
  const analysed = (text: string) => {
    const unit = readLikeGcc({ path: path.resolve("writes.c"), text: include + text }, args);
    return Analysis.of(unit.file, unit, [device], {});
  };
  const members = analysed("")
    .registerMap.blocks()
    .flatMap(({ instances, slots }) =>
      instances
        .filter(({ address }) => address !== undefined)
        .flatMap(({ name, access }) =>
          slots
            .filter((slot) => !isPadding(lastStep(slot)) && !lastStep(slot).bits)
            .flatMap((slot) =>
              elementsOf(slot, [], MOST_ELEMENTS).map((each) => ({ slot, lvalue: name + access + pathOf(slot, each) })),
            ),
        ),
    );
  const table = `${include}const unsigned long addresses[] = {${members.map(({ lvalue }) => `(unsigned long)&${lvalue}`).join()}};`;
  const addresses = [
    ...gcc([...args, "-w", "-xc", "-S", "-o-", "-"], table)
      .split("addresses:")[1]!
      .matchAll(/\.word\s+(-?\d+)/g),
  ].map(([, word]) => BigInt.asUintN(32, BigInt(word!)));

  const lines = members.map(({ slot, lvalue }, i) => {
    const opening = i % WRITES_PER_FUNCTION === 0 ? `${i > 0 ? "}" : ""} void f${i}(void) {` : "";
    return `${opening}${lvalue} = ${slot.type.kind === "record" ? "any" : "0"};\n`;
  });
  const analysis = analysed(`${lines.join("")}}`);
  let end = include.length;
  const ends = lines.map(({ length }) => (end += length));
  const found = new Map(analysis.accesses().map((each) => [ends.findIndex((at) => each.range.start < at), each]));

  const result = {
    members: members.length,
    named: 0,
    notInSvd: 0,
    misnamed: [] as string[],
    unjoined: [] as string[],
    disputed: [] as string[],
  };
  for (const [i, { lvalue }] of members.entries()) {
    const [address, access] = [addresses[i]!, found.get(i)];
    const there = registersAt(device, address).filter((each) => !isReserved(each));
    const taken = access?.register.svd.filter(({ peripheral }) => !isCoreDevice(peripheral.device)) ?? [];
    const text = `${lvalue} at ${formatAddress(address)} is ${access?.register.path}; the SVD has ${there.map(({ path }) => path).join(", ") || "nothing"}`;
    if (access && access.register.address !== address) result.misnamed.push(`${text}, and RegLens another address`);
    else if (taken.some((each) => there.includes(each))) result.named++;
    else if (taken.length === 0 && there.length === 0) result.notInSvd++;
    else if (taken.length === 0) result.unjoined.push(text);
    // The member keeps its own name, and the hover says that the SVD has it elsewhere.
    else if (access!.register.notes?.some((note) => note.startsWith(`The SVD has ${taken[0]!.name} at`)))
      result.disputed.push(text);
    else result.misnamed.push(text);
  }
  return result;
}
