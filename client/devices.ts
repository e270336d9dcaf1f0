import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import {
  type DeviceInfo,
  type DeviceMethod,
  DEVICES_CHANGED,
  type Locator,
  type ParamsOf,
  type RegisterInfo,
  type ResultOf,
} from "../protocol/devices";
import { fromWire, toWire, type Wire } from "../protocol/wire";

export const C_FILES: vscode.DocumentSelector = ["c", "cpp"].map((language) => ({ scheme: "file", language }));

/** The server's devices, remembered until it says that they have changed. */
export class Devices implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  all: readonly DeviceInfo[] = [];
  /** The C file that the user looked at last. Its headers say how registers are spelled. */
  source: string | undefined;

  private readonly registers = new Map<string, Promise<readonly RegisterInfo[]>>();
  private readonly subscriptions: vscode.Disposable;
  private loading: Promise<void> = Promise.resolve();

  constructor(private readonly client: LanguageClient) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      client.onNotification(DEVICES_CHANGED, () => this.reload(true)),
      client.onDidChangeState(({ newState }) => newState === State.Running && this.reload(true)),
      vscode.window.onDidChangeActiveTextEditor(() => this.followEditor() && client.isRunning() && this.reload(false)),
    );
    this.followEditor();
  }

  async ask<M extends DeviceMethod>(method: M, params: ParamsOf<M>): Promise<ResultOf<M>> {
    return fromWire(await this.client.sendRequest<Wire<ResultOf<M>>>(method, toWire(params)));
  }

  async loaded(): Promise<readonly DeviceInfo[]> {
    await this.loading;
    return this.all;
  }

  registersOf({ device, peripheral }: Locator): Promise<readonly RegisterInfo[]> {
    const key = JSON.stringify([device, peripheral]);
    const registers = this.registers.get(key) ?? this.ask("reglens/registers", { device, peripheral });
    this.registers.set(key, registers);
    registers.catch(() => this.registers.delete(key));
    return registers;
  }

  async register(locator: Locator): Promise<RegisterInfo | undefined> {
    return (await this.registersOf(locator)).find(({ path }) => path === locator.register);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private followEditor(): boolean {
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !vscode.languages.match(C_FILES, document) || document.fileName === this.source) return false;
    this.source = document.fileName;
    return true;
  }

  private reload(forget: boolean): void {
    this.loading = this.ask("reglens/devices", { source: this.source }).then(
      (devices) => {
        if (!forget && JSON.stringify(toWire(devices)) === JSON.stringify(toWire(this.all))) return;
        this.all = devices;
        this.registers.clear();
        this.changed.fire();
      },
      (error: unknown) => this.client.error("The devices could not be listed.", error, false),
    );
  }
}

export function locatorOf({ device, peripheral, path }: RegisterInfo): Locator {
  return { device, peripheral, register: path };
}
