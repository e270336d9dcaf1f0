import type * as vscode from "vscode";
import type { Locator, RegisterInfo } from "../../protocol/devices";
import { type Devices, locatorOf } from "../devices";

const KEY = "pins.v1";

/** The pinned registers of this workspace. A pin whose device is away is kept for its return. */
export class Pins {
  constructor(
    private readonly state: vscode.Memento,
    private readonly devices: Devices,
  ) {}

  has(register: RegisterInfo): boolean {
    return this.locators.some((pin) => names(pin, register));
  }

  async set(register: RegisterInfo, pinned: boolean): Promise<void> {
    const others = this.locators.filter((pin) => !names(pin, register));
    await this.state.update(KEY, pinned ? [...others, locatorOf(register)] : others);
  }

  async registers(): Promise<RegisterInfo[]> {
    const registers = await Promise.all(this.locators.map((pin) => this.devices.register(pin)));
    return registers.filter((register) => register !== undefined);
  }

  private get locators(): readonly Locator[] {
    return this.state.get(KEY, []);
  }
}

function names(pin: Locator, { device, path }: RegisterInfo): boolean {
  return pin.device === device && pin.register === path;
}
