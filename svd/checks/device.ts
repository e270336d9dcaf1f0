import type { Device } from "../model";
import type { Source } from "../source";

/** Reads every peripheral, which reports what cannot be read in it. */
export function checkDevice(_source: Source, device: Device): void {
  for (const peripheral of device.peripherals) void peripheral.registers;
}
