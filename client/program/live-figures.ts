import type { RegisterInfo } from "../../protocol/devices";
import type { LiveFigures, RegisterValue } from "../../protocol/program";
import type { Reading } from "../debug/reading";

/** What figures need of a session. Its reads are the guarded ones, so none disturbs the chip. */
export interface Bench {
  figures(address: bigint, values: readonly RegisterValue[]): Promise<LiveFigures>;
  registersAt(address: bigint): Promise<readonly RegisterInfo[]>;
  read(register: RegisterInfo): Promise<Reading | undefined>;
}

export interface Worked {
  readonly text: string;
  /** What it rests on. */
  readonly used: readonly { readonly register: RegisterInfo; readonly value: bigint | undefined }[];
}

/** More than any clock tree has between a crystal and a peripheral. */
const MOST_READS = 16;

export async function figuresFrom(bench: Bench, address: bigint): Promise<Worked> {
  const used: { register: RegisterInfo; value: bigint | undefined }[] = [];
  const values: RegisterValue[] = [];
  for (;;) {
    const { text, needs } = await bench.figures(address, values);
    const [register] = needs === undefined || used.length >= MOST_READS ? [] : await bench.registersAt(needs);
    if (register?.address === undefined) return { text, used };
    const reading = await bench.read(register);
    const value = reading?.state === "value" ? reading.value : undefined;
    used.push({ register, value });
    if (value === undefined) return { text, used };
    values.push({ address: register.address, size: register.size, value });
  }
}
