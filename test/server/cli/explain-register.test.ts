import { expect, test } from "vitest";
import { runCli } from "../../lsp/built-cli";
import { folderWith } from "../../project/folder";
import { HEADER, source, SVD } from "../features/search/chip";

const explain = (...words: string[]) =>
  runCli(
    folderWith({
      "chip.svd": SVD,
      "chip.h": HEADER,
      "a.c": source("if (UART1->CR1 & UART_CR1_UE) return;", "ENABLE(u);"),
      "b.c": source("UART2->CR1 = 0;", "u->CR1 |= x;"),
    }),
    ["explain", ".", "--svd", "chip.svd", "--register", ...words],
  );

test("groups a field's accesses", () => {
  expect(explain("UART1.CR1.UE").stdout.split("\n")).toEqual([
    "Writes (1)",
    expect.stringMatching(/^ {2}a.c:4:1 +UART.CR1 +sets UE, keeps the rest$/),
    "",
    "Reads (1)",
    "  a.c:3:12  UART1.CR1  0x40011004  reads UE",
    "",
    "Possible writes (1)",
    expect.stringMatching(/^ {2}b.c:4:4 /),
    "",
  ]);
});

test("gives JSON in the order of the files", () => {
  expect(JSON.parse(explain("UART2.CR1.UE", "--format", "json").stdout)).toMatchObject([
    { file: "a.c", line: 4, kind: "modify", fields: ["UE"], certainty: "certain", copy: false },
    { file: "b.c", line: 3, kind: "write", register: "UART2.CR1", address: "0x40004404", certainty: "certain" },
    { file: "b.c", line: 4, kind: "modify", certainty: "possible" },
  ]);
});

test("tells a register that nothing accesses from a wrong name", () => {
  expect(explain("UART1.SR")).toMatchObject({ status: 0, stdout: expect.stringContaining("No accesses of UART1.SR") });
  expect(explain("UART1.RS")).toMatchObject({ status: 2, stderr: expect.stringContaining("no register UART1.RS") });
});
