import { expect, test } from "vitest";
import { compare, resetValues } from "../../../client/snapshots/compare";
import { parseSnapshot, takeSnapshot } from "../../../client/snapshots/snapshot";
import { Board } from "../debug/scripted-adapter";
import { field, named, register } from "../registers";

const REGISTERS = [
  register("UART.CR", 0x100n, {
    resetValue: 0n,
    fields: [field("EN", 0), field("RE", 1), field("STOP", 4, 2, named({ One: 0, Two: 2 }))],
  }),
  register("UART.DR", 0x104n, { hazard: { kind: "side-effect" } }),
  register("UART.TIME", 0x108n, { size: 64 }),
  register("EXT.ID", 0x600n),
];
const boardOf = () => new Board().putWord(0x100n, 0x121n).putWord(0x108n, 2n ** 64n - 1n, 8);
const take = async () => (await takeSnapshot(boardOf().target, "CHIP", REGISTERS, () => true))!;

test("holds the readable registers, and says why it lacks the rest", async () => {
  expect(JSON.parse(await take())).toEqual({
    format: "reglens-snapshot",
    version: 1,
    device: "CHIP",
    taken: expect.any(String),
    registers: { "UART.CR": "0x00000121", "UART.TIME": "0xFFFFFFFFFFFFFFFF" },
    skipped: { "UART.DR": "not read: reading has a side effect", "EXT.ID": "read failed: Cannot access memory" },
  });
});

test("never mixes two stops, and stops reading when cancelled", async () => {
  const board = boardOf();
  expect(await takeSnapshot(board.target, "CHIP", REGISTERS, () => false)).toBeUndefined();
  expect(board.bus).toHaveLength(1);
  const step = () => (board.resume(), board.stop(), true);
  await expect(takeSnapshot(board.target, "CHIP", REGISTERS, step)).rejects.toThrow(/ran on/);
});

test("reads the same as Windows saves it", async () => {
  const text = await take();
  const windows = `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  for (const bytes of [
    Buffer.from(windows),
    Buffer.from(windows, "utf16le"),
    Buffer.from(windows, "utf16le").swap16(),
  ]) {
    expect(parseSnapshot(bytes, "a.json")).toEqual(parseSnapshot(Buffer.from(text), "a.json"));
  }
});

test.each([
  ["", /^a.json: not JSON/],
  ["null", /^a.json: not a RegLens snapshot/],
  ['{"format":"reglens-snapshot","version":2}', /^a.json: a snapshot of version 2/],
  ['{"format":"reglens-snapshot","version":1}', /^a.json: "registers" is missing/],
  ['{"format":"reglens-snapshot","version":1,"registers":{"A.B":3}}', /^a.json: the value of A.B/],
])("refuses %j", (text, message) => expect(() => parseSnapshot(Buffer.from(text), "a.json")).toThrow(message));

test("is compared field by field", async () => {
  const { values } = parseSnapshot(Buffer.from(await take()), "a.json");
  expect(compare(resetValues(REGISTERS, values), { title: "a.json", values }, REGISTERS).split("\n")).toEqual([
    "reset values → a.json",
    "1 of 1 registers differ.",
    "",
    "UART.CR  0x00000000 → 0x00000121",
    "  STOP [5:4]  0x0 (One) → 0x2 (Two)",
    "  EN [0]      0 → 1",
    "  other bits  0x00000000 → 0x00000100",
    "",
    "Only in a.json:",
    "  UART.TIME",
    "",
  ]);
});
