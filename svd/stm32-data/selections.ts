import { addTo, unique } from "../../base/lists";
import type { Layout } from "../assemble";
import type { EnumeratedValue, Field } from "../model";
import { countOf, type Json, listOf, nameOf, objectOf } from "./json";

/** Gives the fields that choose a pin's function or a DMA request their values, which the chip's file lists apart. */

/** The field that chooses a request, by the kind of its peripheral. */
const REQUEST_FIELDS: ReadonlyMap<unknown, RegExp> = new Map([
  ["dma", /^CHSEL$/],
  ["bdma", /^CS\[/],
  ["dmamux", /^DMAREQ_ID$/],
  ["gpdma", /^REQSEL$/],
  ["lpdma", /^REQSEL$/],
]);

/** `core` and `peripheral` are entries of the chip's file. */
export function withSelections(layouts: readonly Layout[], peripheral: Json, core: Json): readonly Layout[] {
  const { kind } = objectOf(peripheral.registers);
  const name = nameOf(peripheral.name);
  if (kind === "gpio") return mapFields(layouts, (field) => withFunctions(field, name, core));
  const selector = REQUEST_FIELDS.get(kind);
  if (!selector) return layouts;
  return mapFields(layouts, (field, cluster) =>
    selector.test(field.name) ? withRequests(field, name, cluster ?? indexOf(field), core) : field,
  );
}

/** `cluster` is the index of the cluster around the register. */
function mapFields(
  layouts: readonly Layout[],
  change: (field: Field, cluster?: number) => Field,
  cluster?: number,
): Layout[] {
  return layouts.map((layout) =>
    layout.kind === "cluster"
      ? { ...layout, children: mapFields(layout.children, change, layout.array?.index) }
      : { ...layout, fields: layout.fields.map((field) => change(field, cluster)) },
  );
}

function indexOf({ name }: Field): number | undefined {
  const digits = /\[(\d+)\]$/.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function withFunctions(field: Field, port: string, core: Json): Field {
  const number = /^AFR(\d+)$/.exec(field.name)?.[1];
  if (number === undefined) return field;
  const pin = `P${port.at(-1)}${number}`;
  const enumeratedValues = signalsOf(core, "pins", "af", (signal) => signal.pin === pin);
  return { ...field, selects: { kind: "pin-function", pin }, enumeratedValues };
}

/** A request belongs to one channel, or else to all those of a controller or a multiplexer. */
function withRequests(field: Field, controller: string, index: number | undefined, core: Json): Field {
  const channel = listOf(core.dma_channels).find((each) => each.dma === controller && each.channel === index)?.name;
  const enumeratedValues = signalsOf(core, "dma_channels", "request", (request) =>
    request.channel ? request.channel === channel : (request.dmamux ?? request.dma) === controller,
  );
  return enumeratedValues.length > 0 ? { ...field, selects: { kind: "dma-request" }, enumeratedValues } : field;
}

/** The signals in every peripheral's `list` that are wanted, by the number that selects them. */
function signalsOf(core: Json, list: string, key: string, isWanted: (signal: Json) => boolean): EnumeratedValue[] {
  const byNumber = new Map<number, string[]>();
  for (const peripheral of listOf(core.peripherals)) {
    for (const entry of listOf(peripheral[list]).filter(isWanted)) {
      const number = countOf(entry[key]);
      if (number !== undefined) addTo(byNumber, number, unique([peripheral.name, entry.signal].map(nameOf)).join("_"));
    }
  }
  return [...byNumber]
    .sort(([a], [b]) => a - b)
    .map(([number, names]) => ({
      name: unique(names).join("/"),
      description: "",
      value: BigInt(number),
      usage: "read-write",
    }));
}
