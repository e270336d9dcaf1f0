import type { FieldInfo, RegisterInfo } from "../../../protocol/devices";
import { extract } from "../../../svd/bits";
import { element, type Part } from "./dom";
import type { Actions, PageState } from "./state";

const ROW_BITS = 16;
const MOVES: Readonly<Record<string, number>> = {
  ArrowLeft: 1,
  ArrowRight: -1,
  ArrowUp: ROW_BITS,
  ArrowDown: -ROW_BITS,
};

function fieldAt({ fields }: RegisterInfo, bit: number): FieldInfo | undefined {
  return fields.find(({ lsb, width }) => lsb <= bit && bit < lsb + width);
}

/** A button for each bit under its field's name. */
export function bitGrid(register: RegisterInfo, actions: Actions): Part<PageState> {
  const buttons = bitButtons(register, actions);
  const node = element("div", { className: "bits", role: "group", ariaLabel: "Bits" });
  for (let low = Math.floor((register.size - 1) / ROW_BITS) * ROW_BITS; low >= 0; low -= ROW_BITS) {
    const bits = [...buttons.keys()].slice(low, low + ROW_BITS).reverse();
    const row = element("div", { className: "row" });
    row.style.setProperty("--columns", String(bits.length));
    row.append(
      ...bits.map((bit) => element("span", { className: "number", ariaHidden: "true" }, String(bit))),
      ...buttons.slice(low, low + ROW_BITS).reverse(),
      ...nameBoxes(bits.map((bit) => fieldAt(register, bit))),
    );
    node.append(row);
  }

  new ResizeObserver(() => turnLongNames(node)).observe(node);

  return {
    node,
    update({ value, marked }) {
      buttons.forEach((each, lsb) => {
        const bit = extract(value, { lsb, width: 1 });
        each.textContent = String(bit);
        each.ariaPressed = String(bit === 1n);
        each.classList.toggle("marked", extract(marked, { lsb, width: 1 }) === 1n);
      });
    },
  };
}

/** Lowest bit first. Together they are one stop for Tab; the arrow keys move among them. */
function bitButtons(register: RegisterInfo, actions: Actions): HTMLButtonElement[] {
  const buttons = Array.from({ length: register.size }, (_, bit): HTMLButtonElement => {
    const field = fieldAt(register, bit);
    const label = field ? `Bit ${bit}, ${field.name}` : `Bit ${bit}`;
    const node = element("button", {
      type: "button",
      className: field ? "bit" : "bit reserved",
      ariaLabel: label,
      title: label,
    });
    node.tabIndex = bit === 0 ? 0 : -1;
    node.onclick = () => actions.setBits({ lsb: bit, width: 1 }, node.ariaPressed === "true" ? 0n : 1n);
    node.onfocus = () => buttons.forEach((other) => (other.tabIndex = other === node ? 0 : -1));
    node.onkeydown = (event) => {
      const move = MOVES[event.key];
      if (move === undefined) return;
      event.preventDefault();
      buttons[bit + move]?.focus();
    };
    return node;
  });
  return buttons;
}

/** One box for each run of columns that share a field. */
function nameBoxes(columns: readonly (FieldInfo | undefined)[]): HTMLElement[] {
  return columns.flatMap((field, start) => {
    if (start > 0 && columns[start - 1] === field) return [];
    const after = columns.findIndex((other, index) => index > start && other !== field);
    const span = (after < 0 ? columns.length : after) - start;
    const name = field?.name ?? "";
    const box = element(
      "span",
      { className: field ? "name" : "", title: name, ariaHidden: "true" },
      element("span", {}, name),
    );
    box.style.gridColumn = `span ${span}`;
    return [box];
  });
}

function turnLongNames(grid: HTMLElement): void {
  const names = [...grid.querySelectorAll(".name span")];
  for (const name of names) name.classList.remove("turned");
  for (const name of names.filter((each) => each.scrollWidth > each.clientWidth)) name.classList.add("turned");
}
