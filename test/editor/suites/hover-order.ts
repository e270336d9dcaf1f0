import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { TUTORIAL } from "../../server/meanings/chips";
import { hoverText, open, positionOf } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { showHover, webview, workbench } from "../harness/workbench";

export function prepare(folder: string) {
  for (const [name, text] of Object.entries(TUTORIAL)) fs.writeFileSync(path.join(folder, name), text);
  fs.appendFileSync(path.join(folder, "main.c"), "\nvoid more(void) {\n  SPI1->CR1 |= 3 << 3;\n}\n");
}

const OTHER = "Another extension's hover";
const PLACES = [
  ["GPIOD->$0MODER |=", "PD13–PD15 become outputs"],
  ["TIM4->$0CCMR1", "PWM mode 1"],
  ["CCMR1 $0= 6", "PWM mode 1"],
  ["ISER[0] = $01", "Enables the TIM4 interrupt"],
  ["$00x56", "PD12 switches"],
] as const;

test("ours is first, above a provider that registers later", async () => {
  await eventually(async () => assert.match(await hoverText("main.c", PLACES[0][0]), /PD12/));
  const { document } = await open("main.c");
  // As clangd does, once its server has started.
  vscode.languages.registerHoverProvider([{ scheme: "file", language: "c" }], {
    provideHover: () => new vscode.Hover(`${OTHER}\n\n${"with many lines\n\n".repeat(12)}`),
  });
  vscode.languages.createDiagnosticCollection("other").set(document.uri, []);
  await eventually(async () => {
    const text = await (await showHover("main.c", PLACES[0][0], OTHER)).innerText();
    assert.match(text.trim(), /^PD12 switches/);
  });
});

test("each hover has our part once, however it falls between registrations", async () => {
  const { document } = await open("main.c");
  for (let i = 0; i < 100; i++) {
    const position = positionOf(document, PLACES[i % 2]![0]);
    const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
      "vscode.executeHoverProvider",
      document.uri,
      position,
    );
    const ours = hovers.filter(({ contents }) =>
      contents.some((each) => (each as vscode.MarkdownString).value.includes("Decoder")),
    );
    assert.equal(ours.length, 1);
  }
});

for (const [place, sentence] of PLACES) {
  test(`at ${place} the sentence, the fields and the register are inside the box`, async () => {
    const hover = await showHover("main.c", place, sentence);
    assert.ok((await hover.innerText()).trim().split("\n")[0]!.includes(sentence));
    const box = (await hover.boundingBox())!;
    assert.ok(box.height <= 260, `the box is ${box.height} pixels high`);
    for (const part of [hover.locator("table"), hover.getByRole("link", { name: "Decoder" })]) {
      const { y, height } = (await part.first().boundingBox())!;
      assert.ok(box.y <= y && y + height <= box.y + box.height, `${part} is outside the box`);
    }
  });
}

test("a finding of severity info does not come above the answer", async () => {
  const { document } = await open("main.c");
  await eventually(() => {
    const [info] = vscode.languages
      .getDiagnostics(document.uri)
      .filter(({ code }) => /not-cleared/.test(JSON.stringify(code)));
    assert.equal(document.getText(info!.range), ";");
  });
  assert.match((await (await showHover("main.c", "SPI1->$0CR1", "÷16")).innerText()).trim(), /^Sets the baud rate/);
});

test("the hover's link opens the Decoder on the number", async () => {
  const hover = await showHover("main.c", "CCMR1 $0= 6", "PWM mode 1");
  await hover.getByRole("link", { name: "Decoder" }).click();
  const page = webview(await workbench());
  await page.getByText("TIM4.CCMR1").first().waitFor();
  await eventually(async () => assert.match(await page.locator("input").first().inputValue(), /^(0x0*68|104)$/i));
});
