import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Offer, ProjectPart } from "../../protocol/descriptions";
import { activeSource } from "../c-files";
import { ask } from "../requests";

/** The offer for the project in front of the user, while its part is known and nothing describes it. */
export class Offers {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  current: Offer | undefined;
  /** The C file that the user looked at last. */
  private lastSource: vscode.Uri | undefined;
  private latest = 0;

  constructor(private readonly client: LanguageClient) {}

  get source(): vscode.Uri | undefined {
    return (this.lastSource = activeSource() ?? this.lastSource);
  }

  projectPart(): Promise<ProjectPart> {
    return ask(this.client, "reglens/descriptionOffer", { file: this.source?.fsPath });
  }

  async update(): Promise<void> {
    const turn = ++this.latest;
    const found = this.client.isRunning() ? await this.projectPart().catch(() => undefined) : undefined;
    const offer = found?.isDescribed ? undefined : found?.offer;
    if (turn !== this.latest || isDeepStrictEqual(offer, this.current)) return;
    this.current = offer;
    this.changed.fire();
  }
}
