import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { Project } from "../../../server/project/project";
import { deviceHeader, FAMILY_HEADER, headersIn, MAIN, projectWith, svd, svdsIn } from "../firmware";
import { folderWith } from "../folder";
import { COMMON, keilProject, keilTarget, TOOLS } from "../tools";

const CODE = { "src/main.c": MAIN, ...headersIn("sdk") };
const launch = (...configurations: object[]) => ({ ".vscode/launch.json": JSON.stringify({ configurations }) });
const F411 = { devices: ["ZX32F411"], defines: ["ZX32F411xE"], isGuess: false };

describe("what names the device", () => {
  test.each([
    ["svdFile", launch({ svdFile: "${workspaceFolder}/svd/ZX32F411.svd" })],
    ["svdPath", launch({ svdPath: ".\\SVD\\zx32f411.svd" })],
    ["definitionPath", launch({ definitionPath: "${workspaceRoot}/svd/ZX32F411.svd" })],
    ["coreConfigs", launch({ coreConfigs: [{ svdFile: "svd/ZX32F411.svd" }] })],
    ["device", launch({ device: "ZX32F411RE" })],
    ["deviceName", launch({ deviceName: "ZX32F411RETx" })],
    ["another machine's SVD path", launch({ svdFile: "D:/packs/ZX32F411.svd" })],
    ["an .ioc file", { "app.ioc": "Mcu.Family=ZX32F4\nMcu.UserName=ZX32F411RETx\n" }],
    ["a linker script", { "ZX32F411RETx_FLASH.ld": "" }],
    ["a Makefile's DEVICE", { Makefile: "DEVICE = zx32f411ret6" }],
    ["settings.json", { ".vscode/settings.json": '{ "reglens.svd": "svd/ZX32F411.svd", }' }],
  ])("%s", (_, files) => expect(projectWith({ ...COMMON, ...files }).found()).toMatchObject(F411));

  test("sdkconfig, which also stands for the header that is made from it", () => {
    const { found } = projectWith({ ...COMMON, sdkconfig: 'CONFIG_IDF_TARGET="zx32f411"\nCONFIG_HZ=100\n' });
    expect(found().devices).toEqual(["ZX32F411"]);
    expect(found().defines).toEqual(expect.arrayContaining(["CONFIG_HZ=100", "ZX32F411xE"]));
  });

  test("a define in the source", () => {
    const { found } = projectWith({ ...COMMON, "src/main.c": `#define ZX32F411xE\n${MAIN}` });
    expect(found()).toMatchObject({ devices: ["ZX32F411"], defines: [] });
  });

  test("the device's own header", () => {
    expect(projectWith({ ...COMMON, "src/main.c": '#include "zx32f411xe.h"\n' }).found().devices).toEqual(["ZX32F411"]);
  });

  test("the only device header that is there", () => {
    const headers = { "sdk/zx32f4xx.h": FAMILY_HEADER, "sdk/zx32f411xe.h": deviceHeader("ZX32F411") };
    expect(projectWith({ "src/main.c": MAIN, ...headers, ...svdsIn("svd") }).found()).toMatchObject(F411);
  });

  test("a launch.json for two boards gives each project its own", () => {
    const { found } = projectWith({
      ...svdsIn("svd"),
      "a/main.c": "",
      "b/main.c": "",
      ...launch(
        { executable: "a/out/a.elf", svdFile: "svd/ZX32F407.svd" },
        { executable: "b/out/b.elf", svdFile: "svd/ZX32F411.svd" },
      ),
    });
    expect([found("a/main.c").devices, found("b/main.c").devices]).toEqual([["ZX32F407"], ["ZX32F411"]]);
  });
});

describe("the workspace's SVDs", () => {
  test("a lone one is taken, and settles the define", () => {
    expect(projectWith({ ...CODE, "docs/chip.svd": svd("ZX32F411") }).found()).toMatchObject(F411);
  });

  test("one may end in .xml, unlike other XML", () => {
    const files = {
      ...CODE,
      "sdk/ZX32F411.xml": svd("ZX32F411"),
      "sdk/ZX32F407.xml": "<manifest><name>ZX32F407</name></manifest>",
    };
    expect(projectWith(files).found()).toMatchObject(F411);
  });

  test("CMSIS's sample is never taken", () => {
    expect(projectWith({ "src/main.c": "", "CMSIS/SVD/ARM_Example.svd": svd("ARM_Example") }).found().devices).toEqual(
      [],
    );
  });

  test("another part's is not taken", () => {
    const files = { ...CODE, Makefile: "CFLAGS = -DZX32F411xE", "ZX32L051.svd": svd("ZX32L051") };
    expect(projectWith(files).found().devices).toEqual([]);
  });

  test("copies of one device are no tie", () => {
    expect(
      projectWith({ ...CODE, "a/ZX32F411.svd": svd("ZX32F411"), "b/copy.svd": svd("ZX32F411") }).found(),
    ).toMatchObject(F411);
  });

  test("a real tie uses none, and the define is marked as a guess", () => {
    expect(projectWith({ ...COMMON, "svd/QY8100.svd": svd("QY8100") }).found()).toMatchObject({
      devices: [],
      tied: ["svd/ZX32F407.svd", "svd/ZX32F411.svd"],
      isGuess: true,
    });
  });

  test("those outside a reglens.json's folder are another project's", () => {
    const { found } = projectWith({ "app/main.c": "", "app/reglens.json": "{}", "chip.svd": svd("ZX32F411") });
    expect(found("app/main.c").devices).toEqual([]);
  });

  test("a macro that headers merely test is defined if it is the SVD's name", () => {
    const files = { "src/main.c": "#if PICO_RP2350\n#elif PICO_RP2040\n#endif\n", "RP2040.svd": svd("RP2040") };
    expect(projectWith(files).found().defines).toEqual(["PICO_RP2040"]);
  });
});

describe("installed packs and tools", () => {
  const PACK = ".cache/arm/packs/Zx/ZX32F4_DFP";
  const home = {
    [`${PACK}/1.9.0/Zx.ZX32F4_DFP.pdsc`]: "<package><devices/></package>",
    [`${PACK}/1.10.0/Zx.ZX32F4_DFP.pdsc`]: `<package><devices><family Dfamily="ZX32F4">
      <compile header="Include/zx32f4xx.h" define="ZX32F407xx"/><debug svd="SVD/ZX32F407.svd"/>
      <device Dname="ZX32F407VG"/>
      <subFamily><compile define="ZX32F411xE"/><debug svd="SVD\\ZX32F411.svd"/>
        <device Dname="ZX32F411RE"><variant Dvariant="ZX32F411RETx"/></device>
      </subFamily></family></devices></package>`,
    ...headersIn(`${PACK}/1.10.0/Include`),
    ...svdsIn(`${PACK}/1.10.0/SVD`),
  };

  test("a pack gives the SVD, the header and the define of Keil's device", () => {
    const files = {
      "src/main.c": MAIN,
      "keil/a.uvprojx": keilProject(keilTarget("a", "ZX32F411RETx", "", ["../src/main.c"])),
    };
    const { found, include } = projectWith(files, { home });
    expect(found()).toMatchObject(F411);
    expect(include("zx32f4xx.h")).toContain("1.10.0/Include/zx32f4xx.h");
  });

  test("cbuild-run.yml names the SVD below CMSIS_PACK_ROOT", () => {
    const run = "cbuild-run:\n  system-descriptions:\n    - file: ${CMSIS_PACK_ROOT}/Zx/own.svd\n      type: svd\n";
    const { found } = projectWith({ ...CODE, "out/app+board.cbuild-run.yml": run });
    vi.stubEnv("CMSIS_PACK_ROOT", folderWith({ "Zx/own.svd": svd("ZX32F411") }));
    expect(found()).toMatchObject(F411);
  });

  test.each([
    ".platformio/platforms/zx32/misc/svd",
    "st/stm32cubeclt_1.16.0/STMicroelectronics_CMSIS_SVD",
    "st/stm32cubeide_1.16.0/plugins/com.st.stm32cube.ide.mcu.productdb.debug_2.2/resources/cmsis/STMicroelectronics_CMSIS_SVD",
  ])("the SVD that fits is taken from %s", (folder) => {
    expect(projectWith({ ...CODE, Makefile: "CFLAGS = -DZX32F411xE" }, { home: svdsIn(folder) }).found()).toMatchObject(
      F411,
    );
  });

  test("none is taken for a project that names no part", () => {
    expect(projectWith({ "src/main.c": "" }, { home }).found()).toMatchObject({ devices: [], tied: [] });
  });

  test("PICO_SDK_PATH gives the SVD and the headers of the board's chip", () => {
    const { found, include } = projectWith({
      "src/main.c": "",
      "CMakeLists.txt": "set(PICO_BOARD pico2)\nproject(a)\npico_sdk_init()",
    });
    const chips = ["rp2040", "rp2350"].flatMap((chip) => [
      [`src/${chip}/hardware_regs/${chip.toUpperCase()}.svd`, svd(chip.toUpperCase())],
      [`src/${chip}/include/hardware/uart.h`, ""],
    ]);
    vi.stubEnv("PICO_SDK_PATH", folderWith(Object.fromEntries(chips)));
    expect(found()).toMatchObject({ devices: ["RP2350"], defines: ["PICO_RP2350=1"] });
    expect(include("hardware/uart.h")).toContain("src/rp2350/");
  });

  test("IDF_PATH gives the SVD and the headers of sdkconfig's target", () => {
    const { found, include } = projectWith({ "src/main.c": "", sdkconfig: 'CONFIG_IDF_TARGET="esp32c3"\n' });
    const chips = ["esp32", "esp32c3"].flatMap((chip) => [
      [`tools/svd/${chip}.svd`, svd(chip)],
      [`components/soc/${chip}/include/soc/uart_reg.h`, ""],
    ]);
    vi.stubEnv("IDF_PATH", folderWith(Object.fromEntries(chips)));
    expect(found().devices).toEqual(["esp32c3"]);
    expect(include("soc/uart_reg.h")).toContain("/esp32c3/");
  });
});

describe("explicit configuration wins", () => {
  const BUILT = { ...COMMON, ...TOOLS["a CubeMX Makefile"], ...launch({ svdFile: "svd/ZX32F411.svd" }) };

  test("a stated device define displaces the build's, whose other defines stay", () => {
    const { found } = projectWith({
      ...COMMON,
      Makefile: "CFLAGS = -DZX32F407xx -DOTHER",
      "reglens.json": '{"define": ["ZX32F411xE"]}',
    });
    expect(found()).toMatchObject({ defines: ["OTHER", "ZX32F411xE"], devices: ["ZX32F411"] });
  });

  test("the command line over reglens.json over the settings", () => {
    const files = {
      ...BUILT,
      "one.svd": svd("ONE"),
      ".vscode/settings.json": '{"reglens.svd": "one.svd", "reglens.define": ["A=1", "B=1", "C=1"]}',
    };
    expect(projectWith(files).found().devices).toEqual(["ONE"]);
    const configured = { ...files, "reglens.json": '{"svd": "svd/ZX32F407.svd", "define": ["B=2", "C=2"]}' };
    expect(projectWith(configured).found().devices).toEqual(["ZX32F407"]);
    const { devices, defines } = projectWith(configured, {
      svd: [path.join(folderWith({ "x.svd": svd("X") }), "x.svd")],
      define: ["C=3"],
    }).found();
    expect([devices, defines.slice(-3)]).toEqual([["X"], ["A=1", "B=2", "C=3"]]);
  });

  test("an empty list of SVDs means none", () => {
    expect(projectWith({ ...BUILT, "reglens.json": '{"svd": []}' }).found().devices).toEqual([]);
  });
});

test("several workspace folders lend each other headers and fitting SVDs, and keep their own settings", () => {
  const [app, sdk] = [
    folderWith({ "main.c": MAIN }),
    folderWith({ ...headersIn("inc"), ...svdsIn("svd"), "own.c": "" }),
  ];
  const project = new Project([
    { path: app, settings: { define: ["ZX32F411xE"] } },
    { path: sdk, settings: {} },
  ]);
  const from = path.join(app, "main.c");
  const { flags, devices } = project.setup(from);
  expect(flags.findInclude({ name: "zx32f4xx.h", from, angled: false, next: false })?.path).toBe(
    path.join(sdk, "inc/zx32f4xx.h"),
  );
  expect(devices.map(({ name }) => name)).toEqual(["ZX32F411"]);
  expect(project.setup(path.join(sdk, "own.c")).flags.defines).toEqual([]);
});
