import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE } from "../example";
import { folderWith, writeFiles } from "../project/folder";

const source = (statement: string) => `#include "demo405.h"\nvoid f(void) {\n  ${statement}\n}\n`;

test("the survey tells a fix that RegLens foresaw from one that it did not, in a bare repository", () => {
  const root = folderWith({
    ...EXAMPLE.headers,
    "chip.svd": EXAMPLE.svd,
    "old.c": source("USART1->CR1 |= USART_CR1_RE_Pos;"),
  });
  const git = (...words: string[]) =>
    String(
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...words], { cwd: root }),
    );
  const commit = (subject: string, statement: string) => {
    writeFiles(root, { "src/a.c": source(statement) });
    git("add", ".");
    git("commit", "-qm", subject);
    return git("rev-parse", "HEAD").trim();
  };
  git("init", "-q");
  commit("Start", "USART1->CR1 |= USART_CR1_UE_Pos;");
  const lines = [
    "# The fixes",
    commit("Change the bit", "USART1->CR1 |= USART_CR1_TE_Pos;"),
    `${commit("Use the mask", "USART1->CR1 |= USART_CR1_TE;")} src old.c # With a warning that stays.`,
    commit("Want another bit", "USART1->CR1 |= USART_CR1_UE;"),
    "absent",
  ];
  const scratch = folderWith({ "fixes.txt": lines.join("\r\n") });
  git("clone", "-q", "--bare", ".", path.join(scratch, "bare.git"));

  const words = [
    "fixes",
    path.join(scratch, "bare.git"),
    "--list",
    path.join(scratch, "fixes.txt"),
    "--svd",
    "chip.svd",
  ];
  const { status, stdout } = spawnSync(process.execPath, ["test/survey/run.mjs", ...words], { encoding: "utf8" });
  expect(stdout).toMatch(
    /^still warned .* Change the bit\n.*\n.*\ncaught .* Use the mask\n +before src\/a\.c:3: warning: .*\nmissed /,
  );
  expect(stdout).toContain("Of 4: 1 caught, 1 still warned, 0 only a note, 1 missed, 0 no accesses, 1 not run.");
  expect(status).toBe(2);
});
