import type { Layout } from "../assemble";

const INDEXED = /^(\w+)\[(\d+)\]$/;

/**
 * ST names the fields of a port, and those that choose a port for each interrupt line, by the pin's number. That goes
 * on counting through an array of registers, where the data starts again: its `AFR[1].AFR[2]` is for pin 10.
 */
export function withPinNumbers(layouts: readonly Layout[], isPort: boolean): Layout[] {
  return layouts.map((layout) => {
    if (layout.kind === "cluster" || !(isPort || layout.array?.name === "EXTICR")) return layout;
    const fields = layout.fields.map((field) => {
      const [, stem, index] = INDEXED.exec(field.name) ?? [];
      const count = layout.fields.filter(({ name }) => name.startsWith(`${stem}[`)).length;
      return stem ? { ...field, name: `${stem}${Number(index) + (layout.array?.index ?? 0) * count}` } : field;
    });
    return { ...layout, fields };
  });
}
