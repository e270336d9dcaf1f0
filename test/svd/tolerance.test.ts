import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { registersAt } from "../../svd/lookup";
import { codesOf, device, marked, meaning, pathsOf, peripheral, read, register, registersOf, SAMPLE } from "./fixtures";

const CLEAN = meaning(read(SAMPLE));
const DECOY = "</registers></peripheral><peripheral><name>X</name><registers>";
const LEAF = /<(\w+)>([^<\n]+)<\/\1>/g;

test.each<[string, (text: string) => string]>([
  ["blank lines before the declaration", (text) => `\n \r\n${text}`],
  ["a byte-order mark", (text) => `\uFEFF${text}`],
  ["no declaration", (text) => text.replace(/<\?.*\n/, "")],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["one line", (text) => text.replaceAll("\n", "")],
  ["0X", (text) => text.replaceAll("0x", "0X")],
  ["padded values", (text) => text.replace(LEAF, "<$1>\n\t $2 \n</$1>").replace(/From="(.*)"/g, "From = ' $1 '")],
  ["space inside tags", (text) => text.replace(/(<\/?\w+)>/g, "$1\n>")],
  ["a bare &", (text) => text.replace("&amp;", "&")],
  ["comments between all tags", (text) => text.replaceAll("\n", `<!-- it's ${DECOY} <![CDATA[ -->`)],
  ["comments inside values", (text) => text.replace(/>(\w)/g, ">$1<!-- 9 -->")],
  ["values in CDATA", (text) => text.replace("&amp;", "&").replace(LEAF, "<$1><![CDATA[$2]]></$1>")],
  ["markup in CDATA", (text) => text.replaceAll("<fields>", `<note><![CDATA[${DECOY}<!--]]></note><fields>`)],
  ["processing instructions", (text) => text.replaceAll("<fields>", `<?editor don't ${DECOY}?><fields>`)],
  ["a DTD", (text) => text.replace("<device>", `<!DOCTYPE device [<!-- it's --><!ENTITY e "<a>]>">]><device>`)],
  [
    "vendor extensions",
    (text) =>
      text.replace(
        "</device>",
        `<vendorExtensions>${peripheral("X", 8, register("R", 0))}<constructor>1</constructor><toString/></vendorExtensions>$&`,
      ),
  ],
  ["padding after the end", (text) => `${text}\0\0\x1a`],
])("a file with %s gives the clean file's result", (_, vary) => {
  expect(vary(SAMPLE)).not.toBe(SAMPLE);
  const chip = read(vary(SAMPLE));
  expect(meaning(chip)).toEqual(CLEAN);
  expect(chip.problems()).toEqual([]);
  expect(registersAt(chip, 0x4000_2038n)).toMatchObject([{ path: "UART1.CH[1].COUNT" }]);
});

test("entities from a DTD are neither expanded nor fetched", () => {
  const dtd = `<!DOCTYPE device [<!ENTITY inner "text"><!ENTITY outer SYSTEM "missing.txt">]>`;
  const description = "&inner; &outer; &amp;lt; <![CDATA[&amp;]]>";
  const [only] = registersOf(read(dtd + device(peripheral("P", 16, register("R", 0, { description })))));
  expect(only!.description).toBe("&inner; &outer; &lt; &amp;");
});

describe("malformed XML", () => {
  test.each([
    ["when a < b", "<"],
    ["bits <3:0>", "<"],
    ["one<br>two", "<br>"],
    ["one</p>two", "</p>"],
  ])("%s in a description stays as text", (description, mark) => {
    const svd = device(peripheral("P", 16, register("A", 0, { description }), register("B", 4)));
    expect(registersOf(read(svd))).toMatchObject([{ description }, { name: "B" }]);
    expect(marked(svd)).toEqual([["malformed-xml", mark]]);
  });

  test.each([
    "</registers>",
    "</peripheral>",
    "</register>",
    "</fields>",
    "</field>",
    "</cluster>",
    "</peripherals>",
    "</device>",
  ])("a missing %s costs nothing", (tag) => {
    const chip = read(SAMPLE.replace(tag, ""));
    expect(meaning(chip)).toEqual(CLEAN);
    expect(chip.problems()).toMatchObject([{ message: `${tag.replace("/", "")} is never closed` }]);
  });

  test("a misspelt end tag costs its element", () => {
    const chip = read(SAMPLE.replace("LOAD</name>", "LOAD</nmae>"));
    expect(pathsOf(chip)).toEqual(pathsOf(read(SAMPLE)).filter((path) => path !== "TIMER.LOAD"));
  });
});

test("a truncated file keeps exactly the registers that are whole", () => {
  const ends = [...SAMPLE.matchAll(/<\/register>/g)].map(({ index }) => index + "</register>".length);
  const declared = ["UART0.CTRL", "UART0.DATA", "UART0.CH[0].COUNT", "TIMER.LOAD", "TIMER.MODE"];
  fc.assert(
    fc.property(fc.integer({ min: SAMPLE.indexOf("<peripheral>"), max: SAMPLE.trimEnd().length - 1 }), (length) => {
      const chip = read(SAMPLE.slice(0, length));
      expect(pathsOf(chip).filter((path) => declared.includes(path))).toEqual(
        declared.filter((_, i) => ends[i]! <= length),
      );
      expect(CLEAN).toEqual(expect.arrayContaining(meaning(chip)));
      expect(codesOf(chip)).toContain("malformed-xml");
    }),
    { numRuns: 400 },
  );
});

test("mutated text is read or refused by name, and the order of reading changes nothing", () => {
  const markup = fc.constantFrom(
    "<",
    ">",
    "&",
    '"',
    "<!--",
    "<![CDATA[",
    "<?x",
    "</register>",
    "<registers>",
    "<cluster>",
    "%s",
    "-1",
    "99999",
  );
  const edit = fc.tuple(
    fc.nat(SAMPLE.length),
    fc.nat(30),
    fc.oneof(markup, fc.string({ unit: "binary", maxLength: 3 })),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
      const text = edits.reduce((before, [at, cut, put]) => before.slice(0, at) + put + before.slice(at + cut), SAMPLE);
      let chip;
      try {
        chip = read(text);
      } catch (error) {
        expect(String(error)).toContain("chip.svd is not an SVD file");
        return;
      }
      for (const { span } of chip.problems())
        expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
      const backwards = read(text);
      for (const each of backwards.peripherals.toReversed()) void each.registers;
      expect([meaning(backwards), backwards.problems()]).toEqual([meaning(chip), chip.problems()]);
    }),
    { numRuns: 500 },
  );
});
