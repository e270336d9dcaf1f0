import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import {
  type DeviceInfo,
  DEVICES_CHANGED,
  type Locator,
  type PeripheralInfo,
  type RegisterInfo,
  type Spelling,
} from "../protocol/devices";
import type { DeviceMethod, ParamsOf, ResultOf } from "../protocol/requests";
import { activeSource } from "./c-files";
import { askAboutDevices } from "./requests";

/** The server's devices, remembered until it says that they have changed. */
export class Devices implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  all: readonly DeviceInfo[] = [];

  /** The C file that the user looked at last. Its headers say how registers are spelled. */
  private source = activeSource()?.fsPath;
  private readonly registers = new Map<string, Promise<readonly RegisterInfo[]>>();
  private readonly subscriptions: vscode.Disposable;
  private loading: Promise<void> = Promise.resolve();

  constructor(private readonly client: LanguageClient) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      client.onNotification(DEVICES_CHANGED, () => this.reload()),
      client.onDidChangeState(({ newState }) => newState === State.Running && this.reload()),
      vscode.window.onDidChangeActiveTextEditor(() => this.followEditor()),
    );
  }

  ask<M extends DeviceMethod>(method: M, params: ParamsOf<M>): Promise<ResultOf<M>> {
    return askAboutDevices(this.client, method, params);
  }

  async loaded(): Promise<readonly DeviceInfo[]> {
    await this.loading;
    return this.all;
  }

  registersOf({ device, peripheral }: Locator): Promise<readonly RegisterInfo[]> {
    const key = JSON.stringify({ device, peripheral });
    const registers = this.registers.get(key) ?? this.ask("reglens/registers", { device, peripheral });
    this.registers.set(key, registers);
    registers.catch(() => this.registers.delete(key));
    return registers;
  }

  async registersIn({ id }: DeviceInfo, peripherals: readonly PeripheralInfo[]): Promise<RegisterInfo[]> {
    const registers: RegisterInfo[] = [];
    for (const { name } of peripherals) registers.push(...(await this.registersOf({ device: id, peripheral: name })));
    return registers;
  }

  async register(locator: Locator): Promise<RegisterInfo | undefined> {
    return (await this.registersOf(locator)).find(({ path }) => path === locator.register);
  }

  spellingOf(register: RegisterInfo): Promise<Spelling | undefined> {
    return this.ask("reglens/spelling", { source: this.source, register });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private followEditor(): void {
    const source = activeSource()?.fsPath;
    if (source === undefined || source === this.source) return;
    this.source = source;
    if (this.client.isRunning()) this.reload();
  }

  private reload(): void {
    this.loading = this.loading
      .then(() => this.update())
      .catch((error: unknown) => this.client.error("The devices could not be listed.", error, false));
  }

  /** Any saved file may have changed the devices, but few do, and a tree that is rebuilt loses the click under way. */
  private async update(): Promise<void> {
    const devices = await this.ask("reglens/devices", { source: this.source });
    if (isDeepStrictEqual(devices, this.all) && (await this.registersHold())) return;
    this.all = devices;
    this.registers.clear();
    this.changed.fire();
  }

  private async registersHold(): Promise<boolean> {
    for (const [key, known] of [...this.registers]) {
      const answers = Promise.all([known, this.ask("reglens/registers", JSON.parse(key))]);
      if (!(await answers.then((both) => isDeepStrictEqual(...both)).catch(() => false))) return false;
    }
    return true;
  }
}

export function locatorOf({ device, peripheral, path }: RegisterInfo): Locator {
  return { device, peripheral, register: path };
}
