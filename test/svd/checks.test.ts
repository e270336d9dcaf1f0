import { expect, test } from "vitest";
import { cluster, device, element, field, marked, peripheral, read, register, values } from "./fixtures";

const members = (...parts: string[]) => device(peripheral("P", 0x1000, ...parts));
const fields = (...parts: string[]) => members(register("R", 0, { size: 16 }, ...parts));
const range = (minimum: number, maximum: number) => element("writeConstraint", element("range", { minimum, maximum }));
const [READ, WRITE] = [{ access: "read-only" }, { access: "write-only" }];
const port = (name: string, base: number, more = {}) =>
  peripheral(name, base, more, register("R", 0), register("S", 8));

test.each([
  ["register-overlap", "B", members(register("A", 0), register("B", 3, { size: 8 }))],
  ["register-overlap", "B", members(register("A", 0), register("B", 0, READ))],
  ["register-overlap", "A%s", members(register("A%s", 0, { dim: 9, dimIncrement: 2 }))],
  ["peripheral-overlap", "B", device(port("A", 0x100), port("B", 0x100))],
  ["field-overlap", "B", fields(field("A", 0, 4), field("B", 3, 1))],
  ["field-outside-register", "A", fields(field("A", 15, 2))],
  ["value-too-wide", "0x4", fields(field("A", 0, 2, values({ Fits: 3, Wide: "0x4" })))],
  ["value-too-wide", "0x100", members(register("A", 0, { size: 8, resetValue: "0x100" }))],
  ["value-too-wide", "200", fields(field("A", 0, 2, range(0, 200)))],
  [
    "value-too-wide",
    "256",
    members(register("A", 0, { size: 8, writeConstraint: element("range", { minimum: 0, maximum: 256 }) })),
  ],
  ["invalid-value", "1", fields(field("A", 0, 2, range(3, 1)))],
  ["duplicate-name", "A", members(register("A", 0), register("A", 4))],
  ["duplicate-name", "A", fields(field("A", 0, 1), field("A", 1, 1))],
  ["duplicate-name", "A", device(port("A", 0x100), port("A", 0x200))],
  ["dangling-reference", "GONE", members(register("A", 0, { alternateRegister: "GONE" }))],
  ["dangling-reference", "GONE", device(port("A", 0x100, { alternatePeripheral: "GONE" }))],
  ["invalid-value", "A,B", members(register("R%s", 0, { dim: 3, dimIncrement: 4, dimIndex: "A,B" }))],
])("reports %s at %s (%#)", (code, text, svd) => {
  expect(marked(svd)).toEqual([[code, text]]);
});

test.each([
  ["neighbours", members(register("A", 0), register("B", 4, field("F", 0, 4), field("G", 4, 28)))],
  ["an alternate register", members(register("A", 0, { alternateRegister: "B" }), register("B", 0))],
  [
    "an alternate of an array element",
    members(register("A%s", 0, { dim: 2, dimIncrement: 4 }), register("B", 4, { alternateRegister: "A1" })),
  ],
  [
    "alternate groups",
    members(register("A", 0, { alternateGroup: "IN" }), register("A", 0, { alternateGroup: "OUT" })),
  ],
  [
    "an alternate cluster",
    members(cluster("A", 0, register("R", 0)), cluster("B", 0, { alternateCluster: "A" }, register("R", 0))),
  ],
  ["an alternate peripheral", device(port("A", 0x100), port("B", 0x100, { alternatePeripheral: "A" }))],
  ["interleaved peripherals", device(port("A", 0x100), port("B", 0x104))],
  ["peripherals that have no address", device(port("A", 0), port("B", 0), port("C", 0x100))],
  ["a read-only and a write-only register", members(register("RX", 0, READ), register("TX", 0, WRITE))],
  [
    "the same, told by their fields",
    members(register("RX", 0, field("D", 0, 8, READ)), register("TX", 0, field("D", 0, 8, WRITE))),
  ],
  ["a read-only and a write-only field", fields(field("FLAG", 0, 1, READ), field("CLEAR", 0, 1, WRITE))],
  ["reserved bits", fields(field("RESERVED", 0, 1), field("RESERVED", 1, 31), field("A", 4, 1))],
])("is silent on %s", (_, svd) => {
  expect(marked(svd)).toEqual([]);
});

test("a fault is reported once, however many copies share it", () => {
  const faulty = register("R%s", 0, { dim: 8, dimIncrement: 4 }, field("A", 0, 4), field("B", 3, 1));
  const svd = device(peripheral("P", 0x1000, faulty), peripheral("Q", 0x2000, { derivedFrom: "P" }));
  const line = svd.split("\n").indexOf("<name>B</name>") + 1;
  expect(read(svd).problems()).toMatchObject([
    {
      line,
      column: 7,
      endLine: line,
      endColumn: 8,
      severity: "warning",
      message: "B (bit 3) overlaps A (bits 3:0) in P.R0",
    },
  ]);
});
