import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../../lsp/built-cli";
import { folderWith } from "../../project/folder";

/** QEMU's netduinoplus2 has no clock controller: its registers there read as 0. */
const NOT_EMULATED = /^RCC\./;

test("the example's state after set-up is what QEMU shows at that line", { timeout: 120_000 }, () => {
  const root = folderWith({});
  fs.cpSync(path.join(import.meta.dirname, "../../../examples"), root, {
    recursive: true,
    filter: (file) => path.basename(file) !== "build",
  });
  execFileSync("make", { cwd: root });
  const { at, registers, unknowns } = JSON.parse(runCli(root, ["state", "--format", "json"]).stdout);
  const compared: { path: string; address: string; value: string; known: string }[] = registers.filter(
    (each: { path: string }) => !NOT_EMULATED.test(each.path),
  );
  const qemu =
    "qemu-system-arm -M netduinoplus2 -display none -serial null -monitor none -S -gdb stdio -kernel build/firmware.elf";
  const reads = compared.map(
    ({ path, address, known }) => `printf "${path} = %u\\n", *(unsigned *)${address} & ${known}`,
  );
  const commands = [`target remote | exec ${qemu}`, `break ${at.file}:${at.line}`, "continue", ...reads, "kill"];
  const output = execFileSync(
    "gdb-multiarch",
    ["-batch", "-nx", ...commands.flatMap((each) => ["-ex", each]), "build/firmware.elf"],
    { cwd: root, encoding: "utf8", stdio: "pipe" },
  );

  expect(unknowns).toEqual([]);
  expect(compared.filter(({ known }) => known === "0xFFFFFFFF").length).toBeGreaterThan(6);
  expect(output.match(/^\S+ = \d+$/gm)).toEqual(compared.map(({ path, value }) => `${path} = ${Number(value)}`));
});
