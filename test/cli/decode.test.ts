import { expect, test } from "vitest";
import { runCli } from "../lsp/built-cli";
import { folderWith } from "../project/folder";
import { device, field, peripheral, register, SAMPLE, values } from "../svd/fixtures";

const decode = (svd: string, ...args: string[]) =>
  runCli(folderWith({ "chip.svd": svd, "reglens.json": '{ "svd": ["chip.svd"] }' }), ["decode", ...args]);

test.each([
  ["UART1.CTRL", "0x31"],
  ["uart1->ctrl", "49u"],
  ["0x40002000", "0b11_0001"],
])("decodes %s %s as JSON", (target, value) => {
  expect(JSON.parse(decode(SAMPLE, target, value, "--format", "json").stdout)).toEqual({
    register: "UART1.CTRL",
    value: "0x00000031",
    fields: [
      { name: "EN", lsb: 0, width: 1, value: "0x1" },
      { name: "PARITY", lsb: 4, width: 2, value: "0x3", meaning: "Odd" },
    ],
  });
});

test("text has a line for each field, and tells of bits outside them", () => {
  expect(decode(SAMPLE, "UART0.CTRL", "0x111").stdout.split("\n")).toEqual([
    "UART0.CTRL at 0x40001000 = 0x00000111",
    "  5:4  PARITY = 1  Even",
    "    0  EN     = 1  (Enable)",
    "Set outside every field: 0x00000100",
    "",
  ]);
});

test("keeps all of 64 bits, and names the alternates at an address", () => {
  const svd = device(
    peripheral(
      "P",
      0x100,
      register("WIDE", 0, { size: 64 }, field("N", 0, 64)),
      register("LOW", 0, { alternateRegister: "WIDE" }),
    ),
  );
  const { stdout } = decode(svd, "0x100", "0xFFFFFFFFFFFFFFFF");
  expect(stdout).toContain("N = 18446744073709551615");
  expect(stdout).toContain("Also at this address: P.LOW");
});

test("knows the core's registers, which the SVD omits", () => {
  expect(decode(SAMPLE, "0xE000E010", "1").stdout).toMatch(/ENABLE += 1/);
});

test.each([
  ["UART0.CTL", "0", "there is no register UART0.CTL; try UART0.CTRL"],
  ["UART7.CTRL", "0", "there is no peripheral UART7; try UART0, UART1"],
  ["0x40001001", "0", "0x40001001 is inside UART0.CTRL, which starts at 0x40001000"],
  ["0x50000000", "0", "there is no register at 0x50000000"],
  ["UART0.DATA", "256", "256 does not fit in the 8 bits of UART0.DATA"],
  ["UART0.DATA", "many", '"many" is not a value'],
])("exits with 2 on %s %s", (target, value, message) => {
  expect(decode(SAMPLE, target, value)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("says how to name an SVD when there is none", () => {
  expect(runCli(folderWith({}), ["decode", "UART0.CTRL", "0"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--svd"),
  });
});

test("registers that share a name are told apart by their groups, and the first keeps the name", () => {
  const mode = (alternateGroup: string, name: string) => register("MODE", 4, { alternateGroup }, field(name, 0, 3));
  const svd = device(peripheral("T", 0x1000, mode("CAPTURE", "EDGE"), mode("WAVE", "SHAPE")));
  expect(decode(svd, "T.MODE_WAVE", "5").stdout).toMatch(/T\.MODE_WAVE at[^]*SHAPE = 5/);
  for (const first of ["T.MODE", "T.MODE_CAPTURE"])
    expect(decode(svd, first, "5").stdout).toMatch(/T\.MODE at[^]*EDGE = 5/);
});

test("a register also goes by the name that its peripheral gives it in a header", () => {
  const svd = device(peripheral("P", 0x1000, { prependToName: "P_", appendToName: "_R" }, register("CTRL", 0)));
  expect(decode(svd, "P.P_CTRL_R", "1").stdout).toContain("P.CTRL at 0x00001000");
});

test("a name that is only for writing needs --write", () => {
  const svd = device(
    peripheral("P", 0x1000, register("R", 0, field("M", 0, 2, values({ Abort: 2 }, { usage: "write" })))),
  );
  expect(decode(svd, "P.R", "2").stdout).not.toContain("Abort");
  expect(decode(svd, "P.R", "2", "--write").stdout).toContain("Abort");
});
