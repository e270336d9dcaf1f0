import assert from "node:assert/strict";
import type { FrameLocator } from "playwright-core";
import { eventually } from "./eventually";
import { webview, workbench } from "./workbench";

export async function decoder(): Promise<FrameLocator> {
  return webview(await workbench());
}

export function decoderShows(expected: string): Promise<void> {
  return eventually(async () => {
    const value = (await decoder()).getByLabel("Value", { exact: true });
    assert.equal(await value.inputValue(), expected);
  });
}
