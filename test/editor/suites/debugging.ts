import assert from "node:assert/strict";
import fs from "node:fs";
import * as vscode from "vscode";
import {
  allowWrites,
  assertNothingGuardedWasRead,
  breakAt,
  buildFirmware,
  debugUntil,
  GUARDED,
  poke,
  requests,
  saveSnapshotOfAll,
  stepOver,
  stoppedAt,
  timesRead,
} from "../harness/board";
import { decoder, decoderShows } from "../harness/decoder";
import { fileUri, open } from "../harness/editor";
import { eventually } from "../harness/eventually";
import { addOddPeripherals } from "../harness/odd-peripherals";
import { test } from "../harness/suite";
import { chooseFromMenu, collapseAll, press, reveal, row, rows } from "../harness/tree";
import { inlineTexts, pick, pointAt, workbench } from "../harness/workbench";

export const workspace = "examples";

export function prepare(folder: string): void {
  addOddPeripherals(folder);
  buildFirmware(folder);
}

const ENABLE = "handle->Instance->CR1 |= USART_CR1_UE";
/** Besides what is on show: ICSR, which tells of a fault, and the clock gates. */
const isAside = (address: number) => address === 0xe000ed04 || address >>> 8 === 0x400238;

function sizeAt(address: number): number {
  const isPriorityByte =
    (address >= 0xe000e400 && address < 0xe000e4f0) || (address >= 0xe000ed18 && address < 0xe000ed24);
  const isOverlayGuard = address === 0x40011018;
  return isPriorityByte ? 1 : isOverlayGuard ? 2 : 4;
}

const reads = () =>
  requests
    .filter(({ command }) => command === "readMemory")
    .map(({ arguments: { memoryReference, ...rest } }) => ({ address: Number(memoryReference), ...rest }));

test("at a breakpoint the tree shows the firmware's values, having read only what is visible", async () => {
  await debugUntil("src/uart.c", ENABLE);
  await reveal("USART1.CR1");
  await row(/^CR1 = 0x0000140C/);
  await row(/^M = 1 \(Bits9\)/);
  await row(/^BRR = 0x000002D9/);
  await row(/^DR, not read: reading has a side effect/);
  assert.deepEqual(
    new Set(reads().flatMap(({ address }) => (isAside(address) ? [] : address >>> 8))),
    new Set([0x400110]),
  );
});

test("the hover decodes a register behind a handle, and a local copy", async () => {
  await pointAt("src/uart.c", "Instance->C$0R1 |= ", /USART1\.CR1 = 0x0000140C.*Bits9/s);
  await pointAt("src/uart.c", "CR1 = con$0trol", /control, as .*CR1 = 0x0000140C/);
});

test("other expressions keep the debugger's own hover", async () => {
  await pointAt("src/uart.c", "/ handle->ba$0ud;", /115200/, ".debug-hover-widget");
});

test("a register's value stands once in the function, with the field that its line touches", () =>
  eventually(async () =>
    assert.deepEqual(
      (await inlineTexts()).filter((text) => text.includes("CR1")),
      ["USART1.CR1 = 0x0000140C UE=0"],
    ),
  ));

test("the decoder shows the live value", async () => {
  await press(/^CR1 =/, "Open Decoder");
  await decoderShows("0x0000140C");
  await (await decoder()).getByRole("status").getByText("live").waitFor();
});

test("a step marks what changed, and does not read what has been collapsed", async () => {
  await reveal("EXTI");
  await row(/^IMR = /);
  await row(/^PR = /);
  await (await row(/^EXTI,/)).click();
  await (await rows(/^IMR/)).waitFor({ state: "detached" });
  await reveal("USART1.CR1");
  const before = reads().length;
  await stepOver();
  await (await row(/^CR1 = 0x0000340C, was 0x0000140C/)).locator(".highlight").waitFor();
  await row(/^UE = 1 \(Enabled\), was 0 \(Disabled\)/);
  assert.equal(await (await row(/^M = 1/)).locator(".highlight").count(), 0);
  await decoderShows("0x0000340C");
  assert.deepEqual(
    reads()
      .slice(before)
      .filter(({ address }) => address >>> 8 !== 0x400110 && !isAside(address)),
    [],
  );
});

test("a write that the target drops is reported", async () => {
  await press(/^PS = 0/, "Edit Value…");
  await pick("Odd");
  const warning = (await workbench()).getByText("Wrote 0x0000360C to USART1.CR1; it reads 0x0000340C");
  await warning.first().waitFor({ state: "attached" });
  await vscode.commands.executeCommand("notifications.clearAll");
});

test("a field is edited by its named values, and reads back", async () => {
  await allowWrites(true);
  await press(/^PS = 0/, "Edit Value…");
  await pick("Odd");
  await row(/^PS = 1 \(Odd\)/);
  await row(/^CR1 = 0x0000360C/);
});

test("the decoder writes on request", async () => {
  await decoderShows("0x0000360C");
  await (await decoder()).getByRole("button", { name: "Bit 9, PS" }).click();
  await (await decoder()).getByRole("button", { name: "Write 0x0000340C" }).click();
  await row(/^PS = 0 \(Even\)/);
  await allowWrites(false);
});

test("an unmapped address shows as failed, and another name for a sensitive one as not read", async () => {
  await collapseAll();
  await reveal("UNMAPPED");
  await row(/^ID, read failed/);
  await row(/^SECOND, not read: a read of ID failed/);
  await reveal("OVERLAY");
  await row(/^PEEK, not read: shares its address with USART1\.DR/);
  await row(/^GUARD = 0x0000\b/);
});

test("a variable is decoded as the register that it copies", async () => {
  await vscode.commands.executeCommand("workbench.debug.action.focusVariablesView");
  const scope = await row(/Local/);
  if ((await scope.getAttribute("aria-expanded")) === "false") await scope.click();
  await chooseFromMenu(await row(/^control\b/), "Decode as Register");
  await decoderShows("0x0000140C");
});

test("a peripheral that failed is not read again, and raises no notification", async () => {
  await reveal("UNMAPPED");
  await stepOver();
  await row(/^ID, not read: it failed before/);
  assert.deepEqual([timesRead(0x60000000) > 0, timesRead(0x60000004)], [true, 0]);
  assert.equal(reads().filter(({ address }) => address === 0x60000000).length, 1);
  await vscode.commands.executeCommand("notifications.showList");
  await (await workbench()).getByText("No new notifications").waitFor();
  await vscode.commands.executeCommand("notifications.hideList");
});

test("an edit that would write back what looks like a flag shows the word, and asks", async () => {
  await collapseAll();
  await poke("*(unsigned *)0x20010000 = 0x80");
  await reveal("UNMARKED.CTL");
  await row(/^OUTFIFO, not read: looks like a FIFO/);
  await row(/^TOF = 1/);
  await press(/^RUN = 0/, "Edit Value…");
  await pick("1");
  await (
    await workbench()
  )
    .locator(".quick-input-title", { hasText: "writing back the 1 in TOF (0x00000080)" })
    .waitFor();
  await pick("Write 0x00000001");
  await row(/^CTL = 0x00000001/);
});

test("while halted, a timer reads again what is on show", async () => {
  const settings = vscode.workspace.getConfiguration("reglens.debug");
  await poke("*(unsigned *)0x20010000 = 0", "watch");
  await settings.update("haltedRefreshInterval", 200, true);
  await row(/^CTL = 0x00000000/);
  await settings.update("haltedRefreshInterval", undefined, true);
});

test("never and always are chosen in the tree, and kept in reglens.json", async () => {
  const stored = () => JSON.parse(fs.readFileSync(fileUri("reglens.json").fsPath, "utf8"));
  assert.equal(timesRead(0x20010004), 0);
  await chooseFromMenu(await row(/^UNMARKED,/), "Never Read This");
  await row(/^CTL, not read: listed in neverRead/);
  await chooseFromMenu(await row(/^OUTFIFO, not read: listed/), "Always Read This");
  await row(/^OUTFIFO = 0x00000000/);
  assert.deepEqual([stored().neverRead, stored().alwaysRead], [["UNMARKED"], ["UNMARKED.OUTFIFO"]]);
  await chooseFromMenu(await row(/^UNMARKED,.*never read/), "Read Only If Safe");
  await row(/^CTL = /);
  assert.equal(stored().neverRead, undefined);
});

test("a sensitive register in the source is not read for the hover", async () => {
  await breakAt("src/uart.c", "handle->Instance->DR = ");
  await vscode.commands.executeCommand("workbench.action.debug.continue");
  await stoppedAt("src/uart.c", "handle->Instance->DR = ");
  await pointAt("src/uart.c", "Instance->D$0R = ", /USART1\.DR: not read/);
});

test("a snapshot is saved, and compared with the reset values", async () => {
  const { file, registers, skipped } = await saveSnapshotOfAll();
  assert.equal(registers["TIM2.PSC"], "0x000020CF");
  assert.match(skipped["TIM2.EGR"]!, /write-only/);

  const comparing = vscode.commands.executeCommand("reglens.compareSnapshots", file);
  await pick("reset", "The reset values");
  await comparing;
  assert.match(vscode.window.activeTextEditor!.document.getText(), /STOP \[13:12\] +0x0 \(One\) → 0x2 \(Two\)/);
});

test("in all that traffic no sensitive register was read, and each read had its register's size", () => {
  assertNothingGuardedWasRead();
  assert.ok(reads().length > 50);
  for (const { address, count, offset } of reads()) {
    const where = `the read of ${count} at 0x${address.toString(16)}`;
    assert.deepEqual([count, address % count, offset], [sizeAt(address), 0, undefined], where);
  }
  const expressions = requests.filter(({ command }) => command === "evaluate").map((each) => each.arguments.expression);
  assert.ok(expressions.includes("(unsigned long)&(handle->Instance->DR)"), String(expressions));
  assert.deepEqual(
    expressions.filter((each) => /\bDR\b|volatile/.test(each) && !each.startsWith("(unsigned long)&(")),
    [],
  );
});

test("a sensitive register is read when the user asks", async () => {
  await reveal("USART1");
  await press(/^DR, not read/, "Read Now");
  await row(/^DR = 0x/);
  assert.equal(timesRead(GUARDED.USART1_DR), 1);
});

test("a peripheral whose clock is off says so, until it is on", async () => {
  // QEMU's RCC reads as zeros, so the description moves it into RAM.
  const svd = fileUri("demo405.svd").fsPath;
  const APB2ENR = "*(unsigned *)0x20011044";
  fs.writeFileSync(svd, fs.readFileSync(svd, "utf8").replace("0x40023800", "0x20011000"));
  await row(/^RCC, 0x20011000/);
  await poke(`${APB2ENR} = 1`);
  await row(/^BRR, not read: clock off \(RCC\.APB2ENR\.USART1EN is 0\)/);
  await poke(`${APB2ENR} = 0x11`);
  await row(/^BRR = 0x000002D9/);
});

test("a running target shows no values, and an ended session none of its states", async () => {
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  await open("src/main.c");
  await vscode.commands.executeCommand("workbench.action.debug.continue");
  await row(/^BRR, running/);
  await vscode.debug.stopDebugging();
  await vscode.commands.executeCommand("reglens.showPeripherals");
  await row(/^BRR, 0x40011008/);
});
