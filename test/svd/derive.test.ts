import { expect, test } from "vitest";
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
  values,
} from "./fixtures";

test("a derived peripheral has its base's registers at its own address, and shares their fields", () => {
  const chip = read(SAMPLE);
  const copy = findRegister(chip, "UART1.CTRL")!;
  expect(copy).toMatchObject({ address: 0x4000_2000n, peripheral: { description: "Serial port" } });
  expect(copy.fields).toBe(findRegister(chip, "UART0.CTRL")!.fields);
});

test("references may point forward and be chained, and each link may override", () => {
  const chip = read(
    device(
      peripheral("C", 0x300, { derivedFrom: "B" }),
      peripheral("B", 0x200, { derivedFrom: "A", size: 16 }, register("Y", 6), register("Z", 8)),
      peripheral("A", 0x100, register("X", 0), register("Y", 4)),
    ),
  );
  expect(chip.peripherals[0]!.registers.map(({ path, offset, size }) => [path, offset, size])).toEqual([
    ["C.X", 0, 16],
    ["C.Y", 6, 16],
    ["C.Z", 8, 16],
  ]);
});

test("an interrupt stays with the peripheral that declares it", () => {
  const base = element("peripheral", { name: "A", baseAddress: 16 }, element("interrupt", { name: "A", value: 3 }));
  const chip = read(device(base, peripheral("B", 32, { derivedFrom: "A" })));
  expect(chip.peripherals.map(({ interrupts }) => interrupts.length)).toEqual([1, 0]);
});

test("clusters, registers and fields derive by a dotted path, also through a derived peripheral", () => {
  const chip = read(
    device(
      peripheral("A", 0x100, cluster("C", 0, register("R", 4, { size: 8 }, field("F", 1, 2, values({ On: 1 }))))),
      peripheral("B", 0x200, { derivedFrom: "A" }),
      peripheral(
        "P",
        0x300,
        cluster("D", 0x10, { derivedFrom: "A.C" }),
        register("S", 0, { derivedFrom: "B.C.R" }),
        register("T", 4, element("field", { name: "G", derivedFrom: "A.C.R.F", bitOffset: 6 })),
      ),
    ),
  );
  expect(chip.peripherals[2]!.registers).toMatchObject([
    { path: "P.D.R", offset: 0x14 },
    { path: "P.S", size: 8, fields: [{ name: "F" }] },
    { path: "P.T", fields: [{ name: "G", lsb: 6, width: 2, enumeratedValues: [{ name: "On" }] }] },
  ]);
});

test.each(["State", "F.State", "R.F.State", "A.R.F.State"])("named values are found as %s", (derivedFrom) => {
  const chip = read(
    device(
      peripheral("B", 0x200, register("S", 0, field("G", 0, 1, values({}, { derivedFrom, usage: "read" })))),
      peripheral("A", 0x100, register("R", 0, field("F", 0, 1, values({ On: 1 }, { name: "State" })))),
    ),
  );
  expect(registersOf(chip)[0]!.fields[0]!.enumeratedValues).toMatchObject([{ name: "On", usage: "read" }]);
});

test("of several lists with one name, the nearest is meant", () => {
  const chip = readPeripheral(
    register("FAR", 0, field("F", 0, 1, values({ Far: 1 }, { name: "State" }))),
    register(
      "NEAR",
      4,
      field("G", 1, 1, values({}, { derivedFrom: "State" })),
      field("F", 0, 1, values({ Near: 1 }, { name: "State" })),
    ),
  );
  expect(registersOf(chip)[1]!.fields[0]!.enumeratedValues).toMatchObject([{ name: "Near" }]);
});

test("what derives from an array is an array only if its name says so", () => {
  const chip = readPeripheral(
    register("A[%s]", 0, { dim: 2, dimIncrement: 4 }),
    register("B[%s]", 8, { derivedFrom: "A[%s]" }),
    register("C", 16, { derivedFrom: "A" }),
  );
  expect(addressesOf(chip)).toEqual({
    "P.A[0]": 0x1000,
    "P.A[1]": 0x1004,
    "P.B[0]": 0x1008,
    "P.B[1]": 0x100c,
    "P.C": 0x1010,
  });
  expect(chip.problems()).toEqual([]);
});

test("a dangling reference is marked, and the element keeps what it states", () => {
  const svd = device(peripheral("P", 16, register("R", 0, { derivedFrom: "NOWHERE" })));
  expect(marked(svd)).toEqual([["dangling-reference", "NOWHERE"]]);
  expect(pathsOf(read(svd))).toEqual(["P.R"]);
});

test.each([
  ["R%s", {}, "R1", "1"],
  ["R[%s]", {}, "P.R[1]", "1"],
  ["R", {}, "R[1]", "1"],
  ["R%s_X", { dimIndex: "7-8" }, "R8_X", "8"],
  ["R%s", { dimIndex: "A-B" }, "RB", "B"],
  ["R%s", { dimIndex: "9,3" }, "R3", "3"],
])("one element of %s %j is a base, as %s", (name, index, derivedFrom, label) => {
  const array = register(name, 0, { dim: 2, dimIncrement: 4, description: "Slot %s", ...index }, field("F", 0, 1));
  const chip = readPeripheral(array, register("S", 8, { derivedFrom }));
  expect(chip.problems()).toEqual([]);
  expect(registersOf(chip).slice(2)).toMatchObject([
    { path: "P.S", offset: 8, description: `Slot ${label}`, fields: [{ name: "F" }] },
  ]);
});

test("a path may lead through elements of arrays, also of one whose length is inherited", () => {
  const channels = cluster("CH[%s]", 0, { dim: 2, dimIncrement: 4 }, register("R", 0, { size: 8 }));
  const chip = read(
    device(
      peripheral("A%s", 0x100, { dim: 2, dimIncrement: 0x10 }, channels),
      peripheral("B%s", 0x200, { derivedFrom: "A%s" }),
      peripheral("P", 0x300, register("S", 0, { derivedFrom: "B1.CH[1].R" })),
    ),
  );
  expect(chip.problems()).toEqual([]);
  expect(findRegister(chip, "P.S")).toMatchObject({ size: 8 });
});

test("what states no place of its own takes the element's, not the array's", () => {
  const chip = readPeripheral(
    register("R%s", 0x10, { dim: 3, dimIncrement: 4 }),
    element("register", { name: "ALIAS", derivedFrom: "R2", alternateRegister: "R2" }),
  );
  expect(chip.problems()).toEqual([]);
  expect(addressesOf(chip)["P.ALIAS"]).toBe(0x1018);
});

test("an element past the end of an array is not a base", () => {
  const chip = readPeripheral(register("R%s", 0, { dim: 2, dimIncrement: 4 }), register("S", 8, { derivedFrom: "R2" }));
  expect(codesOf(chip)).toEqual(["dangling-reference"]);
});

test("a circle is reported at each link, and every element still loads", () => {
  const chip = read(
    device(peripheral("A", 16, { derivedFrom: "B" }, register("X", 0)), peripheral("B", 32, { derivedFrom: "A" })),
  );
  expect(pathsOf(chip)).toEqual(["A.X", "B.X"]);
  expect(chip.problems().map(({ message }) => message)).toEqual([
    "derivedFrom goes in a circle: A → B → A",
    "derivedFrom goes in a circle: B → A → B",
  ]);
});

test.each([
  ["itself", register("R", 4, { derivedFrom: "R" }), "circular-reference"],
  ["the cluster around it", cluster("OUT", 4, cluster("IN", 4, { derivedFrom: "P.OUT" })), "circular-reference"],
  ["a path through itself", cluster("C", 4, { derivedFrom: "C.D" }), "dangling-reference"],
])("deriving from %s ends cleanly", (_, member, code) => {
  const chip = readPeripheral(register("GOOD", 0), member);
  expect(codesOf(chip)).toEqual([code]);
  expect(pathsOf(chip)).toContain("P.GOOD");
});
