import { describe, expect, test } from "vitest";
import { findRegister } from "../../svd/lookup";
import {
  addressesOf,
  cluster,
  codesOf,
  device,
  element,
  field,
  marked,
  pathsOf,
  peripheral,
  read,
  readPeripheral,
  register,
  registersOf,
  SAMPLE,
} from "./fixtures";

test("reads a device, with no problem to report", () => {
  const chip = read(SAMPLE);
  expect(chip).toMatchObject({ name: "CHIP", file: "chip.svd", hasAddresses: true });
  expect(findRegister(chip, "UART0.CTRL")).toMatchObject({
    description: "Transmit & receive control",
    address: 0x4000_1000n,
    size: 32,
    access: "read-write",
    resetValue: 0x10n,
    fields: [
      { name: "EN", lsb: 0, width: 1 },
      { name: "PARITY", enumeratedValues: [{ value: 0n }, { value: 1n }, { name: "Odd", value: 2n, dontCare: 1n }] },
    ],
  });
  expect(chip.problems()).toEqual([]);
});

test.each(["\n", "\r\n", "\r"])("each element knows where its start tag is, with lines that end in %j", (lineEnd) => {
  const lines = SAMPLE.split("\n").map((line) => `  ${line}`);
  const timer = read(lines.join(lineEnd)).peripherals[2]!;
  const mode = timer.registers[1]!;
  for (const { name, position } of [timer, mode, mode.fields[1]!]) {
    expect(position).toEqual({ line: lines.indexOf(`  <name>${name}</name>`), column: 3 });
  }
});

test("reads the processor, address blocks and interrupts", () => {
  const block = element("addressBlock", { offset: 0, size: "1k" });
  const interrupt = element("interrupt", { name: "TICK", value: -1 });
  const peripherals = element("peripherals", element("peripheral", { name: "P", baseAddress: 16 }, block, interrupt));
  expect(
    read(element("device", { name: "D" }, element("cpu", { name: "CM4", endian: "big" }), peripherals)),
  ).toMatchObject({
    cpu: { name: "CM4", endian: "big" },
    peripherals: [{ addressBlocks: [{ offset: 0, size: 1024 }], interrupts: [{ name: "TICK", value: -1 }] }],
  });
});

test("an interrupt without its end tag costs nothing", () => {
  const parts = ["<interrupt><name>TICK</name><value>3</value>", element("registers", register("R", 0))];
  const chip = read(device(element("peripheral", { name: "P", baseAddress: 16 }, ...parts)));
  expect(chip.peripherals).toMatchObject([{ interrupts: [{ value: 3 }], registers: [{ name: "R" }] }]);
  expect(codesOf(chip)).toEqual(["malformed-xml"]);
});

test.each([{ bitOffset: 4, bitWidth: 3 }, { lsb: 4, msb: 6 }, { bitRange: "[6:4]" }])(
  "reads a field's bits from %j",
  (bits) => {
    const [only] = registersOf(readPeripheral(register("R", 0, element("field", { name: "F", ...bits }))));
    expect(only!.fields).toMatchObject([{ lsb: 4, width: 3 }]);
  },
);

test("size, access and reset values come down the tree, cut to the register's size", () => {
  const members = cluster(
    "C",
    0,
    { size: 16 },
    register("A", 0, field("F", 0, 1)),
    register("B", 8, { size: 64, access: "Write-Only" }),
  );
  const chip = read(
    device({ size: 8, resetValue: "0xFFFFFFFF" }, peripheral("P", 16, { access: "read-only" }, members)),
  );
  expect(registersOf(chip)).toMatchObject([
    { size: 16, access: "read-only", resetValue: 0xffffn, fields: [{ access: "read-only" }] },
    { size: 64, access: "write-only", resetValue: 0xffff_ffffn },
  ]);
  expect(chip.problems()).toEqual([]);
});

test("reads side effects and write constraints", () => {
  const constraint = element("writeConstraint", element("range", { minimum: 1, maximum: 5 }));
  const flag = field("F", 0, 3, { readAction: "clear" }, constraint);
  expect(
    registersOf(readPeripheral(register("R", 0, { modifiedWriteValues: "oneToClear" }, flag)))[0]!.fields,
  ).toMatchObject([
    {
      modifiedWriteValues: "oneToClear",
      readAction: "clear",
      writeConstraint: { kind: "range", minimum: 1n, maximum: 5n },
    },
  ]);
});

test("a literal \\n is a line break, and all other space is folded", () => {
  const description = "Mode\n\t  select \\n 0 = off\\n1 = on&#27;&#x3A9;\\n";
  expect(registersOf(readPeripheral(register("R", 0, { description })))[0]!.description).toBe(
    "Mode select\n0 = off\n1 = on Ω",
  );
});

test("a catalogue copy has no addresses, and its size of -1 falls back", () => {
  const chip = read(device(peripheral("A", 0, register("R", 4, { size: -1 })), peripheral("B", 0, register("R", 4))));
  expect(chip.hasAddresses).toBe(false);
  expect(registersOf(chip)[0]).toMatchObject({ size: 32, offset: 4 });
  expect(codesOf(chip)).toEqual(["invalid-value"]);
});

describe("arrays", () => {
  test.each([
    ["R[%s]", {}, ["R[0]", "R[1]"]],
    ["R%s", { dimIndex: "3-4" }, ["R3", "R4"]],
    ["R%sX", { dimIndex: "A-B" }, ["RAX", "RBX"]],
    ["%s_R", { dimIndex: "TX, RX" }, ["TX_R", "RX_R"]],
    ["R", {}, ["R[0]", "R[1]"]],
  ])("%s with %j", (name, index, [first, second]) => {
    const chip = readPeripheral(register(name, 0, { dim: "0x2", dimIncrement: 8, ...index }));
    expect(addressesOf(chip)).toEqual({ [`P.${first}`]: 0x1000, [`P.${second}`]: 0x1008 });
  });

  test("nest, from peripherals down to fields", () => {
    const pair = (dimIncrement: number) => ({ dim: 2, dimIncrement });
    const pins = register("R%s", 1, pair(4), field("PIN%s", 8, 2, pair(4), { description: "Pin %s" }));
    const chip = read(
      device(peripheral("P%s", 0x1000, pair(0x1000), cluster("A[%s]", 0x200, pair(0x100), cluster("B", 0x20, pins)))),
    );
    expect(pathsOf(chip)).toHaveLength(8);
    expect(findRegister(chip, "P1.A[1].B.R1")).toMatchObject({
      address: 0x2325n,
      array: { name: "R", index: 1 },
      clusters: [
        { path: "P1.A[1]", offset: 0x300 },
        { name: "B", offset: 0x320 },
      ],
      fields: [
        { name: "PIN0", lsb: 8 },
        { name: "PIN1", lsb: 12, description: "Pin 1" },
      ],
    });
  });
});

test.each([
  [register("BAD", "oops"), "invalid-value", "oops"],
  [element("register", { name: "BAD" }), "missing-element", "BAD"],
  [element("register", { addressOffset: 4 }), "missing-element", "register"],
  [register("BAD%s", 4, { dim: 2 }), "missing-element", "BAD%s"],
  [register("BAD%s", 4, { dim: 0, dimIncrement: 4 }), "invalid-value", "BAD%s"],
])("a broken register costs only itself (%#)", (broken, code, text) => {
  const svd = device(peripheral("P", 16, register("A", 0), broken, register("B", 8)));
  expect(pathsOf(read(svd))).toEqual(["P.A", "P.B"]);
  expect(marked(svd)).toEqual([[code, text]]);
});

test.each([{ bitRange: "[1:4]" }, { lsb: 4, msb: 1 }, { lsb: 4 }, { bitOffset: 1, bitWidth: 0 }, {}])(
  "a field with %j costs only itself",
  (bits) => {
    const chip = readPeripheral(register("R", 0, element("field", { name: "BAD" }, bits), field("GOOD", 0, 1)));
    expect(registersOf(chip)[0]!.fields).toMatchObject([{ name: "GOOD" }]);
    expect(chip.problems()).toMatchObject([{ severity: "error" }]);
  },
);

test.each([
  ["", "it is empty"],
  ["#include <device>", "it is not XML"],
  ["<!DOCTYPE html><html></html>", "its root element is <html>, not <device>"],
  ["<device><name>D</name></device>", "<device> has no <peripherals>"],
  ["<device>\n<name>D", "line 2: <name> is never closed"],
])("refuses %j", (text, cause) => {
  expect(() => read(text)).toThrow(`chip.svd is not an SVD file: ${cause}`);
});
