import { best } from "../../base/lists";
import { sameBits } from "../../svd/bits";
import type { Range } from "../c/lines";
import { writtenToken } from "../c/preprocess/expand";
import { recordOf, type Member, type RecordType } from "../c/semantics/types";
import type { Section } from "./analysis";
import { bitFieldsOf, isOneWord } from "./headers/structs/bit-fields";
import { lastStep } from "./headers/structs/slots";
import { peripheralsCalled } from "./join/svd-lookup";
import type { Field } from "./model";
import { squeezed, wordsOf } from "./names/words";
import type { OwnedConstant, Peripheral, Register } from "./register";
import type { RegisterMap } from "./register-map";
import { registerOfLayout } from "./resolve/by-layout";

/** What a name stands for, apart from any use of it. */
export type Named =
  | { readonly kind: "peripheral"; readonly peripheral: Peripheral }
  | { readonly kind: "register"; readonly register: Register }
  | { readonly kind: "field"; readonly register: Register; readonly field: Field }
  | ({ readonly kind: "constant" } & OwnedConstant);

function peripheralNamed(name: string, registerMap: RegisterMap): Peripheral | undefined {
  const instance = registerMap.instances.named(name);
  const record = instance?.record ?? recordOf(registerMap.instances.typeNamed(name));
  const block = record && registerMap.instances.of(record).length > 0 ? registerMap.blockOf(record) : undefined;
  if (block?.slots.some(({ type }) => type.volatile) || (block && instance))
    return registerMap.peripheralOf(
      block,
      block.instances.find((each) => each.name === name),
    );
  // A base address, under the peripheral's name.
  const address = registerMap.definitions.get(name)?.constant;
  const all =
    address === undefined
      ? []
      : registerMap.devices.flatMap(({ peripherals, hasAddresses }) => (hasAddresses ? peripherals : []));
  const alike = all.filter(
    (each) =>
      each.baseAddress === address &&
      wordsOf(each.name).some((word) => squeezed(name).includes(word.replace(/\d+$/, ""))),
  );
  const [svd] = best(alike, (each) =>
    Number(peripheralsCalled([each.device], [name.replace(/_BASE$/, "")], true).includes(each)),
  );
  return svd && registerMap.peripheralOfSvd(svd);
}

export function namedBy(name: string, registerMap: RegisterMap): Named | undefined {
  const declaration = registerMap.declarations.register(name);
  const register = declaration && registerMap.standalone.ofDefinition(declaration.definition);
  const bit = declaration?.bit;
  const field = register?.fields.find((each) => each.lsb === bit && each.width === 1);
  if (register && field) return { kind: "field", register, field };
  const owned = registerMap.ownerOf(name);
  if (owned && owned.constant.role !== "other") return { kind: "constant", ...owned };
  if (register && (register.svd.length + register.fields.length > 0 || !owned)) return { kind: "register", register };
  if (owned) return { kind: "constant", ...owned };
  const peripheral = peripheralNamed(name, registerMap);
  if (peripheral) return { kind: "peripheral", peripheral };
  const record = recordOf(registerMap.instances.typeNamed(name));
  const layout = record && isOneWord(record) ? registerOfLayout(record, registerMap) : undefined;
  return layout && { kind: "register", register: layout };
}

/** The records that a top-level declaration defines. */
export function recordsIn({ chunk, segment }: Section): RecordType[] {
  const scope = chunk.typeNames.length + chunk.tags.length > 0 ? segment.declared(chunk) : undefined;
  const types = [
    ...chunk.typeNames
      .map((name) => scope?.lookup(name))
      .map((entity) => (entity?.kind === "type" ? entity.type : undefined)),
    ...chunk.tags.map((tag) => scope?.lookupTag(tag)),
  ];
  const isHere = ({ definition }: RecordType): boolean =>
    !!definition &&
    segment.tokens.slice(chunk.first, chunk.end).some((token) => token === definition.tokens[definition.last]);
  return [...new Set(types.flatMap((type) => recordOf(type) ?? []))].filter(isHere);
}

/** The registers that a struct's definition declares, with the member that declares each. */
export function registersDeclaredBy(
  record: RecordType,
  registerMap: RegisterMap,
): { register: Register; member?: Member; layout?: RecordType }[] {
  const whole = isOneWord(record) ? registerOfLayout(record, registerMap) : undefined;
  if (whole) return [{ register: whole, layout: record }];
  const embedding =
    registerMap.instances.of(record).length > 0
      ? { block: registerMap.blockOf(record), key: "" }
      : record.layout.members.some(({ type }) => type.volatile)
        ? registerMap.embeddingOf(record)
        : undefined;
  if (!embedding) return [];
  const { block, key } = embedding;
  const instance = block.instances.length === 1 ? block.instances[0] : undefined;
  return block.slots
    .filter((slot) => slot.key.startsWith(key))
    .map((slot) => ({
      register: block.register(block.wholeWord(slot), [], instance),
      member: lastStep(slot),
      layout: recordOf(slot.type),
    }))
    .filter(({ register, member }) => register.svd.length > 0 || member.type.volatile || register.fields.length > 0);
}

/** The register or bit-field whose declaration has its name at this range. */
export function declaredAt({ start, source }: Range, section: Section, registerMap: RegisterMap): Named | undefined {
  const isHere = (member: Member | undefined): boolean =>
    !!member?.name && writtenToken(member.name).start === start && writtenToken(member.name).source === source;
  for (const { register, member, layout } of recordsIn(section).flatMap((record) =>
    registersDeclaredBy(record, registerMap),
  )) {
    if (isHere(member)) return { kind: "register", register };
    const bits = layout && bitFieldsOf(layout).find((each) => isHere(each.member));
    const field = bits && register.fields.find((each) => sameBits(each, bits));
    if (field) return { kind: "field", register, field };
  }
  return undefined;
}
