import fs from "node:fs";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { Project } from "../../server/project/project";
import { deviceHeader, MAIN, projectWith, svd } from "./firmware";
import { writeFiles } from "./folder";
import { BY_HAND, COMMON, TOOLS } from "./tools";

test("a source is one object until its text changes, and the editor's text comes first", () => {
  const { project, at } = projectWith({ "a.c": "disk" });
  const file = at("a.c");
  const first = project.read(file);
  project.setDocument(file, "disk");
  expect(project.read(file)).toBe(first);
  project.setDocument(file, "unsaved");
  expect(project.read(file).text).toBe("unsaved");
  project.closeDocument(file);
  expect(project.read(file).text).toBe("disk");
  expect(() => project.read(at("absent.c"))).toThrow(/absent\.c: no such file/);
});

test.each([{}, TOOLS.Keil, { "reglens.json": JSON.stringify(BY_HAND) }])(
  "flags, devices and hints are shared and outlive edits (%#)",
  (files) => {
    const { project, at } = projectWith({ ...COMMON, "ZX32F411RE.ld": "", "src/other.c": MAIN, ...files });
    const before = project.setup(at("src/main.c"));
    project.setDocument(at("src/main.c"), `${MAIN}int more;\n`);
    for (const after of [project.setup(at("src/main.c")), project.setup(at("src/other.c"))]) {
      for (const key of ["flags", "devices", "hints"] as const) expect(after[key]).toBe(before[key]);
    }
  },
);

test("with complete configuration the workspace is not searched", () => {
  const { found, include, relative } = projectWith({
    ...COMMON,
    "other/deep/x.c": "",
    "reglens.json": JSON.stringify(BY_HAND),
  });
  const listings = vi.spyOn(fs, "readdirSync");
  onTestFinished(() => listings.mockRestore());
  found();
  include("zx32f4xx.h");
  include("stdio.h", { angled: true });
  expect(
    listings.mock.calls
      .map(([folder]) => relative(String(folder)))
      .filter((folder) => !folder.startsWith(".."))
      .sort(),
  ).toEqual(["Drivers/Include", "src", "svd"]);
});

test("listeners hear of changes to what was read, and of no others", () => {
  const { project, at, root } = projectWith({ "a.c": "one", "b.c": "" });
  const changes = [];
  project.onChange((change) => changes.push(change));
  project.read(at("a.c"));
  project.refresh();
  writeFiles(root, { "a.c": "three", "b.c": "unread" });
  project.refresh();
  expect(changes).toEqual([{ kind: "disk", paths: [at("a.c")] }]);
});

test("sources are sorted, each once, without hidden folders", () => {
  const { project, at, root, relative } = projectWith({ "b.c": "", "a/x.hpp": "", "a/y.txt": "", ".git/z.c": "" });
  expect(project.sources([root, at("b.c")]).map(relative)).toEqual(["a/x.hpp", "b.c"]);
  expect(() => project.sources([at("absent")])).toThrow(/absent: no such file or folder/);
});

test.each(["reported", "noticed"])("after any changes on disk, %s, the result is that of a fresh start", (how) => {
  const versions = {
    Makefile: ["CFLAGS = -DZX32F407xx", "CFLAGS = -DZX32F411xE -Inew/inc"],
    "reglens.json": ["{}", '{"svd": "chip.svd"}', '{"define": ["ZX32F411xE"]}', "{"],
    ".vscode/launch.json": ['{"configurations": [{"device": "ZX32F411RE"}]}'],
    "build/compile_commands.json": ['[{"directory": "..", "file": "src/main.c", "command": "cc -DCOMPILED"}]'],
    "chip.svd": [svd("ZX32F411"), svd("OTHER1"), "<dev"],
    "svd/ZX32F407.svd": [svd("ZX32F407")],
    "new/inc/zx32f4xx.h": [deviceHeader("ZX32F407")],
    "Drivers/Include/zx32f407xx.h": [deviceHeader("ZX32F407")],
    "src/main.c": [MAIN, `#define ZX32F411xE\n${MAIN}`],
  };
  const change = fc.constantFrom(
    ...Object.entries(versions).flatMap(([name, texts]) => [...texts, undefined].map((text) => ({ name, text }))),
  );
  const { project, root, at } = projectWith(COMMON);
  const view = (of: Project) => {
    const from = at("src/main.c");
    const { flags, devices } = of.setup(from);
    return [
      flags.defines,
      devices.map(({ name }) => name),
      flags.findInclude({ name: "zx32f4xx.h", from, angled: false, next: false }),
    ];
  };
  fc.assert(
    fc.property(change, ({ name, text }) => {
      view(project);
      if (text === undefined) fs.rmSync(at(name), { force: true });
      else writeFiles(root, { [name]: text });
      if (how === "reported") project.diskChanged([at(name)]);
      else project.refresh();
      expect(view(project)).toEqual(view(new Project([{ path: root }])));
    }),
    { numRuns: 300, endOnFailure: true },
  );
});

test("in the home folder, a project that is marked as one is searched alone", () => {
  const { found, root } = projectWith({
    "app/.gitignore": "",
    "app/src/main.c": "",
    "loose/main.c": "",
    "chip.svd": svd("CHIP"),
  });
  for (const name of ["HOME", "USERPROFILE"]) vi.stubEnv(name, root);
  expect([found("app/src/main.c").devices, found("loose/main.c").devices]).toEqual([[], ["CHIP"]]);
});
