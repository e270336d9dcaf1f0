import type { RegisterInfo } from "../../protocol/devices";

/** What is left alone because a read failed. Each further try would be a bus fault, and on some chips a stall. */
export class Holds {
  /** The reason, by address. */
  private readonly registers = new Map<bigint | undefined, string>();
  /** The name of the register that failed, by peripheral. */
  private readonly peripherals = new Map<string, string>();

  noteFailure(register: RegisterInfo, reason: string): void {
    this.registers.set(register.address, reason);
    this.peripherals.set(peripheralOf(register), register.name);
  }

  /** A register that failed stays out, or it would take its peripheral with it again. */
  noteSuccess(register: RegisterInfo): void {
    this.registers.delete(register.address);
    this.peripherals.delete(peripheralOf(register));
  }

  reasonFor(register: RegisterInfo): string | undefined {
    const own = this.registers.get(register.address);
    if (own !== undefined) return `it failed before. ${own}`;
    const failed = register.choice ? undefined : this.peripherals.get(peripheralOf(register));
    return failed && `a read of ${failed} failed`;
  }

  clear(): void {
    this.registers.clear();
    this.peripherals.clear();
  }
}

export function peripheralOf({ device, peripheral }: RegisterInfo): string {
  return JSON.stringify([device, peripheral]);
}
