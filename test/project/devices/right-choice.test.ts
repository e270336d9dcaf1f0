import { describe, expect, test, vi } from "vitest";
import { deviceHeader, headersIn, MAIN, projectWith, svd, svdsIn } from "../firmware";
import { folderWith } from "../folder";
import { keilProject, keilTarget } from "../tools";

describe("an SVD that nothing names", () => {
  const pointers = (base: number) =>
    ["TIMER", "ADC", "UART0"].map((name, index) => `#define ${name} ((Block *)(${base}u + 0x${index}000))`).join("\n");
  const main = (header: string) => ({ "src/main.c": '#include "chip.h"\n', "src/chip.h": header });

  test("is not taken if it is named after another part than the headers are", () => {
    const files = { "src/main.c": '#include "stm32f407xx.h"\n', "src/stm32f407xx.h": "", "acme.svd": svd("ACME7100") };
    expect(projectWith(files).found().devices).toEqual([]);
  });

  test("is not taken if the headers' peripherals lie elsewhere", () => {
    expect(projectWith({ ...main(pointers(0x50000000)), "chip.svd": svd("CHIP") }).found().devices).toEqual([]);
  });

  test("is taken under any name if it has the headers' peripherals", () => {
    const files = { "src/main.c": '#include "stm32f407xx.h"\n', "src/stm32f407xx.h": deviceHeader("ZX32F411") };
    expect(projectWith({ ...files, "clone.svd": svd("ZX32F411") }).found().devices).toEqual(["ZX32F411"]);
  });
});

describe("no define is guessed", () => {
  const CHOICE =
    '#if defined(QX57x)\n#include "a.h"\n#elif defined(QX58x)\n#include "b.h"\n#else\n#error Choose\n#endif\n';
  const definesWith = (text: string, files = {}) =>
    projectWith({ "src/main.c": text, "src/a.h": "", "src/b.h": "", ...files }).found().defines;

  test("unless the choice is open", () => expect(definesWith(CHOICE)).toEqual(["QX57x"]));

  test.each([
    ["a value", "#define OLD 0\n#if OLD\n"],
    ["a comparison", "#define LEVEL (1 + 1)\n#if LEVEL > 2\n"],
    ["an #undef", "#define OLD\n#undef OLD\n#ifdef OLD\n"],
  ])("from an #if that %s makes false", (_, before) => expect(definesWith(`${before}${CHOICE}#endif\n`)).toEqual([]));

  test("where another kind of branch settles it", () => {
    expect(definesWith(`#define HZ 8\n${CHOICE.replace("#else", "#elif HZ == 8\n#else")}`)).toEqual([]);
  });

  test("beside a real one", () =>
    expect(definesWith(CHOICE, { Makefile: "CFLAGS = -DQX32V003" })).toEqual(["QX32V003"]));
});

describe("a pack", () => {
  const pack = (root: string, version: string) => ({
    [`${root}/Zx/ZX32F4_DFP/${version}/Zx.ZX32F4_DFP.pdsc`]: `<package><devices><family><device Dname="ZX32F411RE">
      <debug Pname="CM7" svd="${version}-seven.svd"/><debug Pname="CM4" svd="${version}-four.svd"/></device></family></devices></package>`,
    ...Object.fromEntries(
      ["seven", "four"].map((core) => [
        `${root}/Zx/ZX32F4_DFP/${version}/${version}-${core}.svd`,
        svd(`${core}_${version[0]}`),
      ]),
    ),
  });
  const home = { ...pack(".cache/arm/packs", "1.0.0"), ...pack(".cache/arm/packs", "2.0.0") };
  const keil = (device: string, more = "") => ({
    "a.uvprojx": keilProject(
      keilTarget("a", device, "", ["src/main.c"]).replace("<IncludePath>", `${more}<IncludePath>`),
    ),
  });
  const launch = (more: object) => ({
    ".vscode/launch.json": JSON.stringify({ configurations: [{ deviceName: "ZX32F411RE", ...more }] }),
  });

  test.each([
    ["Keil's core", keil("ZX32F411RE:CM4"), "four_2"],
    ["a launch's core", launch({ processorName: "CM4" }), "four_2"],
    ["Keil's version", keil("ZX32F411RE", "<PackID>Zx.ZX32F4_DFP.1.0.0</PackID>"), "seven_1"],
    [
      "a solution's version and core",
      {
        "a.csolution.yml":
          "solution:\n  packs:\n    - pack: Zx::ZX32F4_DFP@1.0.0\n  target-types:\n    - device: Zx::ZX32F411RE:CM4\n",
      },
      "four_1",
    ],
  ])("follows %s", (_, files, device) => {
    expect(projectWith({ "src/main.c": "", ...files }, { home }).found().devices).toEqual([device]);
  });

  test("of ST's extension is found", () => {
    const files = { "src/main.c": "", ".settings/ide.store.json": '{ "device": "ZX32F411RETx" }' };
    expect(projectWith(files, { home: pack(".local/share/stm32cube/packs", "1.0.0") }).found().devices).toEqual([
      "seven_1",
    ]);
  });
});

describe("the Pico SDK", () => {
  const sdk = (version: string) => ({
    [`.pico-sdk/sdk/${version}/src/rp2040/hardware_regs/RP2040.svd`]: svd(`RP2040_${version}`),
    [`.pico-sdk/sdk/${version}/src/rp2350/hardware_regs/RP2350.svd`]: svd(`RP2350_${version}`),
    [`.pico-sdk/sdk/${version}/src/boards/include/boards/new_style.h`]: "pico_board_cmake_set(PICO_PLATFORM, rp2350)",
    [`.pico-sdk/sdk/${version}/src/boards/include/boards/old_style.h`]: "// pico_cmake_set PICO_PLATFORM=rp2350",
  });

  test.each([
    ["set(PICO_BOARD new_style)", "RP2350_2.2.0"],
    ["set(PICO_BOARD old_style CACHE STRING x)", "RP2350_2.2.0"],
    ["set(sdkVersion 2.1.0)", "RP2040_2.1.0"],
  ])("follows %s", (line, device) => {
    const files = { "src/main.c": "", "CMakeLists.txt": `${line}\nproject(a)\npico_sdk_init()` };
    expect(projectWith(files, { home: { ...sdk("2.1.0"), ...sdk("2.2.0") } }).found().devices).toEqual([device]);
  });
});

test("PlatformIO's platform is of the version that is asked for", () => {
  const platform = (folder: string, version: string, part: string) => ({
    [`.platformio/platforms/${folder}/platform.json`]: JSON.stringify({ version }),
    [`.platformio/platforms/${folder}/boards/b.json`]: '{ "debug": { "svd_path": "chip.svd" } }',
    [`.platformio/platforms/${folder}/misc/svd/chip.svd`]: svd(part),
  });
  const home = { ...platform("zx32", "17.0.0", "NEW"), ...platform("zx32@15.0.0", "15.0.0", "OLD") };
  const devices = (asked: string) =>
    projectWith({ "src/main.c": "", "platformio.ini": `[env:a]\nplatform = ${asked}\nboard = b` }, { home }).found()
      .devices;
  expect([devices("zx32@15.0.0"), devices("platformio/zx32 @ ^17.0.0"), devices("zx32")]).toEqual([
    ["OLD"],
    ["NEW"],
    ["NEW"],
  ]);
});

test("c_cpp_properties.json may name its database through a setting", () => {
  const { found } = projectWith({
    "src/main.c": "",
    ".vscode/settings.json": '{ "idf.buildPath": "${workspaceFolder}/made" }',
    ".vscode/c_cpp_properties.json":
      '{ "configurations": [{ "compileCommands": "${config:idf.buildPath}/compile_commands.json" }] }',
    "made/compile_commands.json": '[{ "directory": "..", "file": "src/main.c", "command": "cc -DA" }]',
  });
  expect(found().defines).toEqual(["A"]);
});

test("Zephyr's workspace gives the headers and the SVD of the board's chip", () => {
  const mdk = "modules/hal/nordic/nrfx/mdk";
  const { found, include } = projectWith({
    "src/main.c": '#include "nrf.h"\n',
    "CMakeLists.txt": "set(BOARD nrf52840dk/nrf52840)\nfind_package(Zephyr REQUIRED)\nproject(a)",
  });
  const workspace = folderWith({
    "zephyr/include/zephyr/kernel.h": "",
    [`${mdk}/nrf.h`]: "#if defined(NRF52833_XXAA)\n#elif defined(NRF52840_XXAA)\n#else\n#error Choose\n#endif\n",
    [`${mdk}/nrf52833.svd`]: svd("nrf52833"),
    [`${mdk}/nrf52840.svd`]: svd("nrf52840"),
  });
  vi.stubEnv("ZEPHYR_BASE", `${workspace}/zephyr`);
  expect(found()).toMatchObject({ devices: ["nrf52840"], defines: ["__ZEPHYR__=1", "NRF52840_XXAA"] });
  expect(include("zephyr/kernel.h")).toBeDefined();
});

test("an SVD on the include path is found outside the workspace", () => {
  const sdk = folderWith({ ...headersIn("."), ...svdsIn(".") });
  const { found } = projectWith({ "src/main.c": MAIN, Makefile: `CFLAGS = -DZX32F411xE -I${sdk}` });
  expect(found().devices).toEqual(["ZX32F411"]);
});
