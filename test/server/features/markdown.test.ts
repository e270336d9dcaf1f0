import fc from "fast-check";
import { expect, test } from "vitest";
import { code, escapeMarkdown, link, table } from "../../../server/features/markdown";

test.each([
  ["DIV_Mantissa", "DIV_Mantissa"],
  ["__IO *p*", "\\_\\_IO \\*p\\*"],
  ["<img src=x> &amp;", "\\<img src=x\\> \\&amp;"],
  ["![a](command:b)", "\\!\\[a\\](command:b)"],
  ["https://a.test www.a.test a@b.test", "https\\://a.test www\\.a.test a\\@b.test"],
  ["a|b\n\n# c", "a\\|b \\# c"],
  ["- item", "\\- item"],
  ["1. item, 3.3 V", "1\\. item, 3.3 V"],
  ["$(trash)", "\\$(trash)"],
])("escapes %j", (text, markdown) => expect(escapeMarkdown(text)).toBe(markdown));

test("adds only backslashes, and leaves no markup active", () => {
  fc.assert(
    fc.property(fc.string(), (text) => {
      const markdown = escapeMarkdown(text);
      expect(markdown.replace(/\\(.)/g, "$1")).toBe(text.replace(/\s+/g, " "));
      expect(markdown.replace(/\\./g, "")).not.toMatch(/[`*[\]<>|~&]/);
    }),
  );
});

test("a code span outlasts the backticks in it", () => {
  expect(code("CR1")).toBe("`CR1`");
  expect(code("a``b\n`")).toBe("``` a``b ` ```");
  expect(code("")).toBe("");
});

test.each([
  ["/src/my (old) dir/a#b.h", "file:///src/my%20%28old%29%20dir/a%23b.h"],
  ["C:\\Keil v5\\chip.svd", "file:///c%3A/Keil%20v5/chip.svd"],
  ["\\\\host\\share\\chip.svd", "file://host/share/chip.svd"],
])("links to a line of %s", (path, uri) => {
  expect(link("ISER[0]", { path, line: 12, column: 3 })).toBe(`[ISER\\[0\\]](${uri}#L12)`);
});

test("a bar stays in its cell", () => {
  expect(table(["A", "B"], [[code("X | Y"), escapeMarkdown("a|b")]])).toBe(
    "| A | B |\n| :-- | :-- |\n| `X \\| Y` | a\\|b |",
  );
});
