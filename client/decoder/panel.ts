import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import type { RegisterInfo } from "../../protocol/devices";
import { fromWire, toWire, type Wire } from "../../protocol/wire";
import { reportingErrors } from "../commands";
import { type Devices, locatorOf } from "../devices";
import { pickRegister } from "../peripherals/search";
import { readNow } from "../read";
import type { Sessions } from "../sessions";
import { write } from "../write";
import type { FromPage, ToPage } from "./messages";

type Subject = Extract<ToPage, { kind: "register" }>;

/** The Decoder's window. There is at most one. */
export class DecoderPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private subject: Subject | undefined;

  constructor(
    private readonly root: vscode.Uri,
    private readonly devices: Devices,
    private readonly sessions: Sessions,
  ) {}

  async show(register: RegisterInfo, value?: bigint): Promise<void> {
    // Only of registers that have been asked for is a change announced, such as a new entry in neverRead.
    const [spelling] = await Promise.all([
      this.devices.spellingOf(register),
      this.devices.register(locatorOf(register)),
    ]);
    this.subject = { kind: "register", register, spelling, value };
    this.panel ??= this.create();
    this.panel.title = register.path;
    this.panel.reveal();
    this.post(this.subject);
    this.sendReading();
  }

  sendReading(): void {
    if (!this.subject || !this.panel?.visible) return;
    const { register } = this.subject;
    const target = this.sessions.targetOf(register);
    void target?.read(register);
    this.post({ kind: "reading", reading: target?.reading(register) });
  }

  /** The SVD or the hints have changed, and with them perhaps whether the register is safe to read. */
  async reload(): Promise<void> {
    const { subject } = this;
    if (!this.panel || !subject) return;
    const register = await this.devices.register(locatorOf(subject.register));
    if (!register || subject !== this.subject || isDeepStrictEqual(register, subject.register)) return;
    this.subject = { ...subject, register };
    this.post(this.subject);
    this.sendReading();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel("reglens.decoder", "Decoder", vscode.ViewColumn.Beside, {
      enableScripts: true,
      enableForms: false,
      retainContextWhenHidden: true,
      localResourceRoots: [vscode.Uri.joinPath(this.root, "dist")],
    });
    panel.webview.html = this.html(panel.webview);
    panel.webview.onDidReceiveMessage((wire: Wire<FromPage>) => reportingErrors(() => this.receive(fromWire(wire))));
    panel.onDidChangeViewState(() => this.sendReading());
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  private async receive(message: FromPage): Promise<unknown> {
    if (!this.subject) return;
    const { register } = this.subject;
    switch (message.kind) {
      case "ready":
        this.post(this.subject);
        return this.sendReading();
      case "pick": {
        const picked = await pickRegister(this.devices, "Decode a register");
        return picked && this.show(picked);
      }
      case "read":
        return readNow(this.sessions, register);
      case "write":
        return (await write(this.sessions, register, message.edit)) && this.post({ kind: "written" });
      case "copy":
        return vscode.env.clipboard.writeText(message.text);
    }
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(toWire(message));
  }

  /** Nothing from an SVD is in here: the page receives it as data and shows it as text. */
  private html(webview: vscode.Webview): string {
    const nonce = randomUUID();
    const asset = (name: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(this.root, "dist", name));
    const policy = [
      "default-src 'none'",
      "base-uri 'none'",
      "form-action 'none'",
      `style-src ${webview.cspSource}`,
      `script-src 'nonce-${nonce}'`,
    ].join("; ");
    return `<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="${policy}">
          <link rel="stylesheet" href="${asset("decoder.css")}">
          <title>Decoder</title>
        </head>
        <body><script nonce="${nonce}" src="${asset("decoder.js")}"></script></body>
      </html>`;
  }
}
