import type { Locator, Page } from "playwright-core";
import { test } from "./suite";
import { workbench } from "./workbench";

interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Arranges the window, and gives the part of it to keep; with nothing, all that is under the title bar. */
export type Scene = (page: Page) => Promise<Locator | Rectangle | undefined>;

export function photograph(scene: Scene, file: string): void {
  test(file, async () => {
    const page = await workbench();
    const subject = (await scene(page)) ?? (await underTitleBar(page));
    const clip = "boundingBox" in subject ? (await subject.boundingBox())! : subject;
    await page.screenshot({ path: file, clip, animations: "disabled" });
  });
}

async function underTitleBar(page: Page): Promise<Rectangle> {
  const window = (await page.locator(".monaco-workbench").boundingBox())!;
  const { y } = (await page.locator(".part.editor").boundingBox())!;
  return { ...window, y, height: window.height - y };
}
