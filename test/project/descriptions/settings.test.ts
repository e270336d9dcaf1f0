import { expect, test, vi } from "vitest";
import { withDownload } from "../../../client/descriptions/download";
import manifest from "../../../package.json";

const SAVED = vi.hoisted(() => ({
  "reglens.mirror": { workspaceValue: "https://workspace.example", workspaceFolderValue: "https://folder.example" },
  "http.proxy": { globalValue: "http://user.example", workspaceValue: "http://workspace.example" },
}));

vi.mock("vscode-languageclient/node", () => ({ ProgressType: Object }));
vi.mock("vscode", () => ({
  ProgressLocation: {},
  window: { withProgress: (_, work) => work({}, {}) },
  workspace: { getConfiguration: () => ({ inspect: (key) => SAVED[key] }) },
}));

test("a workspace chooses neither the mirror nor the proxy", async () => {
  const client = { onProgress: () => ({ dispose() {} }) };
  expect(await withDownload(client, "", async ({ network }) => network)).toEqual({ proxy: "http://user.example" });
  const settings = Object.assign({}, ...[manifest.contributes.configuration].flat().map((each) => each.properties));
  expect(settings["reglens.mirror"].scope).toBe("machine");
});
