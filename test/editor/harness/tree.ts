import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import * as vscode from "vscode";
import { eventually } from "./eventually";
import { pick, workbench } from "./workbench";

/** The Peripherals view, as the user sees it. */

/** The rows whose label and description, joined by a comma, match. */
export async function rows(text: RegExp): Promise<Locator> {
  return (await workbench()).locator(".part.sidebar").getByRole("treeitem", { name: text });
}

export async function row(text: RegExp): Promise<Locator> {
  const first = (await rows(text)).first();
  await first.waitFor();
  return first;
}

/** Finds a peripheral, register or field by the search command, which selects and expands it. */
export async function reveal(path: string): Promise<void> {
  await vscode.extensions.getExtension("reglens.reglens")!.activate();
  const searching = vscode.commands.executeCommand("reglens.searchRegisters");
  await pick(path, new RegExp(`^${path.replace(/[.[\]]/g, "\\$&")}(?![.A-Z_]|\\d(?!x))`));
  await searching;
}

export async function collapseAll(): Promise<void> {
  await vscode.commands.executeCommand("workbench.actions.treeView.reglens.peripherals.collapseAll");
}

/** Clicks one of the buttons that a row shows under the mouse. */
export async function press(text: RegExp, action: string): Promise<void> {
  const target = await row(text);
  // The tooltip of the last row may be in the way.
  await target.page().mouse.move(0, 0);
  await target.hover();
  await target.getByRole("button", { name: action, exact: true }).click();
}

export async function chooseFromMenu(target: Locator, entry: string): Promise<void> {
  await target.click({ button: "right" });
  const item = (await workbench()).getByRole("menuitem", { name: entry });
  // A menu ignores the mouse for a moment after it opens, but not the keyboard.
  await item.hover();
  await item.press("Enter");
}

export function clipboardHolds(expected: string): Promise<void> {
  return eventually(async () => assert.equal(await vscode.env.clipboard.readText(), expected));
}

export async function widenSidebar(width: number): Promise<void> {
  const page = await workbench();
  const box = (await page.locator(".part.sidebar").boundingBox())!;
  await page.mouse.move(box.x + box.width, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + width, box.y + box.height / 2, { steps: 4 });
  await page.mouse.up();
}
