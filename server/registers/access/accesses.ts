import { fits, maskOf } from "../../../svd/bits";
import { childrenOf, isDead, isLocal, macrosOf, walk, type Value, type ValueOf } from "../../c/semantics/value";
import { narrowestSpan } from "../../c/semantics/written";
import type { Access, Operand } from "./model";
import { frameOf, type Origins } from "./origins";
import { followRead } from "./reads";
import { accessTo, describeAssignment, describeCall, describeEntry, oldValueTest } from "./writes";

/** Whether an lvalue is used for its value or assigned to, and not only a step towards something else. */
export function isAccessed(value: Value): boolean {
  const { parent } = value;
  if (parent?.kind === "address" || (parent?.kind === "member" && parent.object === value)) return false;
  return value.type.kind !== "array" && value.type.kind !== "function";
}

function isInLocal(value: Value): boolean {
  return isLocal(value.kind === "index" ? value.array : value);
}

function writeIn(value: Value, origins: Origins): Access | undefined {
  if (value.kind === "list") return describeEntry(value, origins);
  const call = origins.callOf(value);
  if (call) return call.operation === "read" ? undefined : describeCall(value, call, origins);
  const target = value.kind === "assign" && value.token ? origins.targetOf(value.target) : undefined;
  return target && value.kind === "assign" ? describeAssignment(value, target, origins) : undefined;
}

/** `copy |= FLAG`, on a local that holds a register's value. */
function changeOfCopy(value: Value, origins: Origins): Access | undefined {
  if (value.kind !== "assign" || value.operator !== "|=" || !isInLocal(value.target)) return undefined;
  const origin = origins.of(value.target);
  if (!origin || origin.moved) return undefined;
  const isExtract = origin.mask !== undefined && fits(origin.mask, origin.target.register.size);
  if (isExtract) return undefined;
  return describeAssignment(
    value,
    { ...origin.target, named: value.target, copy: true },
    origins,
    (each) => each === value.target,
  );
}

function readIn(value: Value, origins: Origins): Access | undefined {
  const call = origins.callOf(value);
  if (call && call.operation !== "read") return undefined;
  const target = call?.target ?? (isAccessed(value) ? origins.targetOf(value) : undefined);
  if (target) {
    const access = accessTo(target, call?.place ?? value, value, call ? "call" : "lvalue");
    return origins.readBy(value)
      ? { ...access, ...followRead(value, frameOf(target), target.register, origins) }
      : { ...access, ...call?.effect };
  }
  const isOverwritten =
    value.parent?.kind === "assign" && value.parent.target === value && value.parent.operator === "=";
  const origin = isInLocal(value) && isAccessed(value) && !isOverwritten ? origins.of(value) : undefined;
  if (!origin) return undefined;
  const copy = { ...origin.target, named: value, copy: true };
  return { ...accessTo(copy, value, value, "copy"), ...followRead(value, origin, origin.target.register, origins) };
}

/** A macro that chooses between registers by a constant has only one live branch. */
function isDeadInMacro(value: Value): boolean {
  const isBranch = value.kind === "root" || value.parent?.kind === "conditional";
  return isBranch && !!value.tokens[value.first]?.origin && isDead(value);
}

/** What the user wrote whole in the arguments of a macro, such as a log's that is switched off. */
function argumentsIn(value: Value): Value[] {
  return childrenOf(value).flatMap((child) => (narrowestSpan(child) ? child : argumentsIn(child)));
}

/** Every expression that may be an access, outermost first. A macro for a constant has none inside. */
function candidatesIn(roots: readonly ValueOf<"root">[]): Value[] {
  const values: Value[] = [];
  const visit = (value: Value): boolean => {
    if (isDeadInMacro(value)) {
      for (const given of argumentsIn(value)) walk(given, visit);
      return false;
    }
    values.push(value);
    if (value.kind === "literal") return false;
    return value.constant === undefined || value.kind === "call" || macrosOf(value).length === 0;
  };
  for (const root of roots) walk(root, visit);
  return values;
}

/** Where a write reads its own register, as in `REG = REG | FLAG`. */
function readsWithin({ node, value }: Access, origins: Origins): Value[] {
  const target = node.kind === "assign" ? origins.targetOf(node.target) : origins.callOf(node)?.target;
  if (!target) return [];
  const isOld = oldValueTest(target, origins);
  const reads: Value[] = [];
  const visit = (inner: Value): boolean => {
    const isRead = isOld(inner) && isAccessed(inner);
    if (isRead) reads.push(inner);
    return !isRead;
  };
  const given = node.kind === "call" && origins.callOf(node)?.effect ? node.arguments : value ? [value] : [];
  for (const each of given) walk(each, visit);
  return reads;
}

function withoutSites(access: Access, sites: ReadonlySet<Value>): Access {
  const isLeft = ({ site }: Operand): boolean => !sites.has(site);
  const { operands, terms, part } = access;
  if (operands.every(isLeft)) return access;
  return { ...access, operands: operands.filter(isLeft), terms: terms.filter(isLeft), tested: part && maskOf(part) };
}

/** The accesses in one function, in the order that they are written. */
export function accessesIn(roots: readonly ValueOf<"root">[], origins: Origins): Access[] {
  const values = candidatesIn(roots);
  const accesses: Access[] = [];
  const absorbed = new Set<Value>();
  for (const value of values) {
    const write = writeIn(value, origins);
    if (!write) continue;
    const reads = readsWithin(write, origins);
    for (const each of [write.place, ...reads]) absorbed.add(each);
    accesses.push(reads.length > 0 ? { ...write, kind: "modify" } : write);
  }

  // A constant that goes on into a write belongs to that write, not to the copy that carried it there.
  const claimed = new Set(accesses.flatMap(({ operands, terms }) => [...operands, ...terms].map(({ site }) => site)));
  for (const value of values) {
    const other = absorbed.has(value) ? undefined : (changeOfCopy(value, origins) ?? readIn(value, origins));
    if (other) accesses.push(withoutSites(other, claimed));
  }
  return accesses.sort(inWrittenOrder);
}

export function inWrittenOrder(a: Access, b: Access): number {
  return a.range.start - b.range.start || a.place.first - b.place.first;
}
