import fc from "fast-check";
import { XMLValidator } from "fast-xml-parser";
import { expect, test } from "vitest";
import { diagram, type DiagramOptions } from "../../../server/features/diagram/diagram";

const field = (name: string, lsb: number, width = 1) => ({ name, lsb, width, access: "read-write" as const });

function draw(options: DiagramOptions) {
  const svg = Buffer.from(
    /^!\[.*\]\(data:image\/svg\+xml;base64,(.*)\)$/.exec(diagram(options))![1]!,
    "base64",
  ).toString();
  const boxes = [...svg.matchAll(/<rect x="(\d+)" width="(\d+)" height="\d+"(?: class="(\w)")?/g)];
  return {
    svg,
    height: Number(/height="(\d+)"/.exec(svg)![1]),
    texts: [...svg.matchAll(/>([^<>]+)<\/text>/g)].map((match) => match[1]),
    boxes: boxes.map(([, x, width, style]) => ({ x: Number(x), width: Number(width), style })),
  };
}

test("draws the highest bit on the left, with gaps greyed and the highlight lit", () => {
  const { boxes } = draw({ size: 16, fields: [field("EN", 0), field("MODE", 12, 4)], highlight: 0xf000n });
  expect(boxes).toEqual([
    { x: 450, width: 30, style: undefined },
    { x: 0, width: 120, style: "h" },
    { x: 120, width: 330, style: "g" },
  ]);
});

test("collapses a reserved half unless a value touches it", () => {
  const fields = [field("EN", 0)];
  expect(draw({ size: 32, fields }).texts).toContain("31:16 reserved");
  expect(draw({ size: 32, fields, highlight: 1n << 20n }).texts).not.toContain("31:16 reserved");
  expect(draw({ size: 32, fields, bits: Array(32).fill("1") }).texts).not.toContain("31:16 reserved");
});

test("calls nothing reserved when no field is known", () => {
  expect(draw({ size: 32, fields: [] }).svg).not.toContain("reserved");
});

test("numbers the parts of a field that spans rows", () => {
  expect(draw({ size: 32, fields: [field("N", 12, 5)] }).texts).toEqual(expect.arrayContaining(["N[4]", "N[3:0]"]));
});

test("marks access and clearing", () => {
  const fields = [
    { ...field("A", 0), access: "read-only" as const },
    { ...field("B", 1), onWrite: { value: "oneToClear" as const, source: "hint" as const } },
  ];
  expect(draw({ size: 2, fields }).texts).toEqual(["A", "r", "B", "w1c"]);
});

test("shows each bit's character under it", () => {
  expect(draw({ size: 8, fields: [field("A", 0, 8)], bits: ["1", "", "?"] }).svg).toMatch(
    /x="450"[^>]*>1<.*x="330"[^>]*>\?</,
  );
});

test("narrows a short name and turns a long one", () => {
  const [short, long] = ["RXNEIE", "ETHMACPTPEN"].map((name) => draw({ size: 16, fields: [field(name, 3)] }));
  expect(short!.svg).toContain("textLength");
  expect(long!.svg).toContain("rotate(-90");
  expect(short!.height).toBeLessThan(50);
});

test("puts alternate fields in a lane of their own", () => {
  const one = draw({ size: 16, fields: [field("OUT", 0, 4)] });
  const two = draw({ size: 16, fields: [field("OUT", 0, 4), field("IN", 2, 4)] });
  expect(two.texts).toEqual(expect.arrayContaining(["OUT", "IN"]));
  expect(two.height).toBeGreaterThan(one.height);
});

test("any register gives well-formed SVG inside the picture's width", () => {
  const name = fc.oneof(fc.string({ unit: "binary", maxLength: 200 }), fc.constant("</text><script>&"));
  const fields = fc.array(fc.tuple(name, fc.nat(70), fc.integer({ min: 1, max: 64 })));
  fc.assert(
    fc.property(fc.constantFrom(8, 16, 24, 32, 64), fields, (size, parts) => {
      const { svg, boxes } = draw({ size, fields: parts.map((part) => field(...part)) });
      expect(XMLValidator.validate(svg)).toBe(true);
      expect(svg).not.toMatch(/<script|NaN|x="-/);
      expect(boxes.every(({ x, width }) => x + width <= 480)).toBe(true);
    }),
  );
});
