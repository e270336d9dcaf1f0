import { expect, test } from "vitest";
import { runCli } from "../lsp/built-cli";
import { folderWith, type Tree } from "../project/folder";
import { SAMPLE } from "../svd/fixtures";

const svd = (files: Tree, ...args: string[]) => runCli(folderWith(files), ["svd", ...args]);

test("prints the expanded device as JSON, whatever the file's encoding", () => {
  const { status, stdout } = svd(
    { "chip.svd": Buffer.from(`\uFEFF${SAMPLE}`, "utf16le") },
    "chip.svd",
    "--format",
    "json",
  );
  const json = JSON.parse(stdout);
  expect([status, json.device, json.registers.length, json.problems]).toEqual([0, "CHIP", 10, []]);
  expect(json.registers[7]).toEqual({
    path: "UART1.CH[1].COUNT",
    address: "0x40002038",
    size: 32,
    access: "read-write",
    resetValue: "0x00000000",
    readUnasked: true,
    fields: [{ name: "N", lsb: 0, width: 16, access: "read-write" }],
  });
});

test("lists the registers, then the problems, and exits with 1", () => {
  const text = SAMPLE.replace('"UART0"', '"UART9"');
  const line = text.split("\n").findIndex((each) => each.includes("UART9")) + 1;
  const { status, stdout } = svd({ "chip.svd": text }, "chip.svd");
  expect(status).toBe(1);
  expect(stdout).toContain("0x40001004  UART0.DATA  8 bits, read-only, reset 0x00");
  expect(stdout.trimEnd().split("\n").slice(-2)).toEqual([
    `chip.svd:${line}:26: error: No <peripheral> is named UART9 [dangling-reference]`,
    "CHIP: 3 peripherals, 6 registers, 1 problem",
  ]);
});

test("without a file, reads the project's", () => {
  expect(svd({ "doc/chip.svd": SAMPLE, "reglens.json": '{ "svd": ["doc/chip.svd"] }' }).stdout).toContain(
    "CHIP: 3 peripherals",
  );
});

test.each([
  [["page.svd"], "page.svd is not an SVD file: its root element is <html>"],
  [["missing.svd"], "missing.svd: no such file"],
])("exits with 2 on %j", (args, message) => {
  expect(svd({ "page.svd": "<html/>" }, ...args)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("says what is read unasked and what a write does, with the project's own word on it", () => {
  const files = {
    "chip.svd": SAMPLE,
    "reglens.json": '{ "neverRead": ["UART1"], "hints": { "*.COUNT": "one-to-clear" } }',
  };
  const { registers } = JSON.parse(svd(files, "chip.svd", "--format", "json").stdout);
  expect(registers[7]).toMatchObject({ readUnasked: false, fields: [{ onWrite: "oneToClear" }] });
  expect(registers[0]).toMatchObject({ readUnasked: true });
});
