import { getNodeValue, type Node } from "jsonc-parser";

/** The part of JSON Schema that reglens.schema.json uses. A full validator would cost more start-up time than all else. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly exclusiveMinimum?: number;
  readonly pattern?: string;
  readonly patternErrorMessage?: string;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly propertyNames?: Schema;
  readonly additionalProperties?: boolean | Schema;
}

export interface Violation {
  readonly node: Node;
  readonly message: string;
  /** An unknown key is only a warning: it may be a later version's. */
  readonly severity: "error" | "warning";
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: "a list",
  number: "a number",
  object: "an object",
  string: "a string",
};

export function violationsOf(node: Node, schema: Schema, name: string): Violation[] {
  const error = (message: string): Violation[] => [{ node, message, severity: "error" }];
  const types = [schema.type ?? []].flat();
  if (types.length > 0 && !types.includes(node.type))
    return error(`${name} must be ${types.map((type) => TYPE_NAMES[type]).join(" or ")}`);
  if (schema.enum && !schema.enum.includes(getNodeValue(node)))
    return error(`${name} must be one of ${quoted(schema.enum)}`);
  if (schema.exclusiveMinimum !== undefined && node.value <= schema.exclusiveMinimum)
    return error(`${name} must be more than ${schema.exclusiveMinimum}`);
  if (schema.pattern && node.type === "string" && !new RegExp(schema.pattern).test(node.value)) {
    return error(
      `${JSON.stringify(node.value)} is not valid in ${name.replace(/^each entry of /, "")}. ${schema.patternErrorMessage}`,
    );
  }
  const children = node.children ?? [];
  if (node.type === "array")
    return children.flatMap((child) => violationsOf(child, schema.items ?? {}, `each entry of ${name}`));
  return children.flatMap(({ children: [key, value] = [] }) =>
    key && value ? propertyViolations(key, value, schema) : [],
  );
}

function propertyViolations(
  key: Node,
  value: Node,
  { properties = {}, propertyNames, additionalProperties }: Schema,
): Violation[] {
  const name = JSON.stringify(key.value);
  const known = propertyNames?.enum ?? (additionalProperties === false ? Object.keys(properties) : undefined);
  if (known && !known.includes(key.value)) {
    const names = known.filter((each) => each !== "$schema");
    return [
      { node: key, severity: "warning", message: `${name} is unknown and has no effect. Known here: ${quoted(names)}` },
    ];
  }
  const schema = Object.hasOwn(properties, key.value) ? properties[key.value] : additionalProperties;
  return typeof schema === "object" ? violationsOf(value, schema, name) : [];
}

function quoted(values: readonly unknown[]): string {
  return values.map((value) => JSON.stringify(value)).join(", ");
}
