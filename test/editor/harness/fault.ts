import fs from "node:fs";
import path from "node:path";
import { buildFirmware } from "./board";
import { addOddPeripherals } from "./odd-peripherals";

export const FAULTING_LINE = "milliseconds = *(volatile uint32_t *)0x60000004;";
/** The example's handler of HardFault. */
export const HANDLER = ["src/startup.c", "for (;;) {"] as const;

/** The example, made to read a register where QEMU has no memory. */
export function buildFaultingFirmware(example: string): void {
  const file = path.join(example, "src/main.c");
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("  tick_init();\n", `  ${FAULTING_LINE}\n$&`));
  addOddPeripherals(example);
  buildFirmware(example);
}
