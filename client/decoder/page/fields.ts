import type { FieldInfo, RegisterInfo } from "../../../protocol/devices";
import { extract, formatRange } from "../../../svd/bits";
import { meaningOf } from "../../../svd/decode";
import type { EnumeratedValue } from "../../../svd/model";
import { describeAccess, firstLine, triggerOf } from "../../values/labels";
import { formatNumber } from "../../values/numbers";
import { UNTOUCHED, withBits } from "../draft";
import { button, element, type Part } from "./dom";
import { numberInput } from "./number-input";
import type { Actions, PageState } from "./state";

/** Wider fields are quantities that people think of in hex. */
const WIDEST_DECIMAL = 4;

export function fieldTable({ fields }: RegisterInfo, actions: Actions): Part<PageState> {
  const rows = fields.toReversed().map((field) => fieldRow(field, actions));
  const headings = ["Bits", "Field", "Value", "Meaning"].map((text) => element("th", { scope: "col" }, text));
  const head = element("thead", {}, element("tr", {}, ...headings));
  return {
    node: element("table", { hidden: rows.length === 0 }, head, element("tbody", {}, ...rows.map(({ node }) => node))),
    update: (state) => rows.forEach((row) => row.update(state)),
  };
}

function fieldRow(field: FieldInfo, actions: Actions): Part<PageState> {
  const control = valueControl(field, (value) => actions.setBits(field, value));
  const meaning = element("span", { className: "meaning" });
  const act = triggerButton(field, actions);
  const isOrdinary = field.access === "read-write" && !field.onWrite;
  const access = isOrdinary ? "" : element("span", { className: "tag" }, describeAccess(field));
  const description = element("span", { className: "quiet" }, firstLine(field.description));
  const node = element(
    "tr",
    {},
    element("td", { className: "range" }, formatRange(field)),
    element("th", { scope: "row" }, field.name),
    element("td", {}, control.node),
    element("td", { title: field.description }, meaning, description, access, act ?? ""),
  );
  return {
    node,
    update({ value, marked, edit, reading, stopped }) {
      const bits = extract(value, field);
      const wasRead = reading?.state === "value" && extract(edit.mask, field) === 0n;
      control.update(bits);
      meaning.textContent = (wasRead ? meaningOf(field, bits, "read") : anyMeaning(field, bits))?.description ?? "";
      node.classList.toggle("marked", extract(marked, field) !== 0n);
      if (act) act.hidden = !stopped;
    },
  };
}

/** A value in the Decoder may be one to write or one from a log. */
function anyMeaning(field: FieldInfo, value: bigint): EnumeratedValue | undefined {
  return meaningOf(field, value, "read") ?? meaningOf(field, value, "write");
}

/** Clears, sets or toggles a flag in the hardware at once. */
function triggerButton(field: FieldInfo, actions: Actions): HTMLButtonElement | undefined {
  const trigger = triggerOf(field);
  if (!trigger) return undefined;
  const edit = withBits(UNTOUCHED, field, trigger.value);
  return button(trigger.name, () => actions.send({ kind: "write", edit }), "small");
}

function valueControl(field: FieldInfo, onValue: (value: bigint) => void): Part<bigint> {
  const format = (value: bigint): string =>
    formatNumber(value, field.width, field.width > WIDEST_DECIMAL ? "hex" : "decimal");
  const named = [...new Set(field.enumeratedValues.flatMap(({ value }) => value ?? []))];
  // A few names for a wide field, such as a key, must not stand in the way of typing any other number.
  if (named.length === 0 || (field.width > WIDEST_DECIMAL && named.length < 4)) {
    return numberInput(field.name, field.width, format, onValue);
  }
  const label = (value: bigint): string => [format(value), anyMeaning(field, value)?.name].filter(Boolean).join(": ");
  const other = element("option", { hidden: true });
  const options = named.map((value) => element("option", { value: String(value) }, label(value)));
  const node = element(
    "select",
    { ariaLabel: field.name, onchange: () => onValue(BigInt(node.value)) },
    ...options,
    other,
  );
  return {
    node,
    update(value) {
      Object.assign(other, { value: String(value), textContent: label(value) });
      node.value = String(value);
    },
  };
}
