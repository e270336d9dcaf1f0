import type { BitRange } from "../../../svd/model";
import type { Value } from "../../c/semantics/value";
import { RAM } from "../names/spellings";
import type { Register } from "../register";

/** The register that an lvalue is. */
export interface Target {
  readonly register: Register;
  /** A bit-field, a byte or a bit-band alias reaches only these bits. */
  readonly part?: BitRange;
  /** The expression that ends with the register's own name. */
  readonly named: Value;
  /** A variable with the register's layout, and not the hardware. */
  readonly copy?: boolean;
  /** It may be a neighbour of this register. */
  readonly guessed?: boolean;
}

export function isInRam(address: bigint | undefined): boolean {
  return address !== undefined && address >= RAM.start && address < RAM.end;
}

export function isDescribed({ svd, fields }: Register): boolean {
  return svd.length > 0 || fields.length > 0;
}

/**
 * The bits that an access of `bytes` at `address` reaches, in a register that starts at `start`. `inner` is the
 * bit-field or byte that the code names within that access. Nothing if it is the whole register.
 */
export function partAt(
  address: bigint | undefined,
  start: bigint | undefined,
  bytes: number | undefined,
  inner: BitRange | undefined,
): BitRange | undefined {
  const skipped = address === undefined || start === undefined ? 0 : Number(address - start) * 8;
  const part = inner ?? (skipped > 0 && bytes ? { lsb: 0, width: bytes * 8 } : undefined);
  return part && { ...part, lsb: part.lsb + skipped };
}
