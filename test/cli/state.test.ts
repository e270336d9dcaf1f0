import { expect, test } from "vitest";
import { runCli } from "../lsp/built-cli";
import { folderWith } from "../project/folder";
import { WITH_DRIVER } from "../server/program/stm32";

const state = (files: Record<string, string>, ...args: string[]) => runCli(folderWith(files), ["state", ...args]);
const json = (files: Record<string, string>, ...args: string[]) =>
  JSON.parse(state(files, ...args, "--format", "json").stdout);
const registerOf = (answer: { registers: { path: string }[] }, path: string) =>
  answer.registers.find((each) => each.path === path);

test("reports clocks, pins and rates", () => {
  const { stdout, status } = state(WITH_DRIVER);
  expect(status).toBe(0);
  expect(stdout).toContain("main, from reset, at main.c:7, where its endless loop begins.");
  expect(stdout).toMatch(/system clock +16 MHz/);
  expect(stdout).toMatch(/PA2 +alternate function, AF7/);
  expect(stdout).toMatch(/USART2 +115,108 baud \(0.08% below 115,200\), 8N1/);
});

test("gives JSON", () => {
  const answer = json(WITH_DRIVER, "pins.c");
  expect(answer).toMatchObject({ entry: "main", at: { file: "main.c", line: 7 }, unknowns: [] });
  expect(registerOf(answer, "USART2.BRR")).toMatchObject({
    address: "0x40004408",
    value: "0x0000008B",
    known: "0xFFFFFFFF",
    writtenAt: [{ file: "Any_HAL_Driver/port.c", line: 5 }],
  });
  expect(answer.figures).toContainEqual({ peripheral: "RCC", name: "system clock", value: 16_000_000, unit: "Hz" });
  expect(answer.figures).toContainEqual({
    peripheral: "USART2",
    name: "baud rate",
    value: expect.closeTo(115_107.9, 1),
    unit: "baud",
  });
});

test("gives the state before a line, on every turn of its loop", () => {
  expect(registerOf(json(WITH_DRIVER, "--at", "Any_HAL_Driver/port.c:5"), "USART2.BRR")).toBeUndefined();
  expect(registerOf(json(WITH_DRIVER, "--at", "main.c:8"), "GPIOA.ODR")).toMatchObject({ known: "0xFFFFFFFE" });
});

test("starts at another function, and in a library from an unknown state", () => {
  const library = { ...WITH_DRIVER, "main.c": "" };
  expect(registerOf(json(library, "--entry", "Port_Pins"), "RCC.APB1ENR")).toMatchObject({
    value: "0x00020000",
    known: "0xFFFFFFFF",
  });
  expect(registerOf(json(library, "--at", "pins.c:4"), "RCC.APB1ENR")).toMatchObject({
    value: "0x00020000",
    known: "0x00020000",
  });
});

test("keeps the programs of one repository apart", () => {
  const program = (value: number) => `#include "chip.h"\nvoid start(void) { RCC->APB2ENR = ${value}; }`;
  const main = "void start(void);\nint main(void) { start(); }";
  const files = {
    ...WITH_DRIVER,
    "main.c": "",
    "one/main.c": main,
    "one/start.c": program(1),
    "two/main.c": main,
    "two/start.c": program(2),
  };
  expect(registerOf(json(files, "two"), "RCC.APB2ENR")).toMatchObject({ value: "0x00000002" });
  expect(state(files)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("several files define an entry: one/main.c and two/main.c"),
  });
});

test.each([
  [["--entry", "absent"], "no source defines a function called absent"],
  [["--at", "main.c"], "Write it as FILE:LINE"],
  [["--at", "main.c:2"], "main.c:2 is in no function"],
  [["--at", "main.c:10"], "main never comes to main.c:10"],
  [["--at", "absent.c:1"], "absent.c"],
  [["Any_HAL_Driver"], "found no main"],
])("refuses %j", (args, message) => {
  expect(state(WITH_DRIVER, ...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
