import type { BitRange } from "../../../svd/model";
import type { Value } from "../../c/semantics/value";
import type { AliasOperation } from "../facts/atomic-aliases";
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
  /** It is reached at an address at which the hardware does this with the bits that are written. */
  readonly alias?: AliasOperation;
  /** It may be a neighbour of this register. */
  readonly guessed?: boolean;
}

export function isDescribed({ svd, fields }: Register): boolean {
  return svd.length > 0 || fields.length > 0;
}

/**
 * The bits that an access of `bytes`, which starts `skipped` bytes in, reaches of a register. `inner` is the bit-field or
 * byte that the code names within that access. Nothing if it is the whole register.
 */
export function partAt(
  { fields }: Register,
  skipped: bigint,
  bytes: number | undefined,
  inner: BitRange | undefined,
): BitRange | undefined {
  const width = (bytes ?? 0) * 8;
  const leavesFields = width > 0 && (skipped > 0n || fields.some(({ lsb }) => lsb >= width));
  const part = inner ?? (leavesFields ? { lsb: 0, width } : undefined);
  return part && { ...part, lsb: part.lsb + Number(skipped) * 8 };
}
