import { memoize } from "../../../base/memoize";
import { maskOf } from "../../../svd/bits";
import { fieldOfConstant } from "../../registers/fields";
import type { RegisterMap } from "../../registers/register-map";
import type { Subject } from "../subject";
import { identitiesIn, mayBeSame, type Identity } from "./identity";
import type { Reach } from "./reach";

/** A register, or one field of it, whose accesses are wanted. */
export interface Sought {
  readonly title: string;
  /** What is wanted of a register: the whole, some bits, or nothing. */
  partOf(identity: Identity): "whole" | bigint | undefined;
}

export type Certainty = "certain" | "possible";

/** How sure it is that an access is one of those sought. */
export function certaintyOf(
  sought: Sought,
  { identity, reach, isCopy }: { identity: Identity; reach: Reach; isCopy: boolean },
): Certainty | undefined {
  const part = sought.partOf(identity);
  if (part === undefined) return undefined;
  if (part === "whole") return isCopy ? undefined : "certain";
  if ((reach.certain & part) !== 0n) return "certain";
  return (reach.possible & part) === 0n ? undefined : "possible";
}

function soughtIn(register: Identity, field?: { name: string; bits: bigint }): Sought {
  return {
    title: field ? `${register.path}.${field.name}` : register.path,
    partOf: memoize((other: Identity) => (mayBeSame(register, other) ? (field?.bits ?? "whole") : undefined)),
  };
}

/** The register or field that the user points at. A number or an operator stands for the register that it meets. */
export function soughtBy(subject: Subject, registerMap: RegisterMap): Sought | undefined {
  const identityOf = identitiesIn(registerMap);
  switch (subject.kind) {
    case "peripheral":
      return undefined;
    case "register":
      return soughtIn(identityOf(subject.register));
    case "field":
      return soughtIn(identityOf(subject.register), { name: subject.field.name, bits: maskOf(subject.field) });
    case "constant": {
      const { register, constant } = subject;
      const field = fieldOfConstant(register, constant);
      const isInField = field && (constant.bits & ~maskOf(field)) === 0n;
      const part = isInField
        ? { name: field.name, bits: maskOf(field) }
        : { name: constant.fieldName, bits: constant.bits };
      return soughtIn(identityOf(register), part.bits === 0n ? undefined : part);
    }
    case "value":
      return soughtIn(identityOf(subject.access.register));
    case "effect":
      return subject.accesses[0] && soughtIn(identityOf(subject.accesses[0].register));
  }
}

/** Whether it is the name of a register or a field. Any other symbol is left to the C language's own server. */
export function namesHardware(subject: Subject): boolean {
  if (subject.kind === "register") return subject.access?.via !== "copy";
  return subject.kind === "field" || (subject.kind === "constant" && subject.constant.bits !== 0n);
}
