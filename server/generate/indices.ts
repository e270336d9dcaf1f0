import { unique } from "../../base/lists";
import { fits } from "../../svd/bits";
import type { Cluster, Device, IndexNames, Peripheral, Register } from "../../svd/model";
import { comment } from "../wording/c-comment";
import type { Names } from "./names";
import type { Instance } from "./plan";
import { indent, summary } from "./text";

/** An `int` may have no more on a small target. */
const ENUM_BITS = 15;

/** Names every `dimArrayIndex` of the device, and gives the function that declares those of some peripherals. */
export function indexEnums(device: Device, names: Names): (instances: readonly Instance[]) => string[] {
  const declarations = new Map(
    unique(device.peripherals.flatMap(indexNamesIn)).map((each) => [each, declarationOf(each, names)]),
  );
  return (instances) =>
    unique(instances.flatMap(({ peripheral }) => indexNamesIn(peripheral))).flatMap(
      (each) => declarations.get(each) ?? [],
    );
}

function indexNamesIn(element: Peripheral | Cluster | Register): IndexNames[] {
  const own = element.array?.indexNames;
  return [...(own ? [own] : []), ...("children" in element ? element.children.flatMap(indexNamesIn) : [])];
}

function declarationOf({ headerEnumName, values }: IndexNames, names: Names): string[] {
  const enumerators = values.flatMap(({ name, value, description }) =>
    value !== undefined && fits(value, ENUM_BITS)
      ? `${names.global(name, [""])} = ${value}, ${comment(summary(description))}`.trimEnd()
      : [],
  );
  if (enumerators.length === 0) return [];
  if (!headerEnumName) return ["", "enum {", ...indent(enumerators), "};"];
  return ["", "typedef enum {", ...indent(enumerators), `} ${names.global(headerEnumName, [""])};`];
}
