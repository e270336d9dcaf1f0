import { describe, expect, test } from "vitest";
import { runCli } from "../lsp/built-cli";
import { ENCODINGS } from "../project/encodings";
import { BASES, deviceHeader, machineWith, MAIN, svd } from "../project/firmware";
import { folderWith, type Tree } from "../project/folder";
import { BY_HAND, COMMON, PLATFORMIO, TOOLS } from "../project/tools";

function explain(files: Tree, home: Tree = {}) {
  const { status, stdout, stderr } = runCli(
    folderWith(files),
    ["explain", "--format", "json", "src/main.c"],
    machineWith(home),
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

const access = { file: "src/main.c", register: "UART0.CONTROL", address: "0x40022004", kind: "modify" };
const EXPECTED = [
  { ...access, line: 5, fields: ["ENABLE"] },
  { ...access, line: 7, fields: ["PARITY"] },
];
const CONFIGURED = { ...COMMON, "reglens.json": JSON.stringify(BY_HAND) };

describe("with no configuration, explain gives what it gives by hand", () => {
  test("by hand", () => expect(explain(CONFIGURED)).toMatchObject(EXPECTED));

  test.each(["a CubeMX Makefile", "CMake with compile_commands.json", "Keil"])("%s", (tool) => {
    expect(explain({ ...COMMON, ...TOOLS[tool] })).toMatchObject(EXPECTED);
  });

  test("PlatformIO", () => expect(explain(PLATFORMIO.project, PLATFORMIO.home)).toMatchObject(EXPECTED));

  test("a bare BSP, with CMSIS's sample SVD and none of its own", () => {
    const bsp = {
      "src/main.c": MAIN.replace("zx32f4xx.h", "ZX100Series.h"),
      "Library/Device/Zx/Include/zx100series.h": `#include "core_cm0.h"\n${deviceHeader("ZX32F411")}`.replaceAll(
        "volatile",
        "__IO",
      ),
      "Library/CMSIS/Include/core_cm0.h": "#define __IO volatile\n",
      "Library/CMSIS/SVD/ARM_Example.svd": svd("ARM_Example", BASES.ZX32F411),
    };
    const byHand = { svd: [], include: ["Library/Device/Zx/Include", "Library/CMSIS/Include"], define: [] };
    const found = explain(bsp);
    expect(found).toMatchObject([{ register: "UART0.CR", address: "0x40022004", fields: ["EN"] }]);
    expect(found).toEqual(explain({ ...bsp, "reglens.json": JSON.stringify(byHand) }));
  });
});

describe("files as people save them give the clean result", () => {
  const CLEAN = { ...COMMON, ...TOOLS["a CubeMX Makefile"], "reglens.json": '{ "hints": {} }\n' } as Record<
    string,
    string
  >;
  const rewritten = (change: (text: string, name: string) => string | Buffer): Tree =>
    Object.fromEntries(Object.entries(CLEAN).map(([name, text]) => [name, change(text, name)]));

  // The comment ends the first line, where a last byte that reads as a backslash would swallow the next.
  test.each(Object.entries(ENCODINGS))("%s, with CRLF and a declaration that says UTF-8", (_, { encode }) => {
    const files = rewritten((text, name) => {
      const [open, close] = name.endsWith(".svd") ? ["<!-- ", " -->"] : [name === "Makefile" ? "# " : " // ", ""];
      const end = name === "Makefile" ? 0 : text.indexOf("\n");
      return encode(text.slice(0, end) + open, `${close}${end ? "" : "\n"}${text.slice(end)}`.replaceAll("\n", "\r\n"));
    });
    expect(explain(files)).toMatchObject(EXPECTED);
  });

  test.each([
    ["a declaration that says UTF-16", (text: string) => text.replace("utf-8", "UTF-16")],
    ["blank lines before the declaration", (text: string) => `\n\n  ${text}`],
    [
      "0X and padded values",
      (text: string) => text.replace(/>0x(\w+)</g, ">\n  0X$1 <").replace(/<name>(\w+)</g, "<name> $1 <"),
    ],
    ["a bare ampersand", (text: string) => text.replace("Control of", "Control & status of")],
    [
      "comments and CDATA",
      (text: string) =>
        text.replace(/<(name|baseAddress)>(\w+)</g, "<!-- <name>NO</name> --><$1><![CDATA[$2]]><!-- - --><"),
    ],
  ])("an SVD with %s", (_, change) => {
    expect(explain(rewritten((text, name) => (name.endsWith(".svd") ? change(text) : text)))).toMatchObject(EXPECTED);
  });

  test("includes in the wrong letter case", () => {
    expect(
      explain(rewritten((text) => text.replace(/"\w+\.h"|-IDrivers\/Include/g, (name) => name.toUpperCase()))),
    ).toMatchObject(EXPECTED);
  });

  test("Keil and IAR keywords", () => {
    const declarations =
      "typedef __packed struct { char a; int b; } Frame; __no_init int kept @ 0x20000000; __asm void jump(void) { BX LR }";
    const main = MAIN.replace(
      "\n\nvoid start(void)\n{",
      `\n${declarations}\n__irq __ramfunc void start(void)\n{ __asm { NOP }`,
    );
    expect(explain({ ...CLEAN, "src/main.c": main })).toMatchObject(EXPECTED);
  });
});
