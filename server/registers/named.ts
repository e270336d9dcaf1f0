import { sameBits } from "../../svd/bits";
import type { Range } from "../c/lines";
import { writtenToken } from "../c/preprocess/expand";
import { recordOf, type Member, type RecordType } from "../c/semantics/types";
import type { Section } from "./analysis";
import type { Atlas } from "./atlas";
import { bitFieldsOf, isOneWord } from "./bit-fields";
import { best, peripheralsCalled } from "./devices";
import type { Field } from "./model";
import type { OwnedConstant, Peripheral, Register } from "./register";
import { registerOfLayout } from "./resolve/by-layout";
import { lastStep } from "./slots";
import { squeezed, wordsOf } from "./words";

/** What a name stands for, apart from any use of it. */
export type Named =
  | { readonly kind: "peripheral"; readonly peripheral: Peripheral }
  | { readonly kind: "register"; readonly register: Register }
  | { readonly kind: "field"; readonly register: Register; readonly field: Field }
  | ({ readonly kind: "constant" } & OwnedConstant);

function peripheralNamed(name: string, atlas: Atlas): Peripheral | undefined {
  const instance = atlas.instances.named(name);
  const record = instance?.record ?? recordOf(atlas.instances.typeNamed(name));
  const block = record && atlas.instances.of(record).length > 0 ? atlas.blockOf(record) : undefined;
  if (block?.slots.some(({ type }) => type.volatile) || (block && instance))
    return atlas.peripheralOf(
      block,
      block.instances.find((each) => each.name === name),
    );
  // A base address, under the peripheral's name.
  const address = atlas.definitions.get(name)?.constant;
  const all =
    address === undefined
      ? []
      : atlas.devices.flatMap(({ peripherals, hasAddresses }) => (hasAddresses ? peripherals : []));
  const alike = all.filter(
    (each) =>
      each.baseAddress === address &&
      wordsOf(each.name).some((word) => squeezed(name).includes(word.replace(/\d+$/, ""))),
  );
  const [svd] = best(alike, (each) =>
    Number(peripheralsCalled([each.device], [name.replace(/_BASE$/, "")], true).includes(each)),
  );
  return svd && atlas.peripheralOfSvd(svd);
}

export function namedBy(name: string, atlas: Atlas): Named | undefined {
  const definition = atlas.definitions.get(name);
  const register =
    definition && atlas.singles.macros.isEvident(definition) ? atlas.singles.ofDefinition(definition) : undefined;
  const owned = atlas.ownerOf(name);
  if (owned && owned.constant.role !== "other") return { kind: "constant", ...owned };
  if (register && (register.svd.length + register.fields.length > 0 || !owned)) return { kind: "register", register };
  if (owned) return { kind: "constant", ...owned };
  const peripheral = peripheralNamed(name, atlas);
  if (peripheral) return { kind: "peripheral", peripheral };
  const record = recordOf(atlas.instances.typeNamed(name));
  const layout = record && isOneWord(record) ? registerOfLayout(record, atlas) : undefined;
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
  atlas: Atlas,
): { register: Register; member?: Member; layout?: RecordType }[] {
  const whole = isOneWord(record) ? registerOfLayout(record, atlas) : undefined;
  if (whole) return [{ register: whole, layout: record }];
  const embedding =
    atlas.instances.of(record).length > 0
      ? { block: atlas.blockOf(record), key: "" }
      : record.layout.members.some(({ type }) => type.volatile)
        ? atlas.embeddingOf(record)
        : undefined;
  if (!embedding) return [];
  const { block, key } = embedding;
  const site = block.instances.length === 1 ? block.instances[0] : undefined;
  return block.slots
    .filter((slot) => slot.key.startsWith(key))
    .map((slot) => ({
      register: block.register(block.wholeWord(slot), [], site),
      member: lastStep(slot),
      layout: recordOf(slot.type),
    }))
    .filter(({ register, member }) => register.svd.length > 0 || member.type.volatile || register.fields.length > 0);
}

/** The register or bit-field whose declaration has its name at this range. */
export function declaredAt({ start, source }: Range, section: Section, atlas: Atlas): Named | undefined {
  const isHere = (member: Member | undefined): boolean =>
    !!member?.name && writtenToken(member.name).start === start && writtenToken(member.name).source === source;
  for (const { register, member, layout } of recordsIn(section).flatMap((record) =>
    registersDeclaredBy(record, atlas),
  )) {
    if (isHere(member)) return { kind: "register", register };
    const bits = layout && bitFieldsOf(layout).find((each) => isHere(each.member));
    const field = bits && register.fields.find((each) => sameBits(each, bits));
    if (field) return { kind: "field", register, field };
  }
  return undefined;
}
