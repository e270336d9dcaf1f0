import fc from "fast-check";
import { expect, test } from "vitest";
import { bitBandTarget } from "../../../../server/registers/facts/bit-band";
import { coreDevice } from "../../../../server/registers/facts/core";
import { factsOf } from "../../../../server/registers/join/from-svd";

const registers = (cpu?: string) => coreDevice(cpu)!.peripherals.flatMap((peripheral) => peripheral.registers);
const find = (cpu: string | undefined, path: string) => registers(cpu).find((register) => register.path === path);

test.each([
  ["CM4", "SysTick.VAL", 0xe000e018n],
  ["CM4", "NVIC.ICER[1]", 0xe000e184n],
  ["CM4", "NVIC.IPR[5]", 0xe000e405n],
  ["CM0", "NVIC.IPR[5]", 0xe000e414n],
  ["CM4", "SCB.CPACR", 0xe000ed88n],
  ["Cortex-M7", "DWT.FUNCTION2", 0xe0001048n],
  ["CM0PLUS", "SCB.VTOR", 0xe000ed08n],
  ["CM33", "MPU.RLAR", 0xe000eda0n],
  [undefined, "DCB.DEMCR", 0xe000edfcn],
  ["CM0", "SCB.VTOR", undefined],
  ["CM0+", "SCB.CFSR", undefined],
  ["CM3", "FPU.FPCCR", undefined],
  ["CM33", "MPU.RASR", undefined],
])("%s has %s at %s", (cpu, path, address) => expect(find(cpu, path)?.address).toBe(address));

test.each(["other", "RV32", "CA53", "Xtensa LX6"])("%s has no such core", (cpu) =>
  expect(coreDevice(cpu)).toBeUndefined(),
);

test.each(["CM0", "CM0PLUS", "CM3", "CM4", "CM7", "CM23", "CM33", "CM85"])("nothing overlaps in %s", (cpu) => {
  const all = registers(cpu).toSorted((a, b) => Number(a.address - b.address));
  all.slice(1).forEach((next, index) => {
    expect(next.address, next.path).toBeGreaterThanOrEqual(all[index].address + BigInt(all[index].size / 8));
  });
  for (const { path, fields } of all) {
    const read = fields.filter(({ access }) => access !== "write-only");
    const bits = read.flatMap(({ lsb, width }) => Array.from({ length: width }, (_, bit) => lsb + bit));
    expect(new Set(bits.filter((bit) => bit < 32)).size, path).toBe(bits.length);
  }
});

test("its facts have no place, and know how the registers behave", () => {
  const control = factsOf(find("CM4", "SysTick.CTRL")!, {});
  expect(control).toMatchObject({ source: "core", place: undefined, onRead: { source: "core" } });
  expect(control.fields[2].enumeratedValues[1]).toMatchObject({ value: 1n, description: "Processor clock" });
  expect(factsOf(find("CM4", "SCB.CFSR")!, {}).fields[0].onWrite).toEqual({ value: "oneToClear", source: "core" });
});

test("a bit-band alias leads back to its word and bit", () => {
  fc.assert(
    fc.property(fc.constantFrom(0x20000000n, 0x40000000n), fc.bigInt(0n, 0x3ffffn), fc.nat(31), (region, word, bit) => {
      const alias = region + 0x2000000n + word * 4n * 32n + BigInt(bit) * 4n;
      expect(bitBandTarget(alias)).toEqual({ address: region + word * 4n, bit });
    }),
  );
  for (const outside of [0x41fffffcn, 0x44000000n, 0x40020000n]) expect(bitBandTarget(outside)).toBeUndefined();
});
