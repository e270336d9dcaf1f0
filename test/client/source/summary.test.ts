import { expect, test } from "vitest";
import { summariesOf } from "../../../client/source/summary";
import { field, named, register } from "../registers";

const fields = [field("RE", 2), field("TE", 3), field("STOP", 4, 2, named({ Two: 2 })), field("A", 6), field("B", 7)];
const use = (line: number, touched: string[], path = "UART.CR") => ({
  ...{ line, touched, name: path, register: register(path, 0n, { size: 16, fields }) },
  reading: { state: "value", value: 0x28n },
});
const texts = (uses, length = 30) => Object.fromEntries(summariesOf(uses, () => length, "hex"));

test("a register stands once, on the last line that uses it, with the fields that this line touches", () => {
  const uses = [use(1, ["TE"]), use(2, [], "UART.SR"), use(3, ["RE"]), use(3, ["STOP"])];
  expect(texts(uses)).toEqual({ 2: "UART.SR = 0x0028", 3: "UART.CR = 0x0028 STOP=Two RE=0" });
});

test("a line that sets the whole register names no field", () => {
  expect(
    texts([
      use(
        1,
        fields.map(({ name }) => name),
      ),
    ]),
  ).toEqual({ 1: "UART.CR = 0x0028" });
});

test("a long line gets a shorter text", () => {
  expect([75, 82, 90, 120].map((length) => texts([use(1, ["RE"])], length)[1])).toEqual([
    "UART.CR = 0x0028 RE=0",
    "CR = 0x0028 RE=0",
    "CR: RE=0",
    "CR = 0x28",
  ]);
});
