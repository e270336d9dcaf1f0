import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "../../server/project/limits";
import { reportOn } from "../../server/project/report/report";
import { problemText } from "../../server/project/report/text";
import { Service } from "../../server/service";
import { MAIN, projectWith } from "./firmware";
import type { Tree } from "./folder";
import { COMMON } from "./tools";

const FIRMWARE = { ...COMMON, "ZX32F411RE.ld": "" };

/** What the report says, and whether the firmware's two accesses are still found. */
async function outcome({ project, at, relative }: ReturnType<typeof projectWith>) {
  const service = new Service(project);
  const { sections } = await reportOn(project, [at("src/main.c")], (file) => service.analyse(file), relative);
  const accesses = (await service.analyse(at("src/main.c"))).accesses();
  return {
    messages: sections.flatMap(({ problems }) => problems.map(problemText)).join("\n"),
    works: accesses.length === 1,
  };
}

const chain = (length: number, link: (index: number) => [string, string]): Tree =>
  Object.fromEntries(Array.from({ length }, (_, index) => link(index)));
const lines = (length: number, line: (index: number) => string) =>
  Array.from({ length }, (_, index) => line(index)).join("\n");

test.each([
  ["a header", "src/huge.h", LIMITS.fileBytes, /src\/huge.h is larger than the limit of 32 MiB/],
  ["an SVD", "svd/ZX32F411.svd", LIMITS.dataFileBytes, /svd\/ZX32F411.svd: is larger than the limit of 128 MiB/],
  [
    "a database",
    "compile_commands.json",
    LIMITS.dataFileBytes,
    /compile_commands.json: is larger than the limit of 128 MiB/,
  ],
])("%s past the size limit is named, and the rest works", async (_, file, limit, message) => {
  const opened = projectWith({ ...FIRMWARE, "src/huge.h": "", [file]: "", "src/main.c": `#include "huge.h"\n${MAIN}` });
  fs.truncateSync(opened.at(file), limit + 1);
  expect(await outcome(opened)).toEqual({ messages: expect.stringMatching(message), works: true });
});

test.each([
  [
    "a Makefile's expansion",
    { Makefile: `V0 = x\n${lines(60, (n) => `V${n + 1} = $(V${n})$(V${n})`)}\nCFLAGS = $(V60)` },
    /Makefile: .*limit of 16777216 characters/,
  ],
  ["a Makefile's nesting", { Makefile: `CFLAGS = ${"$(".repeat(100)}A${")".repeat(100)}` }, /Makefile: .*limit of 64/],
  [
    "a Makefile's includes",
    { Makefile: "include m/0", ...chain(1001, (n) => [`m/${n}`, `include m/${n + 1}`]) },
    /Makefile: .*limit of 1000 files/,
  ],
  [
    "CMake's expansion",
    { "CMakeLists.txt": `project(a)\nset(V x)\n${'set(V "${V}${V}")\n'.repeat(60)}` },
    /CMakeLists.txt: .*limit of 16777216/,
  ],
  ["a Makefile's word", { Makefile: `CFLAGS = -D${"x".repeat(12_000_000)}` }, /Makefile: .*limit/],
  ["a Kconfig's blocks", { Kconfig: "if A\n".repeat(100) }, /Kconfig: .*64 nested blocks/],
  ["JSON's nesting", { "reglens.json": "[".repeat(201) }, /reglens.json:1:1: .*limit of 200/],
  [
    "include depth",
    { "src/main.c": `#include "0.h"\n${MAIN}`, ...chain(300, (n) => [`src/${n}.h`, `#include "${n + 1}.h"\n`]) },
    /src\/\d+\.h:1:1: .*200/,
  ],
  [
    "macro expansion",
    {
      "src/main.c": `#define M0 1,\n${lines(40, (n) => `#define M${n + 1} M${n} M${n}`)}\nint a[] = { M40 };\n${MAIN}`,
    },
    /src\/main.c:42:.*M40.*limit of \d+/,
  ],
])("past the limit on %s, the file is named and the rest works", async (_, files, message) => {
  expect(await outcome(projectWith({ ...FIRMWARE, ...files }))).toEqual({
    messages: expect.stringMatching(message),
    works: true,
  });
});

test("past the limit on a workspace's entries, the report says so and the shallow files are still found", async () => {
  const opened = projectWith({ ...FIRMWARE, "a/b/c/many/x": "" });
  const list = fs.readdirSync;
  const many = Array.from({ length: LIMITS.workspaceEntries }, (_, index) => ({
    name: `${index}.o`,
    isFile: () => true,
    isSymbolicLink: () => false,
  }));
  const listings = vi
    .spyOn(fs, "readdirSync")
    .mockImplementation((folder, options) => (String(folder).endsWith("many") ? many : list(folder, options)));
  onTestFinished(() => listings.mockRestore());
  expect(await outcome(opened)).toEqual({
    messages: expect.stringContaining("limit of 300000 files and folders"),
    works: true,
  });
  expect(() => opened.project.sources([opened.root])).toThrow("limit of 300000");
});

test("cycles of symbolic links end, and a linked SDK is found", async () => {
  const sdk = projectWith(FIRMWARE);
  const opened = projectWith({ "src/main.c": `#include "loop.h"\n${MAIN}` });
  const links = {
    "src/up": "..",
    "src/loop.h": "loop.h",
    "src/ping": "pong",
    "src/pong": "ping",
    sdk: sdk.at("Drivers"),
    again: sdk.at("Drivers"),
  };
  for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, opened.at(link));
  fs.symlinkSync(opened.root, sdk.at("Drivers/back"));
  expect(opened.project.sources([opened.root])).toHaveLength(4);
  expect(await outcome(opened)).toEqual({ messages: expect.stringContaining("loop.h was not found"), works: true });
});

test("cycles of includes and macros end", async () => {
  const cycles = { "src/a.h": '#include "b.h"\n#define A B\n#define B A\nint A;\n', "src/b.h": '#include "a.h"\n' };
  expect((await outcome(projectWith({ ...FIRMWARE, ...cycles, "src/main.c": `#include "a.h"\n${MAIN}` }))).works).toBe(
    true,
  );
});

test("a project file's DTD entities are not expanded", () => {
  const project = `<!DOCTYPE Project [<!ENTITY own "EXPANDED"><!ENTITY other SYSTEM "other.txt">]>
    <Project><Target><TargetOption><Cads><VariousControls><Define>A=&own; B=&other;</Define></VariousControls></Cads></TargetOption></Target></Project>`;
  expect(projectWith({ "src/main.c": "", "a.uvprojx": project, "other.txt": "FETCHED" }).found().defines).toEqual([
    "A=&own;",
    "B=&other;",
  ]);
});
