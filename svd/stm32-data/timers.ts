import type { Layout, RegisterLayout } from "../assemble";
import { registersIn } from "../assemble";

/** The registers that are as wide as the counter. Vendors' headers, and many SVDs, give them 32 bits in every timer. */
const COUNTS = /^(CNT|ARR|CCR\[\d\])$/;
/** A copy of the update flag, which can be read beside the count. */
const FLAG = "UIFCPY";

/** Marks those of a timer whose counter is narrower than they are. Dithering, where there is any, adds bits. */
export function withCounterWidths(layouts: readonly Layout[]): Layout[] {
  const registers = registersIn<RegisterLayout>(layouts);
  return layouts.map((layout) => {
    if (layout.kind === "cluster" || !COUNTS.test(layout.name) || layout.fields.length === 0) return layout;
    const fields = registers.filter(({ offset }) => offset === layout.offset).flatMap(({ fields }) => fields);
    const bits = fields.reduce((top, { name, lsb, width }) => (name === FLAG ? top : Math.max(top, lsb + width)), 0);
    return bits < layout.size ? { ...layout, implementedBits: bits } : layout;
  });
}
