import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { builtCli } from "../lsp/built-cli";
import { folderWith } from "../project/folder";

const SHARED = path.resolve(process.env.SHARED ?? path.join(import.meta.dirname, "../../../shared"));
const files = fs.readdirSync(path.join(SHARED, "svd")).filter((name) => /\.(svd|xml)$/.test(name));
const rows = fs
  .readFileSync(path.join(SHARED, "suites/hazards.tsv"), "utf8")
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split("\t"));

/** Built-in hints go by the device's name, so under another name only the general rules are left. */
function listing(file: string, isRenamed: boolean) {
  const text = fs.readFileSync(path.join(SHARED, "svd", file), "utf8");
  const folder = folderWith({ "chip.svd": isRenamed ? text.replace(/<name>[^<]*/, "<name>UNKNOWN") : text });
  const options = { cwd: folder, encoding: "utf8", maxBuffer: Infinity } as const;
  const { stdout } = spawnSync(process.execPath, [builtCli(), "svd", "chip.svd", "--format", "json"], options);
  const { device, registers } = JSON.parse(stdout);
  expect(device === "UNKNOWN").toBe(isRenamed);
  return registers;
}

function verdictOn(registers, name: string): string | undefined {
  const register = registers.find((each) => each.path === name);
  if (register) return register.readUnasked ? "read" : "not-read";
  const [, owner, last] = /(.*)\.(.*)/.exec(name)!;
  const field = registers.find((each) => each.path === owner)?.fields.find((each) => each.name === last);
  return field && (field.onWrite ? "not-written-back" : "written-back");
}

test("every sample is of a file that is tested", () => {
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter(([file]) => !files.includes(file!))).toEqual([]);
});

describe.each(files)("%s", (file) => {
  const samples = rows.filter((row) => row[0] === file);

  test.each(samples.length > 0 ? [false, true] : [false])(
    "samples hold and nine registers in ten are read (renamed: %s)",
    (isRenamed) => {
      const registers = listing(file, isRenamed);
      expect(samples.map(([, name]) => [file, name, verdictOn(registers, name!)])).toEqual(samples);
      const isReadable = ({ access }) => access.startsWith("read");
      const readable = registers.filter(
        (each) => isReadable(each) && (each.fields.length === 0 || each.fields.some(isReadable)),
      );
      expect(readable.filter((each) => each.readUnasked).length / readable.length).toBeGreaterThanOrEqual(0.9);
    },
  );
});
