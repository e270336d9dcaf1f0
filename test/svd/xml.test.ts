import fc from "fast-check";
import { XMLParser } from "fast-xml-parser";
import { expect, test } from "vitest";
import { Source } from "../../svd/source";
import { excerptOf } from "../../svd/xml/excerpt";
import { parseElement } from "../../svd/xml/parse";

const words = fc.constantFrom("", " a b ", "x &lt; &amp;y", "a > b", "\r\n\t", "a<!-- <b> -->c", "<![CDATA[<&]]>");
const attributes = fc.constantFrom("", ' derivedFrom="A.B"', " x='>' derivedFrom = ' C '", ` x=" derivedFrom='no'"`);
const { element } = fc.letrec<{ element: string }>((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom("name", "a", "b.c"),
      attributes,
      fc.oneof(
        { maxDepth: 3 },
        words,
        fc.array(tie("element"), { maxLength: 4 }).map((children) => children.join("\n ")),
      ),
      fc.boolean(),
    )
    .map(([tag, more, inside, short]) => (short && !inside ? `<${tag}${more}/>` : `<${tag}${more}>${inside}</${tag}>`)),
}));

const library = new XMLParser({ preserveOrder: true, ignoreAttributes: false, parseTagValue: false });

function expected(node) {
  const [tag, content] = Object.entries(node)[0]!;
  return {
    tag,
    derivedFrom: node[":@"]?.["@_derivedFrom"],
    text: content.map((each) => each["#text"] ?? "").join(""),
    children: content.filter((each) => !("#text" in each)).map(expected),
  };
}

test("mending leaves well-formed XML with the same elements, each with its span", () => {
  fc.assert(
    fc.property(element, (inner) => {
      const text = `<device>${inner}</device>`;
      const source = new Source(text, "chip.svd");
      const root = parseElement(source, excerptOf(text, { start: 0, end: text.length }))!;
      expect(root).toMatchObject(expected(library.parse(text)[0]));
      expect(text.slice(root.children[0]!.start, root.children[0]!.end)).toBe(inner);
      expect(source.problems()).toEqual([]);
    }),
  );
});
