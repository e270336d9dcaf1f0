import { maskOf } from "../../../svd/bits";
import { isDead, macrosOf, walk, type Value, type ValueOf } from "../../c/semantics/value";
import { fieldOfConstant, fieldsIn } from "../merge";
import type { Field } from "../model";
import type { Access } from "./model";
import { frameOf, type Origins } from "./origins";
import { followRead } from "./reads";
import { accessTo, describeAssignment, describeCall, describeEntry, oldValueTest } from "./writes";

/** Whether an lvalue is used for its value or assigned to, and not only a step towards something else. */
export function isAccessed(value: Value): boolean {
  const { parent } = value;
  if (parent?.kind === "address" || (parent?.kind === "member" && parent.object === value)) return false;
  return value.type.kind !== "array" && value.type.kind !== "function";
}

function isLocal(value: Value): boolean {
  const variable = value.kind === "index" ? value.array : value;
  return variable.kind === "name" && variable.entity?.kind === "variable" && variable.entity.automatic;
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
  if (value.kind !== "assign" || value.operator !== "|=" || !isLocal(value.target)) return undefined;
  const origin = origins.of(value.target);
  if (
    !origin ||
    origin.moved ||
    (origin.mask !== undefined && origin.mask >> BigInt(origin.target.register.size) === 0n)
  )
    return undefined;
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
      : access;
  }
  const isOverwritten =
    value.parent?.kind === "assign" && value.parent.target === value && value.parent.operator === "=";
  const origin = isLocal(value) && isAccessed(value) && !isOverwritten ? origins.of(value) : undefined;
  if (!origin) return undefined;
  const copy = { ...origin.target, named: value, copy: true };
  return { ...accessTo(copy, value, value, "copy"), ...followRead(value, origin, origin.target.register, origins) };
}

/** The accesses in one function, in the order that they are written. */
export function accessesIn(roots: readonly ValueOf<"root">[], origins: Origins): Access[] {
  const values: Value[] = [];
  for (const root of roots) {
    walk(root, (value) => {
      // A macro that chooses between registers by a constant has only one live branch.
      if (
        value.tokens[value.first]?.origin &&
        (value.kind === "root" || value.parent?.kind === "conditional") &&
        isDead(value)
      )
        return false;
      values.push(value);
      return (
        value.kind !== "literal" &&
        (value.constant === undefined || value.kind === "call" || macrosOf(value).length === 0)
      );
    });
  }

  const accesses: Access[] = [];
  const absorbed = new Set<Value>();
  for (const value of values) {
    const write = writeIn(value, origins);
    if (!write) continue;
    let { kind } = write;
    const target =
      origins.callOf(value)?.target ?? (value.kind === "assign" ? origins.targetOf(value.target) : undefined);
    const isOld = target && oldValueTest(target, origins);
    absorbed.add(write.place);
    if (write.value && isOld) {
      walk(write.value, (inner) => {
        if (!isOld(inner) || !isAccessed(inner)) return true;
        kind = "modify";
        absorbed.add(inner);
        return false;
      });
    }
    accesses.push({ ...write, kind });
  }

  // A constant that goes on into a write belongs to that write, not to the copy that carried it there.
  const claimed = new Set(accesses.flatMap(({ operands, terms }) => [...operands, ...terms].map(({ site }) => site)));
  for (const value of values) {
    const other = absorbed.has(value) ? undefined : (changeOfCopy(value, origins) ?? readIn(value, origins));
    if (!other) continue;
    const [operands = [], terms = []] = [other.operands, other.terms].map((list) =>
      list.filter(({ site }) => !claimed.has(site)),
    );
    accesses.push(
      operands.length === other.operands.length
        ? other
        : { ...other, operands, terms, tested: other.part && maskOf(other.part) },
    );
  }
  return accesses.sort((a, b) => a.range.start - b.range.start || a.place.first - b.place.first);
}

/** The bits that an access is about: those that it changes, or those that it looks at. */
export function touchedBits({ bits, tested, operands, register, part }: Access): bigint {
  const own = operands.flatMap(({ named, shift, moved, sense }) => {
    const field = named && named.constant.role !== "other" && fieldOfConstant(named.register, named.constant);
    const inPlace = sense === "shift" || named?.constant.role.startsWith("unshifted") || (shift === 0 && !moved);
    return field && inPlace && sense !== "keep" && register.constants.includes(named.constant) ? [maskOf(field)] : [];
  });
  const named = own.reduce((all, mask) => all | mask, 0n);
  if (!bits) return tested ?? named;
  if (part) return maskOf(part);
  return bits.kept === 0n && bits.flipped === 0n
    ? bits.ones | named
    : bits.ones | bits.flipped | (~bits.kept & (bits.zeros | bits.runtime)) | named;
}

/** Writing 1 to a flag that a 0 clears does nothing. */
function isUnaffected(field: Field, { bits }: Access): boolean {
  const neutral = field.onWrite?.value.startsWith("zero") ? bits?.ones : undefined;
  return neutral !== undefined && (maskOf(field) & ~neutral) === 0n;
}

export function touchedFields(access: Access): Field[] {
  const fields = fieldsIn(access.register, touchedBits(access)).filter((field) => !isUnaffected(field, access));
  // Of alternate layouts, the one whose names the code uses is meant.
  const named = new Set(
    access.operands.flatMap(({ named }) => (named && fieldOfConstant(access.register, named.constant)) ?? []),
  );
  return fields.filter(
    (field) =>
      named.has(field) || ![...named].some((other) => (maskOf(other) & maskOf(field)) !== 0n && fields.includes(other)),
  );
}
