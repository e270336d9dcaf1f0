import type { RegisterInfo } from "../../protocol/devices";
import { formatHex } from "../../svd/bits";
import { describeAbsence } from "../debug/reading";
import type { Target } from "../debug/target";
import { reasonOf } from "../reason";

const FORMAT = "reglens-snapshot";
const VERSION = 1;

export const SUFFIX = ".snapshot.json";
export const FILE_FILTERS = { "Register snapshots": ["json"] };

export interface Snapshot {
  /** The device's name. */
  readonly device: string;
  /** By the register's path. */
  readonly values: ReadonlyMap<string, bigint>;
}

/** The text of a snapshot of those registers that are safe to read. The rest are listed with the reason. */
export async function takeSnapshot(
  target: Target,
  device: string,
  registers: readonly RegisterInfo[],
  /** Called after each register; false gives up. */
  proceed: () => boolean,
): Promise<string | undefined> {
  const { stop } = target;
  const read = new Map<string, string>();
  const skipped = new Map<string, string>();
  for (const register of registers) {
    const reading = await target.read(register);
    if (!target.stopped || target.stop !== stop) throw new Error("The target ran on, so no snapshot was saved.");
    if (reading.state === "value") read.set(register.path, formatHex(reading.value, register.size));
    else skipped.set(register.path, describeAbsence(reading));
    if (!proceed()) return undefined;
  }
  const content = {
    format: FORMAT,
    version: VERSION,
    device,
    taken: new Date().toISOString(),
    registers: Object.fromEntries(read),
    skipped: Object.fromEntries(skipped),
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}

export function parseSnapshot(bytes: Uint8Array, file: string): Snapshot {
  const fail = (cause: string): never => {
    throw new Error(`${file}: ${cause}`);
  };
  let content: { format?: unknown; version?: unknown; device?: unknown; registers?: unknown } | null = null;
  try {
    content = JSON.parse(decode(bytes));
  } catch (error) {
    fail(`not JSON. ${reasonOf(error)}`);
  }
  const { format, version, device, registers } = content ?? {};
  if (format !== FORMAT) fail("not a RegLens snapshot.");
  if (version !== VERSION) fail(`a snapshot of version ${String(version)}, and this RegLens reads version ${VERSION}.`);
  if (typeof registers !== "object" || registers === null || Array.isArray(registers))
    return fail('"registers" is missing.');
  const values = Object.entries(registers).map(([path, text]): [string, bigint] =>
    typeof text === "string" && /^0x[\da-f]{1,16}$/i.test(text)
      ? [path, BigInt(text)]
      : fail(`the value of ${path} is not a hex string such as "0x0C".`),
  );
  return { device: typeof device === "string" ? device : "", values: new Map(values) };
}

/** Windows tools may have saved it again, with a byte-order mark or as UTF-16. */
function decode(bytes: Uint8Array): string {
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0];
  return new TextDecoder(encoding).decode(bytes);
}
