import { expect, test } from "vitest";
import { LIMITS } from "../../svd/limits";
import { cluster, device, field, pathsOf, peripheral, read, register, values } from "./fixtures";

const array = (dim: number) => ({ dim, dimIncrement: 4 });
const times = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));
const inPeripheral = (...members: string[]) => peripheral("BIG", 0x1000, ...members);
const manyValues = values(Object.fromEntries(times(200, (i) => [`V${i}`, i])));

test.each([
  ["nesting of elements", "64", inPeripheral("<cluster>".repeat(50_000))],
  [
    "nesting of elements",
    "64",
    peripheral("BIG", 0x1000, { description: "<b>".repeat(50_000) + "</b>".repeat(50_000) }),
  ],
  [
    "nesting of clusters",
    "64",
    inPeripheral(
      ...times(200, (i) => cluster(`C${i}`, 0, i < 199 ? cluster("IN", 0, { derivedFrom: `BIG.C${i + 1}` }) : "")),
    ),
  ],
  [
    "length of a derivedFrom chain",
    "64",
    inPeripheral(...times(200, (i) => register(`R${i}`, 4 * i, i ? { derivedFrom: `R${i - 1}` } : {}))),
  ],
  ["length of an element", "16,000,000", inPeripheral(`<!--${" ".repeat(LIMITS.elementLength)}-->`)],
  ["length of a name", "256", inPeripheral(register("R".repeat(257), 0))],
  ["length of the array R%s", "65,536", inPeripheral(register("R%s", 0, array(4e9), { dimIndex: "0-999999999" }))],
  ["highest bit of F", "1,023", inPeripheral(register("R", 0, field("F", 4e9, 1)))],
  ["number of peripherals", "65,536", peripheral("A", 8) + peripheral("B%s", 0x1000, array(65_536))],
  [
    "number of registers",
    "500,000",
    inPeripheral(cluster("A%s", 0, array(60_000), cluster("B%s", 0, array(60_000), register("R", 0)))),
  ],
  ["number of registers", "500,000", peripheral("BIG%s", 0x1000, array(1000), register("R%s", 0, array(1000)))],
  ["number of fields", "2,000,000", inPeripheral(register("R%s", 0, array(60_000), field("F%s", 0, 1, array(64))))],
  [
    "number of named values",
    "10,000,000",
    inPeripheral(register("R%s", 0, array(60_000), field("F", 0, 8, manyValues))),
  ],
  [
    "number of characters",
    "100,000,000",
    inPeripheral(register("R%s", 0, array(60_000), { description: "%s ".repeat(1000) })),
  ],
])("past the %s, the message names file and limit and the rest loads (%#)", (subject, limit, big) => {
  const chip = read(device(big, peripheral("GOOD", 0x8000_0000, register("R", 0))));
  const message = chip.problems().find(({ code }) => code === "limit-exceeded")?.message;
  expect(message).toContain(`${subject} in chip.svd is over the limit of ${limit}`);
  expect(pathsOf(chip)).toContain("GOOD.R");
});

test("an array of the greatest length loads", () => {
  const chip = read(device(inPeripheral(register("R%s", 0, array(LIMITS.arrayLength)))));
  expect([pathsOf(chip).length, chip.problems()]).toEqual([LIMITS.arrayLength, []]);
});

test("the list of problems stops, and says so", () => {
  const problems = read(device(inPeripheral("< ".repeat(LIMITS.problems + 10)))).problems();
  expect(problems).toHaveLength(LIMITS.problems + 1);
  expect(problems.at(-1)!.message).toBe("The number of problems in chip.svd is over the limit of 100,000");
});
