import path from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../lsp/built-cli";
import { machineWith, MAIN } from "../project/firmware";
import { folderWith } from "../project/folder";
import { COMMON, keilProject, keilTarget, TOOLS } from "../project/tools";

const KEIL = { ...COMMON, ...TOOLS.Keil };
const doctor = (files, ...args: string[]) => runCli(folderWith(files), ["doctor", ...args], machineWith());

test("it says what was found where", () => {
  expect(doctor(KEIL, "-D", "EXTRA=1")).toEqual({
    status: 0,
    stderr: "",
    stdout: `src/main.c
  Device         ZX32F411, svd/ZX32F411.svd  (workspace)
  Configuration  none
  Build          MDK-ARM/app.uvprojx, app
  Include        Drivers/Include  (MDK-ARM/app.uvprojx)
  Define         MDK-ARM/app.uvprojx:
                   ZX32F411xE
                   WITH_PARITY
                 EXTRA=1  (command line)

  Nothing is missing.
`,
  });
});

test("a missing include is placed and has advice, and the C library's are not missed", () => {
  const { status, stdout } = doctor(
    { ...KEIL, "src/main.c": `#include <stdio.h>\n#include "board.h"\n${MAIN}` },
    "--format",
    "json",
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout).sections[0].problems).toEqual([
    {
      kind: "missing-include",
      severity: "warning",
      file: "src/main.c",
      line: 2,
      column: 1,
      message: "board.h was not found",
      advice: expect.stringContaining('"include"'),
    },
  ]);
});

test("a tie lists its candidates and owns up to the guess", () => {
  const { status, stdout } = doctor(COMMON);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Candidates +svd\/ZX32F407.svd\n +svd\/ZX32F411.svd/);
  expect(stdout).toContain("ZX32F407xx is only a guess");
});

test("it reports on a broken configuration, at which the other commands stop", () => {
  const root = folderWith({ ...KEIL, "reglens.json": '{\n  "svd": ["absent.svd"]\n}' });
  const message = "reglens.json:2:11: absent.svd: no such file";
  expect(runCli(root, ["doctor"], machineWith())).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(message),
  });
  expect(runCli(root, ["explain", "src"], machineWith())).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("a missing --svd or path ends a command with status 2", () => {
  const root = folderWith(KEIL);
  expect(runCli(root, ["explain", "--svd", "absent.svd", "src"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("absent.svd: no such file"),
  });
  expect(runCli(root, ["doctor", "absent"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("absent: no such file"),
  });
});

test("the project is found from a subfolder and from outside", () => {
  const root = folderWith({ ...KEIL, ".gitignore": "" });
  const device = (cwd: string, target: string) =>
    JSON.parse(runCli(cwd, ["doctor", "--format=json", target], machineWith()).stdout).sections[0].devices[0]?.name;
  expect([device(path.join(root, "src"), "main.c"), device(folderWith({}), path.join(root, "src/main.c"))]).toEqual([
    "ZX32F411",
    "ZX32F411",
  ]);
});

test.each([
  [
    "a compiler that is not installed",
    { "main.c": "#include <avr/io.h>\n", Makefile: "MCU = atmega328p" },
    /avr\/io.h was not found; it comes with avr-libc\n +Install avr-libc/,
  ],
  ["a sketch without its core", { "a.ino": "void setup() {}" }, /Arduino.h was not found.*\n.*Boards Manager/],
  [
    "PlatformIO's packages",
    { "src/main.cpp": "#include <Arduino.h>\n", "platformio.ini": "[env:a]\nboard = uno" },
    /pio pkg install/,
  ],
  [
    "Keil's pack",
    { "main.c": '#include "MKL25Z4.h"\n', "a.uvprojx": keilProject(keilTarget("a", "MKL25Z128", "", ["main.c"])) },
    /MKL25Z4.h was not found.*\n.*Pack Installer/,
  ],
  [
    "an empty submodule",
    { "main.c": '#include "sdk.h"\n', ".gitmodules": "[submodule]\n  path = lib/sdk\n" },
    /lib\/sdk is empty: run `git submodule update --init`/,
  ],
  [
    "one of several ports",
    { "main.c": '#include "port.h"\n', "one/port.h": "#define A\n", "two/port.h": "#define B\n" },
    /one\/port.h is only a guess: 2 files could be port.h/,
  ],
  [
    "a file without a device's header",
    { "main.c": "void f(void) { PORTB = 1; }" },
    /nothing that it includes declares a register/,
  ],
  [
    "a file that only calls drivers",
    { ...KEIL, "src/main.c": '#include "zx32f4xx.h"\nvoid f(void) { start(); }' },
    /it uses no register itself/,
  ],
  [
    "a driver that is switched off",
    { ...KEIL, "src/main.c": '#include "zx32f4xx.h"\n#if USE_UART\nvoid f(void) { UART0->CR = 1; }\n#endif' },
    /under an #if that is false in this build/,
  ],
])("it says why there is nothing, and what to do, for %s", (_, files, expected) => {
  expect(doctor(files).stdout).toMatch(expected);
});
