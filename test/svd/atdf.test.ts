import fc from "fast-check";
import { expect, test } from "vitest";
import { maskOfAll } from "../../svd/bits";
import { findRegister, registersAt } from "../../svd/lookup";
import { readDevice } from "../../svd/read";
import { atdfOf } from "./atdf";
import { addressesOf, codesOf, meaning, registersOf } from "./fixtures";

const TEXT = atdfOf("ATmega999");
const read = (text = TEXT) => readDevice(text, "chip.atdf");
const fieldsOf = (path: string, text = TEXT) =>
  findRegister(read(text), path)!.fields.map(({ name, lsb, width }) => `${name} ${lsb}+${width}`);

test("registers lie at their addresses in data memory, with modes and groups as clusters", () => {
  const chip = read();
  expect(chip).toMatchObject({ name: "ATmega999", format: "atdf", cpu: { name: "AVR8" }, hasAddresses: true });
  expect(chip.peripherals.map(({ name, baseAddress }) => [name, Number(baseAddress)])).toEqual([
    ["WDT", 0x54],
    ["CPU", 0x54],
    ["TCA0", 0xa00],
    ["TCA1", 0xa40],
  ]);
  expect(addressesOf(chip)).toMatchObject({
    "WDT.WDTCSR": 0x60,
    "TCA0.SINGLE.CNT": 0xa20,
    "TCA1.SPLIT.LCNT": 0xa60,
    "TCA1.CH[1].CMP[1]": 0xa6e,
  });
  expect(registersAt(chip, 0x63n)).toMatchObject([{ path: "WDT.DATA", size: 16, readAction: "modify" }]);
  expect(findRegister(chip, "TCA0.CH[0].CMP[0]")?.access).toBe("write-only");
  expect(chip.problems()).toEqual([]);
});

test("a peripheral has its text, pins, interrupts and place in the file", () => {
  const [watchdog, , timer] = read().peripherals;
  expect(watchdog).toMatchObject({ description: "Watch & dog", pins: [{ pin: "PB2", signal: "OUT1" }] });
  expect(timer).toMatchObject({ description: "Timer", interrupts: [{ name: "TCA0_OVF", value: 7 }] });
  const { position, resetValue } = watchdog!.registers[0]!;
  expect(TEXT.split("\n")[position.line - 1]).toContain('name="WDTCSR"');
  expect(resetValue).toBe(8n);
});

test("only a field that holds a whole number has its named values", () => {
  expect(fieldsOf("WDT.WDTCSR")).toEqual(["WDP[2:0] 0+3", "WDP[3] 5+1", "MODE 6+2", "WGM[3:2] 3+2"]);
  const values = findRegister(read(), "WDT.WDTCSR")!.fields.map(({ enumeratedValues }) => enumeratedValues);
  expect(values).toMatchObject([[], [], [{ name: "OFF" }, { name: "", description: "Both", value: 3n }], []]);
  const tooNarrow = read(TEXT.replace('mask="0xC0"', 'mask="0x40"'));
  expect(findRegister(tooNarrow, "WDT.WDTCSR")!.fields[2]!.enumeratedValues).toEqual([]);
});

test("a row of pins' bits is a field for each, as avr-libc numbers them", () => {
  const text = TEXT.replace('name="PORF" mask="0x01"', 'name="PCINT" mask="0x03" lsb="8"');
  expect(fieldsOf("CPU.MCUSR", text)).toEqual(["PCINT8 0+1", "PCINT9 1+1", "WDRF 3+1"]);
});

test("a register has the bits of every module and mode that describes it", () => {
  expect(fieldsOf("WDT.MCUSR")).toEqual(["WDRF 3+1", "PORF 0+1"]);
  expect(fieldsOf("CPU.MCUSR")).toEqual(["PORF 0+1", "WDRF 3+1"]);
  expect(fieldsOf("TCA0.SPLIT.LCNT")).toEqual(["N 0+4", "M 0+2"]);
});

test("a mask's pieces cover exactly its bits", () => {
  fc.assert(
    fc.property(fc.bigInt(1n, 0xffffn), (mask) => {
      const chip = read(TEXT.replace('mask="0x01"', `mask="0x${mask.toString(16)}"`));
      const pieces = findRegister(chip, "CPU.MCUSR")!.fields.filter(({ name }) => name.startsWith("PORF"));
      expect(maskOfAll(pieces)).toBe(mask);
    }),
  );
});

test("a SAM names its core, and leaves the core's registers to the built-in description", () => {
  const sam = read(TEXT.replace('"AVR8"', '"CORTEX-M0PLUS"').replace('"0xA40"', '"0xE000E000"'));
  expect(sam.cpu?.name).toBe("CM0PLUS");
  expect(sam.peripherals.at(-1)).toMatchObject({ name: "TCA0", interrupts: [{ name: "OVF" }] });
});

test("a mark, other line endings and comments change nothing", () => {
  const saved = `\uFEFF${TEXT.replaceAll("\n", "\r\n").replace("<modules>", "<modules><!-- <module> -->")}`;
  expect(meaning(read(saved))).toEqual(meaning(read()));
});

test.each([
  ['offset="0x62"', 'offset="near"', "invalid-value"],
  ['offset="0x62"', "", "missing-element"],
  ['name-in-module="CHANNEL"', 'name-in-module="NONE"', "dangling-reference"],
  ['name-in-module="CHANNEL"', 'name-in-module="TCA"', "circular-reference"],
  ['count="2" rw', 'count="9999999" rw', "limit-exceeded"],
])("with %s as %s, only that element is lost", (sound, faulty, code) => {
  const chip = read(TEXT.replace(sound, faulty));
  expect(codesOf(chip)).toEqual([code]);
  expect(registersOf(chip).length).toBeLessThan(registersOf(read()).length);
  expect(findRegister(chip, "WDT.WDTCSR")).toBeDefined();
});

test("a file that is cut short is refused by name", () => {
  expect(() => read(TEXT.slice(0, 2000))).toThrow(/^chip\.atdf is not a usable ATDF file: line \d+: /);
});

test("mutated text is read or refused by name", () => {
  fc.assert(
    fc.property(fc.nat(TEXT.length), fc.nat(30), fc.constantFrom("", "<", '"', "0", "/>"), (at, length, text) => {
      try {
        registersOf(read(TEXT.slice(0, at) + text + TEXT.slice(at + length)));
      } catch (error) {
        expect((error as Error).message).toMatch(/^chip\.atdf is not /);
      }
    }),
  );
});
