import type { Expression } from "../syntax/ast";
import { evaluate, type Context } from "./evaluate";
import { asNumberIfObject, constructed } from "./objects";
import { addressValue } from "./operators";
import { completed } from "./records";
import { constantOf } from "./type-of";
import { findMember, UNKNOWN, type Type } from "./types";
import { makeValue, type ListItem, type Value } from "./value";

type List = Expression & { readonly kind: "list" };

function listItems(list: List, type: Type, context: Context): ListItem[] {
  const record = completed(type, context.scope);
  const members = record?.layout.members.filter(({ name, bits }) => name ?? !bits) ?? [];
  let next = 0;
  return list.items.map(({ designators, value }): ListItem => {
    const [first] = designators;
    // Only a single designator names one of this list's own elements.
    if (designators.length > 1) return { value: initialValue(value, UNKNOWN, context) };
    if (type.kind === "array") {
      if (first && !("text" in first)) next = constantOf(first, context.scope) ?? NaN;
      return { index: next++, value: initialValue(value, type.of, context) };
    }
    const path = first && "text" in first && record ? (findMember(record, first.text) ?? []) : undefined;
    if (path) next = path[0] ? members.indexOf(path[0]) : NaN;
    const member = path?.at(-1) ?? members[next];
    next++;
    return { member, value: initialValue(value, member?.type ?? UNKNOWN, context) };
  });
}

/** The value that an initialiser or an argument gives an object of this type. */
export function initialValue(node: Expression, type: Type, context: Context): Value {
  if (node.kind !== "list") {
    const value = evaluate(node, context);
    if (type.kind === "integer") return asNumberIfObject(value, context.scope);
    return type.kind === "reference" && !(type.to.const && !type.to.volatile && type.to.kind === "integer")
      ? addressValue(value, value)
      : value;
  }
  const only = node.items.length === 1 ? node.items[0]?.value : undefined;
  if (only && (type.kind === "integer" || type.kind === "pointer" || type.kind === "reference"))
    return initialValue(only, type, context);
  const made = constructed(
    type,
    node.items.map(({ value }) => value),
    node,
    context,
  );
  return made ?? makeValue({ kind: "list", items: listItems(node, type, context) }, node, type);
}
