import type { Span } from "../../c/preprocess/origin";
import { completed } from "../../c/semantics/records";
import type { Scope } from "../../c/semantics/scope";
import { constantOf } from "../../c/semantics/type-of";
import { findMember, recordOf, type Member, type RecordType, type Type } from "../../c/semantics/types";
import type { Expression, Initializer } from "../../c/syntax/ast";
import type { Builder } from "./builder";
import { callMethod } from "./calls";
import { addressOf, operand, value } from "./expressions";
import { bytesOf, isString, storeBytes } from "./literals";
import {
  converted,
  count,
  intOf,
  knownSize,
  move,
  rvalue,
  store,
  valueOf,
  type InMemory,
  type Operand,
  type Rvalue,
} from "./operands";
import { methodsOf, offsetOfBase, type Method } from "./overloads";

/** The parser keeps only the start of a longer run of numbers, so what follows it is not known. */
const MOST_ITEMS = 500;

type List = Expression & { readonly kind: "list" };

function isAggregate({ kind }: Type): boolean {
  return kind === "array" || kind === "record";
}

function membersToFill(record: RecordType): Member[] {
  return record.layout.members.filter(({ name, bits }) => name ?? !bits);
}

/** The element or member with this number, if there is one. */
export function partOf(whole: InMemory, index: number, scope: Scope, code: Builder): InMemory | undefined {
  const { type, address } = whole;
  const { target } = code;
  const record = completed(type, scope);
  const part = record && membersToFill(record)[index];
  if (part?.offset !== undefined)
    return { kind: "memory", type: part.type, bits: part.bits, address: move(address, count(part.offset), target) };
  const size = type.kind === "array" && !(index >= (type.length ?? NaN)) ? knownSize(type.of, target) : undefined;
  if (type.kind !== "array" || size === undefined || !(index >= 0)) return undefined;
  return { kind: "memory", type: type.of, address: move(address, count(index * size), target) };
}

/** A place in nested aggregates: each with the number of its part that comes next. */
type Cursor = { readonly whole: InMemory; index: number }[];

function designate(cursor: Cursor, { designators }: Initializer, scope: Scope, code: Builder): boolean {
  cursor.length = 1;
  const steps = (whole: InMemory, designator: Initializer["designators"][number]): number[] => {
    if (!("text" in designator)) return [constantOf(designator, scope) ?? NaN];
    let record = completed(whole.type, scope);
    return ((record && findMember(record, designator.text)) ?? [undefined]).map((member) => {
      const index = record && member ? membersToFill(record).indexOf(member) : NaN;
      record = recordOf(member?.type);
      return index;
    });
  };
  let part = cursor.pop()?.whole;
  for (const designator of designators) {
    for (const index of part ? steps(part, designator) : []) {
      if (!part) return false;
      cursor.push({ whole: part, index });
      part = partOf(part, index, scope, code);
    }
  }
  return !!part;
}

/** The next part that an item fills. Inner braces may be left out, and then it lies deeper. */
function advance(cursor: Cursor, item: Expression, scope: Scope, code: Builder): InMemory | undefined {
  for (let top; (top = cursor.at(-1));) {
    const part = partOf(top.whole, top.index, scope, code);
    top.index = recordOf(top.whole.type)?.union ? Infinity : top.index + 1;
    if (!part) {
      if (cursor.length === 1) return undefined;
      cursor.pop();
      continue;
    }
    const record = recordOf(part.type);
    const takesWhole =
      !isAggregate(part.type) ||
      item.kind === "list" ||
      (part.type.kind === "array" && !isAggregate(part.type.of) && part.type.of.kind !== "pointer" && isString(item)) ||
      (record &&
        (constructorsOf(record, code).length > 0 ||
          code.unevaluated(() => operand(item, scope, code)).type.kind === "record"));
    if (takesWhole) return part;
    cursor.push({ whole: part, index: 0 });
  }
  return undefined;
}

/** Gives how many of the outermost parts it reaches, or nothing if the list could not be followed. */
function fillFromList(whole: InMemory, list: List, scope: Scope, code: Builder): number | undefined {
  const cursor: Cursor = [{ whole, index: 0 }];
  let reached = 0;
  if (list.items.length > MOST_ITEMS) return undefined;
  for (const item of list.items) {
    const isPlaced = item.designators.length === 0 || designate(cursor, item, scope, code);
    const isRange = item.designators.some((each) => !("text" in each) && each.tokens[each.last + 1]?.text === "...");
    const part = isPlaced && !isRange ? advance(cursor, item.value, scope, code) : undefined;
    if (!part) return undefined;
    initialize(part, item.value, scope, code, item.designators.length === 0);
    reached = Math.max(reached, cursor[0]?.index ?? 0);
  }
  return reached;
}

/** An array takes its length from its initialiser. */
export function completeType(type: Type, node: Expression | undefined, scope: Scope, code: Builder): Type {
  if (type.kind !== "array" || type.length !== undefined || !node) return type;
  if (isString(node)) return { ...type, length: bytesOf(node, code.target)?.length };
  const whole: InMemory = { kind: "memory", type, address: count(0) };
  return node.kind === "list"
    ? { ...type, length: code.unevaluated(() => fillFromList(whole, node, scope, code)) }
    : type;
}

function constructorsOf(record: RecordType, { unit }: Builder): Method[] {
  if (unit.dialect.language === "c" || !record.tag) return [];
  return methodsOf(record, record.tag, unit).filter((each) => each.record === record);
}

/** Whether to make an object of this type runs code, even with no initialiser. */
export function needsConstruction(type: Type, code: Builder): boolean {
  if (code.unit.dialect.language === "c") return false;
  if (type.kind === "array") return needsConstruction(type.of, code);
  const record = recordOf(type);
  return (
    !!record &&
    (constructorsOf(record, code).length > 0 ||
      record.layout.members.some((each) => each.initializer ?? needsConstruction(each.type, code)))
  );
}

/** Initialises an object's bases and members in order: as `given` says, or else by default. */
export function constructParts(
  object: InMemory,
  given: (member: Member) => List | undefined,
  span: Span,
  scope: Scope,
  code: Builder,
): void {
  const record = recordOf(object.type);
  (record ? membersToFill(record) : []).forEach((member, i) => {
    const part = partOf(object, i, scope, code);
    const node = given(member) ?? member.initializer;
    if (part && node) initialize(part, node, scope, code);
    else if (part && needsConstruction(part.type, code)) construct(part, [], span, scope, code);
  });
}

export function construct(
  object: InMemory,
  actuals: readonly Expression[],
  span: Span,
  scope: Scope,
  code: Builder,
): void {
  const { type } = object;
  const record = recordOf(type);
  const constructors = record ? constructorsOf(record, code) : [];
  const isDefaulted = ({ declaration: { tokens, last } }: Method): boolean => tokens[last - 1]?.text === "default";
  if (constructors.length > 0 && (actuals.length > 0 || !constructors.some(isDefaulted)))
    callMethod(constructors, object, actuals, span, scope, code, true);
  else if (actuals.length > 0)
    initialize(
      object,
      { ...span, kind: "list", items: actuals.map((each) => ({ designators: [], value: each })) },
      scope,
      code,
    );
  else if (record) constructParts(object, () => undefined, span, record.scope, code);
  else if (type.kind === "array" && (type.length ?? Infinity) <= MOST_ITEMS) {
    for (let i = 0, part; (part = partOf(object, i, scope, code)); i++) construct(part, [], span, scope, code);
  } else code.emit({ op: "fill", address: object.address, size: knownSize(type, code.target), zero: false });
}

/** Gives an object its first value. `isZeroed` says that what a list leaves out is already 0. */
export function initialize(object: Operand, node: Expression, scope: Scope, code: Builder, isZeroed = false): void {
  const { type } = object;
  if (object.kind !== "memory" || !isAggregate(type))
    return store(code, object, initialValue(node, type, scope, code), node);
  const { address } = object;
  const size = knownSize(type, code.target);
  const record = recordOf(type);
  const items = node.kind === "list" ? node.items.map((each) => each.value) : [node];
  const only = items.length === 1 && items[0]?.kind !== "list" ? items[0] : undefined;
  const onlyType = record && only && code.unevaluated(() => operand(only, scope, code)).type;
  if (only && onlyType?.kind === "record" && (node.kind !== "list" || onlyType.record === record))
    return store(code, object, value(only, scope, code), node);
  if (record && constructorsOf(record, code).length > 0) return construct(object, items, node, scope, code);

  if (!isZeroed) code.emit({ op: "fill", address, size, zero: true });
  if (record && needsConstruction(type, code)) constructParts(object, () => undefined, node, record.scope, code);
  const isText = type.kind === "array" && type.of.kind === "integer" && only && isString(only);
  const bytes = isText ? bytesOf(only, code.target) : undefined;
  if (bytes) storeBytes(code, address, bytes.slice(0, size), node);
  else if (isText || node.kind !== "list" || fillFromList(object, node, scope, code) === undefined)
    code.emit({ op: "fill", address, size, zero: false });
}

/** The value that an initialiser, an argument or a cast gives something of this type. */
export function initialValue(node: Expression, type: Type, scope: Scope, code: Builder): Rvalue {
  const { target } = code;
  const temporary = (of: Type): InMemory => {
    const object: InMemory = { kind: "memory", type: of, address: code.automatic("a temporary", of) };
    initialize(object, node, scope, code);
    return object;
  };
  if (node.kind === "list") {
    const first = node.items[0]?.value;
    if (isAggregate(type)) return rvalue(type, temporary(type).address);
    if (type.kind === "reference" && isAggregate(type.to) && node.items.length !== 1)
      return rvalue(type, temporary(type.to).address);
    return first ? initialValue(first, type, scope, code) : converted(rvalue(intOf(target), count(0)), type, target);
  }
  const wanted = type.kind === "reference" ? type.to : type;
  if (wanted.kind === "record" && code.unevaluated(() => operand(node, scope, code)).type.kind !== "record")
    return rvalue(type, temporary(wanted).address);
  const given = operand(node, scope, code);
  const isOtherNumber = type.kind === "reference" && wanted.const && !wanted.volatile && !isAggregate(wanted);
  const bound = isOtherNumber ? converted(valueOf(given, target), wanted, target) : given;
  const result = type.kind === "reference" ? addressOf(bound, code, node) : valueOf(given, target);
  const [from, to] = [result.type, type].map((each) => ("to" in each ? recordOf(each.to) : undefined));
  const offset =
    from && to && scope.dialect.language === "cpp" && (offsetOfBase(from, to) ?? -(offsetOfBase(to, from) ?? 0));
  return converted(offset ? rvalue(result.type, move(result.term, count(offset), target)) : result, type, target);
}
