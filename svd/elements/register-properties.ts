import { LIMITS } from "../limits";
import type { Access } from "../model";
import { parseCount, type ElementReader } from "./reader";

const ACCESSES: readonly Access[] = ["read-only", "write-only", "read-write", "writeOnce", "read-writeOnce"];

/** The specification's `registerPropertiesGroup`, which each level hands down to the registers below it. */
export interface RegisterDefaults {
  readonly size?: number;
  readonly access?: Access;
  readonly resetValue?: bigint;
  readonly resetMask?: bigint;
}

export function readRegisterDefaults(element: ElementReader): RegisterDefaults {
  return {
    size: readWidth(element, "size"),
    access: readAccess(element),
    resetValue: element.bigint("resetValue"),
    resetMask: element.bigint("resetMask"),
  };
}

export function readAccess(element: ElementReader): Access | undefined {
  return element.keyword("access", ACCESSES);
}

export function readWidth(element: ElementReader, tag: string): number | undefined {
  return element.value(tag, parseWidth, `a number of bits from 1 to ${LIMITS.registerSize}`);
}

function parseWidth(text: string): number | undefined {
  const width = parseCount(text);
  return width && width <= LIMITS.registerSize ? width : undefined;
}
