import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Status } from "../../protocol/project";
import { activeSource } from "../c-files";
import { inert } from "../inert";
import { ask } from "../requests";

const MOST_PROBLEMS_SHOWN = 5;
const LABELS = { tie: "Select device", headers: "No SVD" } as const;
const EXPLANATIONS = {
  tie: "Several SVD files fit this project equally well.",
  headers: "Registers are described from the headers alone.",
} as const;

/** Names the device of the file in front of the user. It stays hidden for code that has nothing to do with hardware. */
export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("reglens.device", vscode.StatusBarAlignment.Right, 90);
  private latest = 0;

  constructor(private readonly client: LanguageClient) {
    this.item.name = "RegLens Device";
    this.item.command = "reglens.selectDevice";
  }

  async update(): Promise<void> {
    const turn = ++this.latest;
    const file = activeSource()?.fsPath;
    const canAsk = file !== undefined && this.client.isRunning();
    const status = canAsk ? await ask(this.client, "reglens/status", { file }).catch(() => undefined) : undefined;
    if (turn !== this.latest) return;
    if (!status || status.state === "silent") return this.item.hide();

    const { state, devices, problems } = status;
    const label = state === "device" ? inert(devices.map(({ name }) => name).join(", ")) : LABELS[state];
    const isTie = state === "tie";
    this.item.text = `$(chip) ${label}${problems.length > 0 && !isTie ? " $(warning)" : ""}`;
    this.item.backgroundColor = isTie ? new vscode.ThemeColor("statusBarItem.warningBackground") : undefined;
    this.item.accessibilityInformation = { label: `RegLens: ${label}` };
    this.item.tooltip = tooltipOf(status);
    this.item.show();
  }

  dispose(): void {
    this.item.dispose();
  }
}

function tooltipOf({ state, devices, problems }: Status): vscode.MarkdownString {
  const listed = state === "tie" ? [] : problems;
  const hidden = listed.length - MOST_PROBLEMS_SHOWN;
  const lines = [
    ...devices.map(({ name, file, origin }) => `${name}, ${file} (${origin})`),
    ...(state === "tie" || state === "headers" ? [EXPLANATIONS[state]] : []),
    ...listed.slice(0, MOST_PROBLEMS_SHOWN),
    ...(hidden > 0 ? [`and ${hidden} more`] : []),
  ];
  const tooltip = new vscode.MarkdownString("**RegLens**\n\n");
  for (const line of lines) tooltip.appendText(line).appendMarkdown("\n\n");
  tooltip.appendMarkdown("[Select device](command:reglens.selectDevice) · [Show report](command:reglens.showReport)");
  tooltip.isTrusted = { enabledCommands: ["reglens.selectDevice", "reglens.showReport"] };
  return tooltip;
}
