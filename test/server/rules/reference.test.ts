import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { PROGRAM_RULES } from "../../../server/rules/program/table";
import { RULES } from "../../../server/rules/table";
import { inFunction } from "../../example";
import { rulesFiring } from "./findings";

const page = fs.readFileSync(new URL("../../../docs/rules.md", import.meta.url), "utf8");
const sections = new Map(
  page
    .split(/^### /m)
    .slice(1)
    .map((section) => [section.split("\n", 1)[0], section]),
);

test("docs/rules.md has a section for each rule, and no other", () => {
  expect([...sections.keys()].sort()).toEqual(RULES.map(({ name }) => name).sort());
});

// test/server/program/rules.test.ts runs the examples of the others.
describe.each(RULES.filter((rule) => !PROGRAM_RULES.some((each) => each === rule)))(
  "$name",
  ({ name, severity, access }) => {
    const section = sections.get(name) ?? "";
    const firing = (label: string) => {
      const code = new RegExp(`// ${label}\n([^]*?)\`\`\``).exec(section)![1]!;
      return rulesFiring(access ? inFunction(code) : inFunction("", code));
    };

    test("has its severity", () => expect(section.toLowerCase()).toContain(`**${severity}.**`));
    test("fires on the wrong example, alone", () => expect(firing("Wrong")).toEqual([name]));
    test("nothing fires on the right one", () => expect(firing("Right")).toEqual([]));
  },
);
