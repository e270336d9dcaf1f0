import { formatHex, sameBits } from "../../../svd/bits";
import {
  elementOf,
  findMember,
  namedMembers,
  qualified,
  recordOf,
  type Member,
  type RecordType,
} from "../../c/semantics/types";
import { derivedValue, type Value, type ValueOf } from "../../c/semantics/value";
import { isPadding, memberComment } from "../../registers/headers/structs/bit-fields";
import type { RegisterMap } from "../../registers/register-map";
import { resolve } from "../../registers/resolve/resolve";
import { addressText, bitsText, namesOf } from "../../wording/registers";
import { summaryOf } from "../../wording/text";
import { behaviours } from "../hover/parts";
import { documentationOf, type Item } from "./item";

/** Each member of an object, as if the user had written it. An array stands for any of its elements. */
function membersOf(object: Value, record: RecordType | undefined): { member: Member; value: Value }[] {
  if (!record) return [];
  return namedMembers(record).flatMap((member) => {
    const { name: token, offset } = member;
    if (!token || isPadding(member)) return [];
    const shape = { kind: "member", object, token, record, path: findMember(record, token.text) ?? [] } as const;
    const type = qualified(elementOf(member.type), object.type);
    const address = object.address === undefined || offset === undefined ? undefined : object.address + BigInt(offset);
    return [{ member, value: derivedValue(shape, object, type, { address }) }];
  });
}

function holdsRegisters(value: Value, registerMap: RegisterMap): boolean {
  const [first] = membersOf(value, recordOf(value.type));
  const target = first && resolve(first.value, registerMap);
  return target ? !target.copy : !!first && holdsRegisters(first.value, registerMap);
}

function itemFor(member: Member, value: Value, registerMap: RegisterMap): Item | undefined {
  const label = member.name?.text ?? "";
  const target = resolve(value, registerMap);
  const offset = member.offset === undefined ? "" : `+${formatHex(BigInt(member.offset), 8)}`;
  const plain = { kind: "register", label, text: label, place: offset, documentation: "" } as const;
  if (!target)
    return holdsRegisters(value, registerMap) ? { ...plain, summary: summaryOf(memberComment(member)) } : undefined;

  const { register, part, copy } = target;
  if (member.bits && part) {
    const field = register.fields.find((each) => sameBits(each, part));
    const summary = summaryOf(field?.description || memberComment(member));
    const documentation = field ? documentationOf(field, summary) : "";
    return { ...plain, kind: "field", place: bitsText(part), summary, documentation };
  }
  if (copy) return undefined;
  const facts = [addressText(register), `${register.size} bits`, register.access, ...behaviours(register)];
  const documentation = [facts.filter(Boolean).join(", "), namesOf(register.fields.toReversed(), 16)];
  return { ...plain, summary: summaryOf(register.description), documentation: documentation.join("\n").trim() };
}

/** The registers or bit-fields that can follow `->` or `.`, in the order of their offsets. */
export function memberItems({ object, record }: ValueOf<"member">, registerMap: RegisterMap): Item[] {
  return membersOf(object, record).flatMap(({ member, value }) => itemFor(member, value, registerMap) ?? []);
}
