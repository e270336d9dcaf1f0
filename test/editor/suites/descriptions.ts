import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { FIRMWARE } from "../../project/descriptions/firmware";
import { startMirror, STM32_DATA, under } from "../../project/descriptions/mirror";
import { atdfOf } from "../../svd/atdf";
import { repositoryWith } from "../../svd/stm32-data";
import { fileUri, hoverText, open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { row, rows } from "../harness/tree";
import { pick, workbench } from "../harness/workbench";

const LOG = "../requests.txt";
const STALLING = "STM32Z977VG";
const FILES = {
  ...FIRMWARE,
  "unnamed/reglens.json": "{}\n",
  "unnamed/main.c": "#define WDTCSR (*(volatile unsigned char *)0x60)\nvoid stop(void) { WDTCSR = 0xC0; }\n",
};

/** The mirror lives in the runner, whose environment VS Code inherits. */
export async function prepare(folder: string) {
  for (const [name, text] of Object.entries({ ...FILES, [LOG]: "" })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  const site = {
    ...under(STM32_DATA, repositoryWith("STM32Z901VG")),
    [`${STM32_DATA}/data/chips/${STALLING}.json`]: (response) => response.writeHead(200).write("{"),
    "api.github.com/repos/Rahix/avr-device/git/trees/main?recursive=1": '{"tree":[{"path":"vendor/atmega999.atdf"}]}',
    "raw.githubusercontent.com/Rahix/avr-device/main/vendor/atmega999.atdf": atdfOf("ATmega999"),
  };
  const mirror = await startMirror(site, (address) => fs.appendFileSync(path.join(folder, LOG), `${address}\n`));
  mirror.server.unref();
  Object.assign(process.env, { REGLENS_MIRROR: mirror.url, no_proxy: "127.0.0.1" });
}

const requests = () => fs.readFileSync(fileUri(LOG).fsPath, "utf8");
const statusItem = async (text: string) =>
  (await workbench()).locator('.statusbar-item[id*="reglens.device"]', { hasText: text });
const notification = async (text: RegExp) => (await workbench()).locator(".notification-toast", { hasText: text });

test("a project with only a header is offered its description, and nothing is requested", async () => {
  await open("main.c");
  await (await statusItem("Get STM32Z901")).waitFor();
  await vscode.commands.executeCommand("reglens.peripherals.focus");
  await row(/^Get .*STM32Z901.*stm32-data · about 1 MB · MIT or Apache-2\.0/);
  assert.equal(requests(), "");
});

test("accepting it names the pin's function in the hint, and fills the tree", async () => {
  await (await statusItem("Get STM32Z901")).click();
  await pick("", /Get STM32Z901.*stm32-data · about 1 MB · MIT or Apache-2\.0/);
  await (await statusItem("STM32Z901VG")).waitFor();
  await (await workbench()).locator(".view-line", { hasText: /PA2\sUSART2_TX/ }).waitFor();
  await row(/^USART2/);
  await (await rows(/^Get /)).waitFor({ state: "hidden" });
  assert.match(await hoverText("main.c", "GPIOA->$0AFR"), /https:\/\/www\.st\.com\/.*invented\.pdf/);
});

test("the download of a typed part shows its progress and can be cancelled, and a failure says what to do", async () => {
  // The status bar's tooltip would cover the notification.
  await (await workbench()).locator(".view-lines").click();
  const getting = vscode.commands.executeCommand("reglens.getDescription");
  await pick(STALLING, `Get ${STALLING}`);
  const progress = await notification(/Getting the description of STM32Z977VG.*0\.0 MB/);
  await progress.getByRole("button", { name: "Cancel" }).click();
  await getting;
  await vscode.commands.executeCommand("reglens.getDescription", "STM32Z909VG");
  await (await notification(/No description of STM32Z909VG.*To get it by hand/)).waitFor();
  assert.equal(await (await notification(/STM32Z977VG|Cancelled/)).count(), 0);
  await vscode.commands.executeCommand("notifications.clearAll");
});

test("a part that nothing names is picked from the lists, and goes into reglens.json", async () => {
  await open("unnamed/main.c");
  void vscode.commands.executeCommand("reglens.getDescription");
  await pick("", "Search the lists of parts");
  await (await workbench()).locator(".quick-input-widget", { hasText: "atmega999" }).waitFor();
  await pick("mega9", "atmega999");
  await eventually(() =>
    assert.match(fs.readFileSync(fileUri("unnamed/reglens.json").fsPath, "utf8"), /"device": "atmega999"/),
  );
  await eventually(async () => assert.match(await hoverText("unnamed/main.c", "{ $0WDTCSR"), /Both/));
});
