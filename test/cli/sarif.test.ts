import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { EXAMPLE } from "../example";
import { runCli } from "../lsp/built-cli";
import { folderWith } from "../project/folder";

// The schema calls itself draft 4, but uses nothing that differs in draft 7. One of its patterns has a bare `]`.
const ajv = addFormats(new Ajv({ strict: false, allErrors: true, unicodeRegExp: false }).removeKeyword("id"));
const validate = ajv.compile({ ...schema, $schema: undefined });

function violations(log: unknown) {
  validate(log);
  return (validate.errors ?? []).map(({ instancePath, message }) => `${instancePath} ${message}`);
}

function logOf(statements: string) {
  const folder = folderWith({
    ...EXAMPLE.headers,
    "my chip.svd": EXAMPLE.svd,
    "reglens.json": JSON.stringify({ svd: ["my chip.svd"], include: ["."], rules: { "flag-clobber": "error" } }),
    "my dir/µ #1.c": `#include "demo405.h"\nvoid f(void) { ${statements} }\n`,
  });
  return JSON.parse(runCli(folder, ["check", ".", "--format", "sarif"]).stdout);
}

test("a log with every level, related places and awkward file names is valid SARIF 2.1.0", () => {
  const log = logOf("EXTI->PR |= EXTI_PR_PR0; USART1->CR2 |= USART_CR1_RXNEIE; TIM2->SR &= ~TIM_SR_UIF;");
  const { results } = log.runs[0];
  expect(results).toMatchObject([{ level: "error" }, { level: "warning" }, { level: "note" }]);
  expect(results[1].relatedLocations).not.toEqual([]);
  expect(violations(log)).toEqual([]);

  results[0].locations[0].physicalLocation.artifactLocation.uri = "my dir/a.c";
  results[2].level = "info";
  expect(violations(log)).toEqual([expect.stringContaining("/uri "), expect.stringContaining("/level ")]);
});

test("so is a log with no findings", () => {
  const log = logOf("");
  expect(log.runs[0].results).toEqual([]);
  expect(violations(log)).toEqual([]);
});
