import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { Project } from "../../../server/project/project";
import { headersIn, MAIN, projectWith, svdsIn } from "../firmware";
import { COMMON, keilProject, keilTarget, PLATFORMIO, TOOLS } from "../tools";

test.each(Object.entries(TOOLS))("flags and device come from %s", (_, files) => {
  expect(projectWith({ ...COMMON, ...files }).found()).toMatchObject({
    defines: ["ZX32F411xE", "WITH_PARITY"],
    folders: ["Drivers/Include"],
    devices: ["ZX32F411"],
  });
});

describe("PlatformIO", () => {
  test("the default environment's board gives the flags, the SVD and the framework's headers", () => {
    const { found, include } = projectWith(PLATFORMIO.project, { home: PLATFORMIO.home });
    expect(found()).toMatchObject({ defines: ["PLATFORMIO", "ZX32F411xE", "WITH_PARITY"], devices: ["ZX32F411"] });
    expect(include("zx32f4xx.h")).toContain("framework-cmsis-zx32f4/");
  });

  test("debug_svd_path wins over the board's", () => {
    const ini = `${PLATFORMIO.project["platformio.ini"]}debug_svd_path = svd/ZX32F407.svd\n`;
    const files = { ...PLATFORMIO.project, ...svdsIn("svd"), "platformio.ini": ini };
    expect(projectWith(files, { home: PLATFORMIO.home }).found().devices).toEqual(["ZX32F407"]);
  });

  test("cycles of extends and of values end", () => {
    const ini = "[env:a]\nextends = env:a\nbuild_flags = -DA ${env:a.other}\nother = ${env:a.other} ${env:a.other}\n";
    expect(projectWith({ "src/main.c": "", "platformio.ini": ini }).found().defines).toContain("PLATFORMIO");
  });
});

describe("compile_commands.json", () => {
  const command = (file: string, ...flags: string[]) => ({ directory: ".", file, arguments: ["cc", ...flags, file] });

  test("each file has its own command, and one that is not listed takes its neighbour's", () => {
    const database = [command("a/one.c", "-DONE"), command("b/two.c", "-DTWO", "-DGONE", "-UGONE")];
    const { found } = projectWith({
      "a/one.c": "",
      "b/two.c": "",
      "b/new.c": "",
      "compile_commands.json": JSON.stringify(database),
    });
    expect(["a/one.c", "b/two.c", "b/new.c"].map((file) => found(file).defines)).toEqual([["ONE"], ["TWO"], ["TWO"]]);
  });

  test("response files and forced includes are followed", () => {
    const { found } = projectWith({
      "src/main.c": "",
      "inc/first.h": "",
      "flags.rsp": '-Iinc -include first.h "-DTEXT=a b"',
      "compile_commands.json": JSON.stringify([command("src/main.c", "@flags.rsp")]),
    });
    expect(found()).toMatchObject({ defines: ["TEXT=a b"], folders: ["inc"], forced: ["inc/first.h"] });
  });

  test("it wins over a Makefile, except in a project that it does not cover", () => {
    const { found } = projectWith({
      "src/main.c": "",
      Makefile: "CFLAGS = -DMAKE\nSOURCES = src/main.c",
      "other/main.c": "",
      "other/Makefile": "CFLAGS = -DOTHER",
      "compile_commands.json": JSON.stringify([command("src/main.c", "-DCOMPILED")]),
    });
    expect([found().defines, found("other/main.c").defines]).toEqual([["COMPILED"], ["OTHER"]]);
  });

  test("reglens.json may name it", () => {
    const { found } = projectWith({
      "src/main.c": "",
      "elsewhere/commands.json": JSON.stringify([command("../src/main.c", "-DNAMED", "-DLEVEL=1")]),
      "reglens.json": '{"compileCommands": "elsewhere/commands.json", "include": [], "define": ["LEVEL=2"]}',
    });
    expect(found().defines).toEqual(["NAMED", "LEVEL=2"]);
  });
});

test("of Keil's targets, the one that builds the file is taken", () => {
  const off = "<FileOption><CommonProperty><IncludeInBuild>0</IncludeInBuild></CommonProperty></FileOption>";
  const project = keilProject(
    keilTarget("app", "ZX32F407VG", "ZX32F407xx", ["..\\src\\main.c"], off),
    keilTarget("boot", "ZX32F411RE", "ZX32F411xE", ["..\\src\\main.c"]),
  );
  expect(projectWith({ ...COMMON, "keil/app.uvprojx": project }).found().devices).toEqual(["ZX32F411"]);
});

test("a build file deep in a sibling folder counts if it names the source", () => {
  const makefile = "SOURCES = ../../../src/main.c\nCFLAGS = -DZX32F411xE";
  expect(projectWith({ ...COMMON, "boards/one/gcc/Makefile": makefile }).found().devices).toEqual(["ZX32F411"]);
});

test("each project in one repository has its own device, and a shared library takes none of many samples' flags", () => {
  const samples = Array.from({ length: 20 }, (_, index) => [
    `samples/s${index}/Makefile`,
    "SOURCES = ../../lib/uart.c\nCFLAGS = -DSAMPLE",
  ]);
  const { found, project } = projectWith({
    ...headersIn("sdk"),
    ...svdsIn("svd"),
    ...Object.fromEntries(samples),
    "lib/uart.c": "",
    "motor/main.c": MAIN,
    "motor/Makefile": "CFLAGS = -DZX32F407xx",
    "panel/main.c": MAIN,
    "panel/Makefile": "CFLAGS = -DZX32F411xE",
  });
  expect([found("motor/main.c").devices, found("panel/main.c").devices]).toEqual([["ZX32F407"], ["ZX32F411"]]);
  expect(found("lib/uart.c").build).toBeUndefined();
  expect(project.devices().map(({ name }) => name)).toEqual(["ZX32F407", "ZX32F411"]);
});

test("nothing that a build file says is run", () => {
  const { found, at } = projectWith({
    "src/main.c": "",
    Makefile: "X := $(shell touch ran)\nY != touch ran\nCFLAGS = -DKNOWN -DDATE=$(shell date)",
    "CMakeLists.txt": "project(a)\nexecute_process(COMMAND touch ran)",
  });
  expect(found().defines).toEqual(["KNOWN"]);
  expect([fs.existsSync(at("ran")), fs.existsSync("ran")]).toEqual([false, false]);
});

test("a database with real paths serves a workspace that is opened through a link", () => {
  const { root, at } = projectWith({ "real/a.c": "", "real/b.c": "" });
  const entry = (name: string) => ({ directory: at("real"), file: at(`real/${name}.c`), command: `cc -D${name}` });
  fs.writeFileSync(at("real/compile_commands.json"), JSON.stringify([entry("a"), entry("b")]));
  fs.symlinkSync("real", at("link"));
  expect(new Project([{ path: root }]).setup(at("link/b.c")).flags.defines).toEqual(["b"]);
});
