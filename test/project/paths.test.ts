import path from "node:path";
import { expect, test } from "vitest";
import { canonical, isInside, portableRelative, resolveWritten } from "../../server/project/paths";

const { win32, posix } = path;

test("a drive letter has one spelling", () => {
  expect(canonical("c:/Work/app/../main.c", win32)).toBe("C:\\Work\\main.c");
});

test.each([
  ["..\\Inc", "C:\\Work\\Inc"],
  ["../Inc/", "C:\\Work\\Inc"],
  ["d:/sdk", "D:\\sdk"],
  ["\\\\server\\share\\sdk", "\\\\server\\share\\sdk"],
])("on Windows, %s in a project file is %s", (written, resolved) => {
  expect(resolveWritten("c:\\Work\\keil", written, win32)).toBe(resolved);
});

test("elsewhere, backslashes separate folders too", () => {
  expect(resolveWritten("/project/keil", "..\\Inc", posix)).toBe("/project/Inc");
});

test("what lies inside a folder", () => {
  const inside = (file: string) => isInside("C:\\Work", file, win32);
  expect(["c:\\work\\a.c", "C:\\Work\\..a", "C:\\Workshop\\a.c", "D:\\Work\\a.c"].map(inside)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(portableRelative("C:\\Work", "C:\\Work\\src\\a.c", win32)).toBe("src/a.c");
});
