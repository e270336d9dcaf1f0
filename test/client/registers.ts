import type { FieldInfo, RegisterInfo } from "../../protocol/devices";

export function field(name: string, lsb: number, width = 1, rest: Partial<FieldInfo> = {}): FieldInfo {
  return { name, lsb, width, description: "", access: "read-write", enumeratedValues: [], ...rest };
}

export function named(values: Record<string, number>): Partial<FieldInfo> {
  const enumeratedValues = Object.entries(values).map(([name, value]) => ({
    name,
    value: BigInt(value),
    description: "",
    usage: "read-write" as const,
  }));
  return { enumeratedValues };
}

export function register(path: string, address: bigint | undefined, rest: Partial<RegisterInfo> = {}): RegisterInfo {
  const names = path.split(".");
  return {
    ...{ device: "chip.svd", peripheral: names[0]!, clusters: names.slice(1, -1), name: names.at(-1)!, path, address },
    ...{ description: "", size: 32, bigEndian: false, access: "read-write", writeProtected: false, fields: [] },
    ...rest,
  };
}
