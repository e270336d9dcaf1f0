import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { findPeripheral, findRegister, registersAt } from "../../svd/lookup";
import type { Device } from "../../svd/model";
import { cluster, device, element, peripheral, read, readPeripheral, register, registersOf, SAMPLE } from "./fixtures";

const at = (chip: Device, address: number) => registersAt(chip, BigInt(address)).map(({ path }) => path);

test("finds by name in any letter case, an exact match first", () => {
  const chip = readPeripheral(register("data", 0), register("DATA", 4));
  expect(findPeripheral(chip, "p")?.name).toBe("P");
  expect(["P.DATA", "p.Data", "P.X", "Q.DATA", ""].map((path) => findRegister(chip, path)?.offset)).toEqual([
    4,
    0,
    undefined,
    undefined,
    undefined,
  ]);
});

test("finds every register that covers an address", () => {
  const chip = readPeripheral(register("WORD", 0), register("BYTE", 1, { size: 8, alternateRegister: "WORD" }));
  expect([0xfff, 0x1001, 0x1003, 0x1004].map((address) => at(chip, address))).toEqual([
    [],
    ["P.WORD", "P.BYTE"],
    ["P.WORD"],
    [],
  ]);
});

test("does not trust address blocks", () => {
  const parts = [element("addressBlock", { offset: 0, size: 4 }), element("registers", register("FAR", 0x9000))];
  const chip = read(
    device(
      element("peripheral", { name: "A", baseAddress: 0x1000 }, ...parts),
      peripheral("B", 0x2000, register("R", 0)),
    ),
  );
  expect(at(chip, 0xa000)).toEqual(["A.FAR"]);
});

test("follows a layout that comes from another peripheral", () => {
  const chip = read(
    device(
      peripheral("A", 0x10_0000, cluster("C", 0, register("FAR", 0x9000))),
      peripheral("B", 0x1000, cluster("D", 0, { derivedFrom: "A.C" })),
    ),
  );
  expect(at(chip, 0xa000)).toEqual(["B.D.FAR"]);
});

test("parses only the peripheral that can hold the address", () => {
  const chip = read(SAMPLE);
  const spies = chip.peripherals.map((each) => vi.spyOn(each, "registers", "get"));
  expect(at(chip, 0x4000_2004)).toEqual(["UART1.DATA"]);
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([0, 1, 0]);
});

test("finds nothing in a file without addresses", () => {
  expect(at(read(device(peripheral("A", 0, register("R", 4)))), 4)).toEqual([]);
});

test("agrees with a search of every register, whatever the layout", () => {
  const placement = fc.record({
    offset: fc.nat(5000),
    dim: fc.integer({ min: 1, max: 3 }),
    dimIncrement: fc.nat(3000),
  });
  const { member } = fc.letrec<{ member: string }>((tie) => ({
    member: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(placement, fc.constantFrom(8, 24, 32, 64))
        .map(([{ offset, ...dim }, size]) => register("R%s", offset, { ...dim, size })),
      fc
        .tuple(placement, tie("member"))
        .map(([{ offset, ...dim }, inner]) => cluster("C%s", offset, { ...dim }, inner)),
    ),
  }));
  fc.assert(
    fc.property(fc.array(member, { minLength: 1, maxLength: 3 }), fc.integer({ min: -1, max: 8 }), (members, nudge) => {
      const chip = read(device(peripheral("A", 0x1000, ...members), peripheral("B", 0x1100, { derivedFrom: "A" })));
      const all = registersOf(chip);
      for (const probe of all.map(({ address }) => Number(address) + nudge)) {
        const covering = all.filter(({ address, size }) => address <= probe && probe < Number(address) + size / 8);
        expect(at(chip, probe)).toEqual(covering.map(({ path }) => path));
      }
    }),
  );
});
