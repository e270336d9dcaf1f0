import type { EnumeratedValue } from "../model";
import { parseBitPattern } from "../number";
import { readHeading, type Declaration, type Declared } from "./declaration";
import type { ElementReader } from "./reader";

export interface EnumeratedValuesProperties {
  readonly usage?: EnumeratedValue["usage"];
  readonly entries?: readonly EnumeratedValue[];
}

export function readEnumeratedValues(element: ElementReader, parent: Declaration): Declared<"enumeratedValues"> {
  const usage = element.keyword("usage", ["read", "write", "read-write"]);
  const entries = readEntries(element, usage);
  return {
    kind: "enumeratedValues",
    ...readHeading(element, parent),
    stated: {
      usage,
      entries: entries.length > 0 ? entries : undefined,
    },
    children: () => [],
  };
}

export function readEntries(list: ElementReader, usage: EnumeratedValue["usage"] = "read-write"): EnumeratedValue[] {
  return list.children("enumeratedValue").flatMap((entry) => readEntry(entry, usage) ?? []);
}

function readEntry(element: ElementReader, usage: EnumeratedValue["usage"]): EnumeratedValue | undefined {
  const name = element.text("name") ?? element.text("value") ?? "";
  const description = element.description() ?? "";
  const pattern = element.value("value", parseBitPattern, "a number, or a pattern such as #01x");
  if (pattern) return { name, description, usage, ...pattern, valueSpan: element.spanOf("value") };
  if (element.boolean("isDefault")) return { name, description, usage };
  element.reportMissing("value");
  return undefined;
}
