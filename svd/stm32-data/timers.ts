import { type Layout, type RegisterLayout, registersIn } from "../assemble";

/** The registers that are as wide as the counter. Vendors' headers, and many SVDs, give them 32 bits in every timer. */
const COUNTS = /^(CNT|ARR|CCR(\[\d\])?)$/;
/** A copy of the update flag, which can be read beside the count. */
const FLAG = "UIFCPY";

/** A name with the index of a channel, as in `CCE[0]` and `CCMR_Output[1]`. */
const OF_CHANNEL = /^(CCMR|CCR|CC|OC|IC|OIS)(\w*)\[(\d)\]/;

export function asTimer(layouts: readonly Layout[]): Layout[] {
  return withCounterWidths(layouts).map(withChannelNumbers);
}

/** The data counts a timer's channels from 0, and ST from 1: `CCR[1]` would be taken for CCR1, and is CCR2. */
function withChannelNumbers(layout: Layout): Layout {
  if (layout.kind === "cluster") return layout;
  const numbered = (name: string, first: number): string =>
    name.replace(OF_CHANNEL, (_, start: string, end: string, index: string) => start + (first + Number(index)) + end);
  // Each register of modes holds two channels.
  const pair = Number(/^CCMR\D*(\d)/.exec(numbered(layout.name, 1))?.[1] ?? 1);
  const fields = layout.fields.map((field) => ({ ...field, name: numbered(field.name, pair * 2 - 1) }));
  const name = numbered(layout.name, 1);
  return { ...layout, name, array: name === layout.name ? layout.array : undefined, fields };
}

/** Marks those of a timer whose counter is narrower than they are. Dithering, where there is any, adds bits. */
function withCounterWidths(layouts: readonly Layout[]): Layout[] {
  const registers = registersIn<RegisterLayout>(layouts);
  return layouts.map((layout) => {
    if (layout.kind === "cluster" || !COUNTS.test(layout.name) || layout.fields.length === 0) return layout;
    const fields = registers.filter(({ offset }) => offset === layout.offset).flatMap(({ fields }) => fields);
    const bits = fields.reduce((top, { name, lsb, width }) => (name === FLAG ? top : Math.max(top, lsb + width)), 0);
    return bits < layout.size ? { ...layout, implementedBits: bits } : layout;
  });
}
