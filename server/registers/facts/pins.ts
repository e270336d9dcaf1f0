import type { Field } from "../model";

/** Registers with a bit for each pin of a port, to which the vendors' headers give no fields. */
interface PortRegisters {
  /** The first group is the port. */
  readonly name: RegExp;
  readonly pins: number;
  /** A pin as the manual calls it. */
  pinOf(port: string, bit: number): string;
}

const PORTS: readonly PortRegisters[] = [
  {
    name: /^P(\d{1,2}|J)(?:IN|OUT|DIR|IFG|IES|IE|SEL[0-2]?|REN|DS)$/,
    pins: 8,
    pinOf: (port, bit) => `P${port}.${bit}`,
  },
  {
    name: /^GPIO_PORT([A-T])(?:_AHB)?_(?:DATA|DIR|IS|IBE|IEV|IM|RIS|MIS|ICR|AFSEL|DR\d+R|ODR|PUR|PDR|SLR|DEN|CR|AMSEL)_R$/,
    pins: 8,
    pinOf: (port, bit) => `P${port}${bit}`,
  },
];

/** The fields of a standalone register, if its name is that of a port's. */
export function pinFieldsOf(register: string): Field[] | undefined {
  for (const { name, pins, pinOf } of PORTS) {
    const port = name.exec(register)?.[1];
    if (port === undefined) continue;
    return Array.from({ length: pins }, (_, lsb) => ({
      name: pinOf(port, lsb),
      lsb,
      width: 1,
      description: "",
      access: "read-write",
      enumeratedValues: [],
      source: "family",
    }));
  }
  return undefined;
}
