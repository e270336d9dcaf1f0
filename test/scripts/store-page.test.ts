import fs from "node:fs";
import { expect, test } from "vitest";
import { storePage } from "../../scripts/store-page.mjs";

const README = fs.readFileSync("README.md", "utf8");

test.each([true, false])("a marketplace's visitor is told how to start, not how to build (repository: %s)", (has) => {
  const page = storePage(README, has);
  expect(page).toContain("Open your project");
  expect(page).not.toMatch(/npm |<!--/);
});

test("without a repository, nothing is linked that a marketplace cannot reach", () => {
  const page = storePage(README, false);
  expect(page).not.toMatch(/\]\((?!https:|#)|<img|<picture/);
  expect(page).toContain("Rules (`docs/rules.md`)");
});
