import assert from "node:assert/strict";
import { createRequire } from "node:module";
import path from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";
import * as vscode from "vscode";
import { open } from "./editor";
import { eventually, WAIT_LIMIT_MS } from "./eventually";

let connection: Promise<Page> | undefined;

/** The window that the tests run in, to look at and to drive as a person would. */
export function workbench(): Promise<Page> {
  return (connection ??= connect());
}

async function connect(): Promise<Page> {
  // Playwright finds its own files at run time, so it cannot be bundled.
  const load = createRequire(path.join(process.env.REGLENS_TEST_REPOSITORY!, "package.json"));
  const { chromium } = load("playwright-core") as typeof import("playwright-core");
  const browser = await chromium.connectOverCDP(process.env.REGLENS_TEST_DEVTOOLS!, { timeout: WAIT_LIMIT_MS });
  const pages = browser.contexts().flatMap((context) => context.pages());
  const page = pages.find((candidate) => /extensionTestsPath|workbench/.test(candidate.url()));
  assert.ok(page, "VS Code has no window");
  page.setDefaultTimeout(WAIT_LIMIT_MS);
  return page;
}

/** Opens the hover at a place, as `positionOf` reads it, and waits until it shows `expected`. */
export async function showHover(file: string, marked: string, expected: string | RegExp): Promise<Locator> {
  const hover = (await workbench()).locator(".monaco-hover:visible", { hasText: expected });
  await eventually(async () => {
    await open(file);
    await vscode.commands.executeCommand("cursorLeft");
    await open(file, marked);
    await vscode.commands.executeCommand("editor.action.showHover", { focus: "noAutoFocus" });
    await hover.waitFor({ timeout: 5000 });
  });
  return hover;
}

export function webview(page: Page): FrameLocator {
  return page.frameLocator("iframe.webview").frameLocator("#active-frame");
}

/** Types into the open quick pick and accepts the first row that shows `row`. */
export async function pick(typed: string, row: string | RegExp = typed): Promise<void> {
  const widget = (await workbench()).locator(".quick-input-widget");
  await widget.locator(".quick-input-box input").fill(typed);
  // VS Code reports a choice by its index, so a click on a list that is about to be replaced picks something else.
  const isSearch = (await widget.getByPlaceholder("A name, an address").count()) > 0;
  if (isSearch && typed) await widget.locator(".quick-input-title", { hasText: `“${typed}”` }).waitFor();
  await widget.locator(".monaco-list-row", { hasText: row }).first().click();
}

/** Rests the mouse at a place until a hover shows `expected`. In a debug session, only the mouse gets the real one. */
export async function pointAt(
  file: string,
  marked: string,
  expected: RegExp,
  widget = ".monaco-hover",
): Promise<Locator> {
  const page = await workbench();
  const hover = page.locator(`${widget}:visible`, { hasText: expected });
  await eventually(async () => {
    await page.mouse.move(0, 0);
    await page.keyboard.press("Escape");
    await open(file, marked);
    const { x, y, height } = (await page.locator(".monaco-editor.focused .cursor").boundingBox())!;
    await page.mouse.move(x + 2, y + height / 2, { steps: 2 });
    await hover.waitFor({ timeout: 5000 });
  });
  return hover;
}

/** What decorations have put at the ends of lines. */
export async function inlineTexts(): Promise<string[]> {
  const spans = (await workbench()).locator(".view-line span[class*=ced-]");
  const contents = await spans.evaluateAll((all) => all.map((span) => getComputedStyle(span, "::after").content));
  return contents.map((content) => content.slice(1, -1));
}
