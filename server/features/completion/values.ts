import { lowestBit, maskOf } from "../../../svd/bits";
import { meaningOf } from "../../../svd/decode";
import { fieldsIn } from "../../registers/fields";
import { commentOn } from "../../registers/headers/definitions";
import { maskText } from "../../wording/registers";
import { summaryOf } from "../../wording/text";
import type { Spelling } from "../spelling";
import { documentationOf, type Item } from "./item";
import { offersFor, type Offer } from "./offers";
import type { Slot } from "./slot";

function isWanted({ bits, field }: Offer, { access, within, taken }: Slot): boolean {
  // SVDs mark some flags read-only that a write clears.
  if (access.bits && field?.access === "read-only" && !field.onWrite) return false;
  return bits === 0n || ((bits & within) !== 0n && (bits & ~taken) !== 0n);
}

function itemOf(offer: Offer, { access }: Slot): Item {
  const { kind, label, text, closing, bits, field, constant, learned = constant?.definition, value } = offer;
  const meaning = field && value !== undefined ? meaningOf(field, value, access.bits ? "write" : "read") : undefined;
  const own = (): string => (learned ? commentOn(learned) : "");
  const summary = summaryOf(
    (value === undefined ? field?.description || own() : meaning?.description || own() || field?.description) ?? "",
  );
  const place = bits === 0n ? "" : maskText(bits) + (value === undefined ? "" : ` = ${value}`);
  return { kind, label, text, closing, place, summary, documentation: field ? documentationOf(field, summary) : "" };
}

/** Headers name a field several times over, as `UE` and `UE_Msk`, and the first name is the one that people write. */
function withoutSynonyms(offers: readonly Offer[]): Offer[] {
  const seen = new Set<string>();
  return offers.filter(({ bits, value, field, constant, kind }) => {
    const key = `${field?.name ?? constant?.fieldName} ${kind} ${bits} ${value}`;
    return !constant || bits === 0n || (!seen.has(key) && seen.add(key));
  });
}

/** The fields, positions or values that fit a slot: the likely ones first, each lot from the lowest bit up. */
export function valueItems(slot: Slot, spelling: Spelling): Item[] {
  const ranked = withoutSynonyms(offersFor(slot, spelling).filter((offer) => isWanted(offer, slot))).map((offer) => {
    const { bits, value, field, unlikely } = offer;
    const order = [
      // The header may have a field that only other instances of the peripheral have.
      Number(!!unlikely || fieldsIn(spelling.register, bits).length === 0),
      Number((bits & slot.cleared) === 0n),
      bits === 0n ? Infinity : (field?.lsb ?? lowestBit(bits)),
      value === undefined ? Number(!!field && bits !== maskOf(field)) : 2 + Number(value),
    ];
    return { offer, order };
  });
  ranked.sort((a, b) => a.order.map((each, i) => each - (b.order[i] ?? 0)).find(Boolean) ?? 0);
  return ranked.map(({ offer }) => itemOf(offer, slot));
}
