import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../../lsp/built-cli";
import { folderWith } from "../../project/folder";
import { field, peripheral, register, svd } from "../generate/svd";

const CHIP = svd(peripheral("P", 0x4000, register("SR", 0, "", field("DONE", 0))));
const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), "utf8");

test("takes the SVD and hints from reglens.json, and gives the same bytes in any folder", () => {
  const files = { "chip.svd": CHIP, "reglens.json": '{ "svd": ["chip.svd"], "hints": { "P.SR": "one-to-clear" } }' };
  const [one, other] = [folderWith(files), folderWith(files)];
  expect(runCli(one, ["generate", "--output", "inc/chip.h"]).status).toBe(0);
  expect(read(one, "inc/chip.h")).toContain("(write 1 to clear)");
  expect(runCli(other, ["generate"]).stdout).toBe(read(one, "inc/chip.h"));
});

test.each([
  [["--svd", "chip.svd", "--peripheral", "Q"], "has no peripheral Q"],
  [["--svd", "chip.svd", "--style", "fancy"], "masks, bitfields, both"],
  [["--svd", "missing.svd"], "missing.svd"],
  [["--svd", "old.h"], "old.h"],
  [["--svd", "chip.svd", "--output", "chip.svd"], "is the SVD itself"],
])("%j fails and loses nothing", (args, message) => {
  const root = folderWith({ "chip.svd": CHIP, "old.h": "old" });
  const { status, stderr } = runCli(root, ["generate", "--output", "old.h", ...args]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
  expect([read(root, "old.h"), read(root, "chip.svd")]).toEqual(["old", CHIP]);
});

test("says how to name an SVD when there is none", () => {
  expect(runCli(folderWith({}), ["generate"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--svd") });
});
