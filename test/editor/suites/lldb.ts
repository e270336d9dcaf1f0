import assert from "node:assert/strict";
import * as vscode from "vscode";
import {
  assertNothingGuardedWasRead,
  breakAt,
  buildFirmware,
  debugUntil,
  GUARDED,
  poke,
  saveSnapshotOfAll,
  startSession,
  stepOver,
  timesRead,
} from "../harness/board";
import { eventually } from "../harness/eventually";
import { test } from "../harness/suite";
import { press, reveal, row } from "../harness/tree";
import { inlineTexts, pick, pointAt, workbench } from "../harness/workbench";

export const workspace = "examples";
export const prepare = buildFirmware;

const ENABLE = "handle->Instance->CR1 |= USART_CR1_UE";

test("under lldb-dap the tree, the hover and the ends of lines show values, and a step marks what changed", async () => {
  await debugUntil("src/uart.c", ENABLE, "lldb");
  await reveal("USART1.CR1");
  await row(/^CR1 = 0x0000140C/);
  await row(/^DR, not read: reading has a side effect/);
  await pointAt("src/uart.c", "Instance->C$0R1 |= ", /USART1\.CR1 = 0x0000140C/);
  await eventually(async () => assert.ok((await inlineTexts()).includes("USART1.CR1 = 0x0000140C UE=0")));
  await stepOver();
  await row(/^CR1 = 0x0000340C, was 0x0000140C/);
});

test("after a snapshot of everything, QEMU has seen no guarded byte read", async () => {
  assert.equal((await saveSnapshotOfAll()).registers["USART1.BRR"], "0x000002D9");
  assertNothingGuardedWasRead();
});

test("a guarded register that the user asks for is read once", async () => {
  await reveal("USART1");
  await press(/^DR, not read/, "Read Now");
  await row(/^DR = 0x/);
  assert.equal(timesRead(GUARDED.USART1_DR), 1);
});

test("a field is written and read back, and a guarded register is written without being read", async () => {
  await poke("`process plugin packet send Qqemu.PhyMemMode:1");
  await reveal("USART1.CR1");
  await press(/^PS = 0/, "Edit Value…");
  await pick("Odd");
  await row(/^CR1 = 0x0000360C/);

  await press(/^DR, stale/, "Edit Value…");
  const page = await workbench();
  await page.locator(".quick-input-box input").fill("0x41");
  await page.keyboard.press("Enter");
  await page.getByText("Wrote 0x00000041 to USART1.DR").first().waitFor();
  assert.equal(timesRead(GUARDED.USART1_DR), 1);
});

test("with a second session, the tree names the one that it shows", async () => {
  const sidebar = (await workbench()).locator(".part.sidebar");
  await breakAt("src/main.c", "  clocks_init();");
  await startSession("gdb");
  await sidebar.getByText("Values of the session “lldb”").waitFor();
  await row(/^BRR = 0x000002D9/);

  await vscode.commands.executeCommand("workbench.action.debug.selectDebugSession");
  await pick("gdb");
  await sidebar.getByText("Values of the session “gdb”").waitFor();
  await row(/^BRR = 0x00000000/);
  await vscode.debug.stopDebugging();
});
