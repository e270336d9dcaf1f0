import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { fileUri, open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";

export const workspace = "examples";

export function prepare(folder: string) {
  fs.writeFileSync(
    path.join(folder, "src/closed.c"),
    '#include "demo405.h"\nvoid f(void) { EXTI->PR |= EXTI_PR_PR0; }\n',
  );
}

const diagnostics = (file: string) =>
  vscode.languages.getDiagnostics(fileUri(file)).filter(({ source }) => source === "RegLens");
const codeOf = ({ code }: vscode.Diagnostic) => code as { value: string; target: vscode.Uri };

test("a mistake draws a warning as it is typed, and its fix removes it", async () => {
  const editor = await open("src/main.c", "TIM2->CR1 |= TIM_CR1_CEN$0");
  await editor.edit((edit) => edit.insert(editor.selection.active, "_Pos"));
  const warning = await eventually(() => diagnostics("src/main.c")[0] ?? assert.fail("no warning yet"));
  assert.equal(codeOf(warning).value, "position-as-mask");
  assert.equal(warning.severity, vscode.DiagnosticSeverity.Warning);
  assert.match(fs.readFileSync(codeOf(warning).target.fsPath, "utf8"), /^### position-as-mask$/m);

  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    editor.document.uri,
    warning.range,
    "quickfix",
  );
  assert.deepEqual(
    actions.map(({ title }) => title),
    ["Use TIM_CR1_CEN", "Ignore position-as-mask on this line"],
  );
  await vscode.workspace.applyEdit(actions[0]!.edit!);
  assert.equal(editor.document.lineAt(warning.range.start.line).text.trim(), "TIM2->CR1 |= TIM_CR1_CEN;");
  await eventually(() => assert.deepEqual(diagnostics("src/main.c"), []));
});

test("Check Workspace reports in files that are not open", async () => {
  await vscode.commands.executeCommand("reglens.checkWorkspace");
  await eventually(() =>
    assert.deepEqual(
      diagnostics("src/closed.c").map((each) => codeOf(each).value),
      ["flag-clobber"],
    ),
  );
});
