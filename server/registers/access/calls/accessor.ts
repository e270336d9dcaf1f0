import type { Value, ValueOf } from "../../../c/semantics/value";
import type { Operation } from "../../names/spellings";
import type { Target } from "../../resolve/target";
import type { Access } from "../model";
import type { Origins } from "../origins";
import { targetOfArgument, type Argument } from "./arguments";
import { accessorByBody } from "./by-body";
import { accessorByName } from "./by-name";
import { onRegisterObject } from "./register-objects";
import { inTransfer, transferOf } from "./transfers";

/** A call of a driver's own function that takes a register, by address or by number, beside a value. */
export interface AccessorCall {
  readonly operation: Operation;
  readonly target: Target;
  /** The argument that names the register. */
  readonly place: Value;
  readonly value?: Value;
  readonly mask?: Value;
  /** Its value is not simply the register's, so it is not decoded. */
  readonly opaque: boolean;
  /** What the function's body does with these arguments, where that can be seen. It then says more than `operation`. */
  readonly effect?: Pick<Access, "kind" | "bits" | "tested" | "operands" | "terms">;
  /** For a read, whether the call comes to the register's value, where its arguments do not tell. */
  readonly returnsValue?: boolean;
}

/** The first way that makes sense of a call. A body is believed before a name. */
export function accessorCall(call: ValueOf<"call">, origins: Origins): AccessorCall | undefined {
  const { registerMap } = origins;
  const seen = accessorByBody(call, origins);
  if (seen && !seen.opaque) return seen;
  const transfer = transferOf(call);
  if (transfer.length > 0) return inTransfer(call, transfer, registerMap);
  const targetOf = ({ value, parameter }: Argument): Target | undefined =>
    targetOfArgument(value, parameter, registerMap);
  return onRegisterObject(call, registerMap) ?? accessorByName(call, targetOf) ?? seen;
}
