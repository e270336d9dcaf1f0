import assert from "node:assert/strict";
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import { decoder, decoderShows } from "../harness/decoder";
import { fileUri, open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { addOddPeripherals, MARKUP } from "../harness/odd-peripherals";
import { test } from "../harness/suite";
import { chooseFromMenu, clipboardHolds, collapseAll, press, reveal, row } from "../harness/tree";
import { pick, workbench } from "../harness/workbench";

export const workspace = "examples";
export const prepare = addOddPeripherals;

/** That nothing happens cannot be waited for. A slow machine makes this test weaker, but never fails it. */
const REDRAW_WINDOW_MS = 3000;

test("the tree lists registers and fields with no session", async () => {
  await open("src/main.c");
  await reveal("USART1.CR2");
  await row(/^CR2, 0x40011010 · Control 2/);
  await row(/^STOP, \[13:12\] · Stop bits/);
});

test("an item's address is copied, and its place in the SVD opened", async () => {
  await chooseFromMenu(await row(/^CR2,/), "Copy Address");
  await clipboardHolds("0x40011010");
  await chooseFromMenu(await row(/^STOP,/), "Open Definition");
  await eventually(() => {
    const { document, selection } = vscode.window.activeTextEditor!;
    assert.match(document.getText().slice(document.offsetAt(selection.active)), /^(<field>\s*)?(<name>)?STOP</);
  });
});

test("a row's command that comes without its row says so", async () => {
  await vscode.commands.executeCommand("reglens.editValue");
  const message = (await workbench()).getByText("This needs a row of the Peripherals view");
  await message.first().waitFor({ state: "attached" });
  await vscode.commands.executeCommand("notifications.clearAll");
});

test("a pinned register stays at the top", async () => {
  await press(/^CR2,/, "Pin");
  await row(/^Pinned/);
  await row(/^USART1\.CR2,/);
});

test("a saved file that leaves the device as it was redraws no row, which would lose a click", async () => {
  const button = await (await row(/^CR2,/)).locator(".action-label").first().elementHandle();
  fs.appendFileSync(fileUri("include/uart.h").fsPath, "#define ADDED_LATER 1\n");
  await setTimeout(REDRAW_WINDOW_MS);
  assert.ok(await button!.evaluate((each) => each.isConnected));
});

test("search finds a register by its address", async () => {
  void vscode.commands.executeCommand("reglens.searchRegisters");
  await pick("0x40013C14", "EXTI.PR");
  await row(/^PR0,/);
});

test("the decoder takes a value from a log, named values and the keyboard", async () => {
  await vscode.commands.executeCommand("list.focusFirst");
  await press(/^USART1\.CR2,/, "Open Decoder");
  const page = await decoder();
  await page.getByLabel("Value", { exact: true }).fill("0000_4000");
  await page.getByRole("button", { name: "Bit 14, LINEN", pressed: true }).waitFor();
  await page.getByLabel("STOP", { exact: true }).selectOption({ label: "2: Two" });
  await decoderShows("0x00006000");
  await page.getByRole("button", { name: "Bit 0, ADD" }).focus();
  for (const key of ["ArrowLeft", "Space"]) await page.locator(":focus").press(key);
  await decoderShows("0x00006002");
});

test("the decoder refuses a value that does not fit", async () => {
  const page = await decoder();
  await page.getByLabel("Value", { exact: true }).fill("0x100000000");
  await page.getByRole("alert").getByText("does not fit in 32 bits").waitFor();
});

test("the decoder copies C in the header's names", async () => {
  await (await decoder()).getByRole("button", { name: "Copy as C" }).click();
  await clipboardHolds("USART1->CR2 = USART_CR2_LINEN | USART_CR2_STOP_TWO | (2U << USART_CR2_ADD_Pos);");
});

test("the register at the cursor is revealed, and a field copied as C", async () => {
  await collapseAll();
  await open("src/main.c", "TIM2->C$0R1 = ");
  await vscode.commands.executeCommand("reglens.revealRegister");
  await chooseFromMenu(await row(/^CKD,/), "Copy as C Expression");
  await clipboardHolds("((TIM2->CR1 & TIM_CR1_CKD) >> TIM_CR1_CKD_Pos)");
});

test("the decoder opens on the number under the cursor, or at the place that a hover's link gives", async () => {
  await open("src/main.c", "TIM2->CR1 = 0x01$080");
  await vscode.commands.executeCommand("reglens.openDecoder");
  await decoderShows("0x00000180");
  const { document, selection } = await open("src/main.c", "83$099");
  const link = { uri: document.uri.toString(), offset: document.offsetAt(selection.active) };
  await open("src/uart.c");
  await vscode.commands.executeCommand("reglens.openDecoder", link);
  await decoderShows("0x000020CF");
});

test("markup in a description stays text in the search, the tree, its tooltip and the decoder", async () => {
  const page = await workbench();
  const showsText = async (selector: string) => {
    const shown = page.locator(selector, { hasText: "<b>bold</b>" }).first();
    assert.ok((await shown.textContent())!.replaceAll("\u200B", "").includes(MARKUP), selector);
    assert.equal(await shown.locator("img, b, a[data-href], .codicon-bug").count(), 0, selector);
  };
  void vscode.commands.executeCommand("reglens.searchRegisters");
  await page.locator(".quick-input-box input").fill("UNMAPPED.ID.KIND");
  await showsText(".quick-input-list .monaco-list-row");
  await pick("UNMAPPED.ID.KIND");
  await showsText(".part.sidebar .monaco-list-row");
  await (await row(/^KIND,/)).getByText("KIND").hover();
  await showsText(".monaco-hover");

  await press(/^ID,/, "Open Decoder");
  const panel = await decoder();
  await panel.locator(".meaning").getByText(MARKUP).waitFor();
  assert.equal(await panel.locator(".description").textContent(), MARKUP);
  assert.equal(await panel.locator("img, b, a").count(), 0);
});

test("the decoder's policy allows only its own script and style", async () => {
  const policy = await (await decoder()).locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.match(policy!, /^default-src 'none';.* script-src 'nonce-[\w-]+'$/);
  assert.doesNotMatch(policy!, /unsafe/);
});

test("a second device appears beside the first when the configuration names it", async () => {
  const first = fs.readFileSync(fileUri("demo405.svd").fsPath, "utf8");
  fs.writeFileSync(fileUri("radio.svd").fsPath, first.replace("DEMO405", "RADIO"));
  fs.writeFileSync(fileUri("reglens.json").fsPath, JSON.stringify({ svd: ["demo405.svd", "radio.svd"] }));
  await row(/^DEMO405,/);
  await row(/^RADIO,/);
});
