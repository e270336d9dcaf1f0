/** JSON has no 64-bit integers, so a `bigint` travels as `{ "bigint": "123" }`. */
export interface Wire<T> {
  /** Never present: it only ties the type to what was sent. */
  readonly carries?: T;
}

export function toWire<T>(value: T): Wire<T> {
  const replace = (_: string, item: unknown): unknown => (typeof item === "bigint" ? { bigint: String(item) } : item);
  return JSON.parse(JSON.stringify({ value }, replace)) as Wire<T>;
}

export function fromWire<T>(wire: Wire<T>): T {
  const revive = (_: string, item: { bigint?: unknown } | null): unknown =>
    typeof item?.bigint === "string" ? BigInt(item.bigint) : item;
  return (JSON.parse(JSON.stringify(wire), revive) as { value: T }).value;
}
