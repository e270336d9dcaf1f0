import fc from "fast-check";
import { expect, test } from "vitest";
import { readCommentTables } from "../../../../server/registers/facts/comment-table";

const HEADING = ["-------", "|Bits    |Field     |Descriptions", "| :----: | :----:   | :---- |"];
const comment = (lines: string[], end = "\n") => ["/**", ...lines.map((line) => `   * ${line}`), "   */"].join(end);

test.each(["\n", "\r\n"])("reads a table above its member, with %j line ends", (end) => {
  const rows = [
    "|[0]     |EN   |Enable",
    "|        |     |0 = Off.",
    "|[3:1]|Reserved|",
    "| | |Keep 0",
    "|[5:4]|SPEED|A | B",
  ];
  const text = comment(["CTL", "=======", "Offset: 0x0C  Control Register", ...HEADING, ...rows], end);
  expect(readCommentTables(text)).toEqual([
    {
      member: "CTL",
      offset: 12,
      description: "Control Register",
      at: text.indexOf("Offset"),
      fields: [
        { name: "EN", lsb: 0, width: 1, description: "Enable\n0 = Off.", at: text.indexOf("EN ") },
        { name: "SPEED", lsb: 4, width: 2, description: "A | B", at: text.indexOf("SPEED") },
      ],
    },
  ]);
});

test("reads tables that stand together under @var", () => {
  const table = (name: string, offset: string) => [
    `@var WDT_T::${name}`,
    `Offset: ${offset}  Text`,
    ...HEADING,
    `|[1]|${name}F|x`,
  ];
  expect(readCommentTables(comment([...table("A", "0x00"), ...table("B", "0x08")]))).toMatchObject([
    { owner: "WDT_T", member: "A", offset: 0, fields: [{ name: "AF" }] },
    { owner: "WDT_T", member: "B", offset: 8, fields: [{ name: "BF" }] },
  ]);
});

test.each([
  ["SPR0 ~ 19", "0x40 ~ 0x8C  Spare", undefined, 0x40],
  ["CR0/1", "0x00,0x04  Spare", undefined, 0],
  ["CFG", "0x28+x*0x10  Spare", "CFG", undefined],
])("reads the array %s", (title, offsets, member, offset) => {
  expect(readCommentTables(comment([title, "====", `Offset: ${offsets}`, ...HEADING]))).toMatchObject([
    { member, offset, description: "Spare" },
  ]);
});

test.each(["/*!< Offset: 0x04 (R/W) Reload */", "/* A | B */", "/** @var T::x\n * A count */"])(
  "finds none in %j",
  (text) => {
    expect(readCommentTables(text)).toEqual([]);
  },
);

test("reads back any fields, and where their names stand", () => {
  const field = fc.record({
    name: fc.stringMatching(/^F\w{0,9}$/),
    lsb: fc.nat(31),
    width: fc.integer({ min: 1, max: 32 }),
  });
  fc.assert(
    fc.property(fc.array(field), (fields) => {
      const text = comment([
        ...HEADING,
        ...fields.map(({ name, lsb, width }) => `|[${lsb + width - 1}:${lsb}] |${name} |x`),
      ]);
      const read = readCommentTables(text)[0]!.fields;
      expect(read.map(({ name, lsb, width }) => ({ name, lsb, width }))).toEqual(fields);
      expect(read.every(({ name, at }) => text.startsWith(name, at))).toBe(true);
    }),
  );
});
