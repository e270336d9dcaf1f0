import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { termsOf } from "../../protocol/descriptions";
import type { Status } from "../../protocol/project";
import { activeSource } from "../c-files";
import { inert } from "../inert";
import { ask } from "../requests";

const MOST_PROBLEMS_SHOWN = 5;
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
  }

  async update(): Promise<void> {
    const turn = ++this.latest;
    const file = activeSource()?.fsPath;
    const canAsk = file !== undefined && this.client.isRunning();
    const status = canAsk ? await ask(this.client, "reglens/status", { file }).catch(() => undefined) : undefined;
    if (turn !== this.latest) return;
    if (!status || status.state === "silent") return this.item.hide();

    const { state, problems, offer } = status;
    const label = inert(labelOf(status));
    const isQuestion = state === "tie" || state === "which";
    const isOffer = offer !== undefined && state === "headers";
    const warns = !isQuestion && problems.some(({ isWarning }) => isWarning);
    this.item.text = `$(${isOffer ? "cloud-download" : "chip"}) ${label}${warns ? " $(warning)" : ""}`;
    this.item.command = state === "headers" ? "reglens.getDescription" : "reglens.selectDevice";
    this.item.backgroundColor = isQuestion ? new vscode.ThemeColor("statusBarItem.warningBackground") : undefined;
    this.item.accessibilityInformation = { label: `RegLens: ${label}` };
    this.item.tooltip = tooltipOf(status);
    this.item.show();
  }

  dispose(): void {
    this.item.dispose();
  }
}

function labelOf({ state, devices, part, guess, offer }: Status): string {
  if (state === "device") return devices.map(({ name }) => name).join(", ");
  if (state === "tie") return "Select device";
  if (state === "which") return guess === undefined ? "Which chip?" : `${guess}?`;
  if (state === "bare") return "No headers";
  return offer ? `Get ${offer.part}` : (part ?? "No SVD");
}

function tooltipOf({ state, devices, problems, offer }: Status): vscode.MarkdownString {
  const listed = state === "tie" ? [] : problems.slice(0, MOST_PROBLEMS_SHOWN);
  const hidden = state === "tie" ? 0 : problems.length - listed.length;
  const lines = [
    ...devices.map(({ name, file, origin }) => `${name}, ${file} (${origin})`),
    ...(state === "tie" || state === "headers" ? [EXPLANATIONS[state]] : []),
    ...(offer && state === "headers"
      ? [`Click to download the description of the ${offer.part}: ${termsOf(offer)}`]
      : []),
    ...listed.flatMap(({ text, advice }, index) => (advice === listed[index + 1]?.advice ? text : [text, advice])),
    ...(hidden > 0 ? [`and ${hidden} more`] : []),
  ];
  const tooltip = new vscode.MarkdownString("**RegLens**\n\n");
  for (const line of lines) tooltip.appendText(line).appendMarkdown("\n\n");
  // `appendText` makes every space one at which a line cannot break.
  tooltip.value = tooltip.value.replaceAll("&nbsp;", " ");
  tooltip.appendMarkdown("[Select device](command:reglens.selectDevice) · [Show report](command:reglens.showReport)");
  tooltip.isTrusted = { enabledCommands: ["reglens.selectDevice", "reglens.showReport"] };
  return tooltip;
}
