import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { svdDefinition } from "../../../../server/features/svd/definition";
import { svdDiagnostics } from "../../../../server/features/svd/diagnostics";
import { svdHover } from "../../../../server/features/svd/hover";
import { svdOutline, type SvdSymbol } from "../../../../server/features/svd/outline";
import type { Span } from "../../../../svd/model";
import { device, peripheral, register, SAMPLE } from "../../../svd/fixtures";

const fileOf = (text: string) => ({ path: "chip.svd", text });
const slice = (text: string, { start, end }: Span) => text.slice(start, end);

/** The offset of the `$0` in `marker`, which without it is a piece of the text. */
function cursor(text: string, marker: string) {
  expect(text).toContain(marker.replace("$0", ""));
  return text.indexOf(marker.replace("$0", "")) + marker.indexOf("$0");
}

const hover = (marker: string, text = SAMPLE) => svdHover(fileOf(text), cursor(text, marker))?.markdown;

test("the outline lists what is written, with where it lies", () => {
  const lines = (symbols: readonly SvdSymbol[]): string[] =>
    symbols.flatMap(({ kind, name, detail, children }) => [
      `${kind} ${name} ${detail}`,
      ...lines(children).map((line) => `  ${line}`),
    ]);
  expect(lines(svdOutline(fileOf(SAMPLE)))).toEqual([
    "peripheral UART0 0x40001000",
    "  register CTRL +0x00",
    "    field EN 0",
    "    field PARITY 5:4",
    "  register DATA +0x04",
    "  cluster CH[%s] +0x20 × 2",
    "    register COUNT +0x08",
    "      field N 15:0",
    "peripheral UART1 0x40002000 from UART0",
    "peripheral TIMER 0x40003000",
    "  register LOAD +0x00",
    "  register MODE +0x04 from UART0.CTRL",
  ]);
});

describe("hover", () => {
  test("on a register gives its address, inherited properties, diagram and copies", () => {
    const markdown = hover("<name>CO$0UNT");
    expect(markdown).toContain("**UART0.CH\\[0\\].COUNT** · `0x40001028` · 32 bits · read-write · reset `0x00000000`");
    expect(markdown).toContain("](data:image/svg+xml");
    expect(markdown).toMatch(/Also .*`0x40001038`, .*`0x40002028`, .*`0x40002038`$/);
  });

  test("on a field gives its mask, reset value and named values", () => {
    const markdown = hover("<bitOffset>$04");
    expect(markdown).toContain(
      "**UART0.CTRL.PARITY** · bits 5:4 of `0x40001000` · mask `0x00000030` · read-write · reset 1",
    );
    expect(markdown).toContain("| 0b1x | Odd |");
  });

  test("on a derived peripheral lists the registers that it inherits", () => {
    expect(hover("<name>UA$0RT1")).toContain("| `0x40002004` | DATA |");
  });

  test("on a reference describes its target", () => {
    expect(hover('"UART0.CT$0RL"')).toContain("**UART0.CTRL** · `0x40001000`");
  });

  test("gives offsets when the file has no addresses, and keeps text as text", () => {
    const markdown = hover(">$0R<", device(peripheral("P", 0, register("R", 4, { description: "[a](b) &lt;i>" }))));
    expect(markdown).toContain("`+0x04`");
    expect(markdown).toContain("\\[a\\](b) \\<i\\>");
  });

  test.each(["Serial p$0ort", "<name>CH$0IP"])("says nothing at %s", (marker) => {
    expect(hover(marker)).toBeUndefined();
  });
});

test.each([
  ['From="UA$0RT0"', "UART0", SAMPLE],
  ['"UART0.CTRL$0"', "CTRL", SAMPLE],
  ["Register>$0A", "A", device(peripheral("P", 16, register("A", 0), register("B", 0, { alternateRegister: "A" })))],
  ['"GO$0NE"', undefined, device(peripheral("P", 16, { derivedFrom: "GONE" }))],
  ["<name>UA$0RT1", undefined, SAMPLE],
])("the definition at %s is %s", (marker, name, text) => {
  const definition = svdDefinition(fileOf(text), cursor(text, marker));
  expect(definition && slice(text, definition.nameSpan)).toBe(name);
});

test("diagnostics mark the fault, or the first line of a file that is not an SVD", () => {
  const marks = (text: string) => svdDiagnostics(fileOf(text)).map(({ code, span }) => [code, slice(text, span)]);
  expect(marks(SAMPLE.replace('"UART0"', '"UART9"'))).toEqual([["dangling-reference", "UART9"]]);
  expect(marks("\n<html>\n</html>")).toEqual([["not-an-svd", "<html>"]]);
  expect(marks(" \n")).toEqual([]);
});

test("while a file is edited nothing throws, and each name lies inside its symbol", () => {
  const offset = fc.nat(SAMPLE.length);
  const check = (symbols: readonly SvdSymbol[]) => {
    for (const { span, nameSpan, children } of symbols) {
      expect(span.start <= nameSpan.start && nameSpan.end <= span.end).toBe(true);
      check(children);
    }
  };
  fc.assert(
    fc.property(offset, fc.nat(200), fc.string({ maxLength: 4 }), offset, (at, cut, typed, caret) => {
      const file = fileOf(SAMPLE.slice(0, at) + typed + SAMPLE.slice(at + cut));
      svdHover(file, caret);
      svdDefinition(file, caret);
      svdDiagnostics(file);
      check(svdOutline(file));
    }),
    { numRuns: 300 },
  );
});
