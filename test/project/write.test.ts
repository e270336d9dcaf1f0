import fs from "node:fs";
import { expect, test } from "vitest";
import { projectWith } from "./firmware";

test("a rewrite keeps the mode, a link and the file's line ends, and leaves nothing behind", () => {
  const { project, at, root } = projectWith({ "real.c": "a;\r\nb;\r\n" });
  fs.chmodSync(at("real.c"), 0o750);
  const { mode } = fs.statSync(at("real.c"));
  fs.symlinkSync("real.c", at("link.c"));
  project.rewrite(at("link.c"), [{ start: 4, end: 4, text: "new;\n" }]);
  expect(fs.readFileSync(at("real.c"), "utf8")).toBe("a;\r\nnew;\r\nb;\r\n");
  expect(project.read(at("link.c")).text).toContain("new;");
  expect([fs.statSync(at("real.c")).mode, fs.lstatSync(at("link.c")).isSymbolicLink()]).toEqual([mode, true]);
  expect(fs.readdirSync(root).sort()).toEqual(["link.c", "real.c"]);
});

test("a file that has changed since it was read is left alone", () => {
  const { project, at } = projectWith({ "a.c": "old" });
  project.read(at("a.c"));
  fs.writeFileSync(at("a.c"), "newer");
  expect(() => project.rewrite(at("a.c"), [{ start: 0, end: 1, text: "" }])).toThrow(/a\.c: has changed/);
  expect(fs.readFileSync(at("a.c"), "utf8")).toBe("newer");
});

test("overlapping edits are refused", () => {
  const { project, at } = projectWith({ "a.c": "abcdef" });
  const edits = [
    { start: 0, end: 3, text: "" },
    { start: 2, end: 4, text: "" },
  ];
  expect(() => project.rewrite(at("a.c"), edits)).toThrow("overlap");
  expect(fs.readFileSync(at("a.c"), "utf8")).toBe("abcdef");
});

test("a new file gets its folders, and a folder is not replaced", () => {
  const { project, at } = projectWith({});
  project.write(at("out/chip.h"), "text");
  expect(project.read(at("out/chip.h")).text).toBe("text");
  expect(() => project.write(at("out"), "text")).toThrow(/out: is a folder/);
});
