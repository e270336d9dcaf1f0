import { fits } from "../../svd/bits";
import type { Device, EnumeratedValue, Peripheral } from "../../svd/model";
import type { Field, Hints } from "../registers/model";
import { type ClusterSlot, layoutOf, measure, type RegisterSlot, signatureOf, type Slot } from "./layout";
import { identifier, type Names, word } from "./names";

/** Gives everything in the header its name. The whole device is named, so that a part of it reads the same. */

export interface NamedField {
  readonly facts: Field;
  /** As a bit-field. */
  readonly member: string;
  /** Before `_Pos` and `_Msk`. */
  readonly stem: string;
  /** Each stem goes before `_Val`. */
  readonly values: readonly { readonly stem: string; readonly value: bigint; readonly facts: EnumeratedValue }[];
}

interface Named {
  readonly member: string;
  /** Before `_OFFSET`, `_Type` and the like. */
  readonly stem: string;
}

export type RegisterMember = RegisterSlot & Named & { readonly fields: readonly NamedField[] };
export type ClusterMember = ClusterSlot & Named & { readonly members: readonly Member[] };
export type Member = RegisterMember | ClusterMember;

export interface Instance {
  readonly peripheral: Peripheral;
  /** Of its pointer, and before `_BASE`. */
  readonly name: string;
  /** Its own, since reset values differ between peripherals of one type. */
  readonly slots: readonly Slot[];
}

/** One struct type and the peripherals that have it. */
export interface Block {
  readonly stem: string;
  readonly size: number;
  readonly members: readonly Member[];
  readonly instances: readonly Instance[];
}

interface Group {
  readonly slots: readonly Slot[];
  readonly instances: Instance[];
}

export function planBlocks(device: Device, hints: Hints, names: Names): Block[] {
  const bySignature = new Map<string, Group>();
  for (const peripheral of device.peripherals) {
    const slots = layoutOf(peripheral, hints);
    const signature = signatureOf(slots);
    const group = bySignature.get(signature) ?? { slots, instances: [] };
    bySignature.set(signature, group);
    group.instances.push({ peripheral, slots, name: names.global(peripheral.name, ["", "_BASE"]) });
  }
  const groups = [...bySignature.values()];
  return groups.map((group) => {
    const stem = names.global(typeName(group, groups), ["_Type", "_dump"]);
    const { slots, instances } = group;
    return { stem, size: measure(slots).size, members: nameMembers(slots, stem, names), instances };
  });
}

/** `USART` for USART1 and USART2, unless a peripheral of another layout has as good a claim to it. */
function typeName(group: Group, groups: readonly Group[]): string {
  const others = groups.filter((other) => other !== group);
  const isContested = (name: string): boolean =>
    others.some(
      (other) => other.instances.some((instance) => instance.name === name) || sharedNames(other).includes(name),
    );
  return sharedNames(group).find((name) => !isContested(name)) ?? group.instances[0]?.name ?? "";
}

function sharedNames({ instances }: Group): string[] {
  const { headerStructName, groupName, name = "" } = instances[0]?.peripheral ?? {};
  const stem = name.replace(/_?\[?\d+\]?$/, "");
  const namesAll = instances.every(({ peripheral }) => peripheral.name.startsWith(stem));
  const namesGroup = groupName !== undefined && name.startsWith(groupName);
  const shared = instances.length > 1 ? [namesAll && stem, namesGroup && groupName] : [];
  return [headerStructName, ...shared].flatMap((each) => (each ? [identifier(each)] : []));
}

function nameMembers(slots: readonly Slot[], owner: string, names: Names): Member[] {
  const siblings = new Set<string>();
  return slots.map((slot) => {
    const member = names.member(slot.name, siblings);
    const stem = names.global(`${owner}_${word(slot.name)}`, ["_OFFSET", "_STRIDE", "_Type"]);
    if (slot.kind === "cluster") return { ...slot, member, stem, members: nameMembers(slot.slots, stem, names) };
    return { ...slot, member, stem, fields: nameFields(slot, stem, names) };
  });
}

function nameFields({ facts: register }: RegisterSlot, owner: string, names: Names): NamedField[] {
  const siblings = new Set<string>();
  return register.fields
    .filter(({ lsb, width }) => width > 0 && lsb + width <= 64)
    .map((facts) => {
      const stem = names.global(`${owner}_${word(facts.name)}`, ["_Pos", "_Msk"]);
      return { facts, member: names.member(facts.name, siblings), stem, values: nameValues(facts, stem, names) };
    });
}

function nameValues({ enumeratedValues, width }: Field, owner: string, names: Names): NamedField["values"] {
  const seen = new Set<string>();
  return enumeratedValues.flatMap((facts) => {
    const { name, value } = facts;
    if (value === undefined || !fits(value, width) || name === "" || /^reserved/i.test(name)) return [];
    // The lists for reading and for writing often repeat each other.
    if (seen.has(`${name} ${value}`)) return [];
    seen.add(`${name} ${value}`);
    return [{ stem: names.global(`${owner}_${word(name)}`, ["_Val"]), value, facts }];
  });
}

/** Every member, those of clusters too, with its offset from the peripheral's base. */
export function flatten(members: readonly Member[], base = 0): { member: Member; offset: number }[] {
  return members.flatMap((member) => {
    const offset = base + member.offset;
    return [{ member, offset }, ...(member.kind === "cluster" ? flatten(member.members, offset) : [])];
  });
}
