import { expect, test } from "vitest";
import { describeHazard } from "../../../client/debug/guard";
import { childrenOf, locate } from "../../../client/peripherals/nodes";
import { rowOf } from "../../../client/peripherals/rows";
import { field, named, register } from "../registers";

const CR = register("DMA.CH[0].CR", 0x10n, {
  size: 8,
  fields: [field("EN", 0), field("MODE", 4, 2, named({ Fast: 2 }))],
});
const REGISTERS = [CR, register("DMA.CH[0].N", 0x14n), register("DMA.ISR", 0n), register("DMA.ISR", 0n)];
const peripherals = [["TIM10", "TIM"], ["TIM2", "TIM"], ["DMA", "DMAC"], ["ADC"]].map(([name, group]) => ({
  name,
  group,
  description: "",
}));
const device = (id: string) => ({ id, name: id, description: "", folders: [], peripherals });
const contents = (devices = [device("chip.svd")], pinned = []) => ({
  devices,
  pinned,
  registersOf: async ({ peripheral }) => REGISTERS.filter((each) => each.peripheral === peripheral),
});

async function everyNode(from, parent?) {
  const children = await childrenOf(parent, from);
  return (await Promise.all(children.map(async (node) => [node, ...(await everyNode(from, node))]))).flat();
}
const trail = (node) => (node ? `${trail(node.parent)}/${node.name}` : "");

test("holds groups, peripherals, clusters, registers and fields, each with an id of its own", async () => {
  const nodes = await everyNode(contents());
  expect(nodes.map(trail)).toEqual([
    ...[
      "/ADC",
      "/DMA",
      "/DMA/ISR",
      "/DMA/ISR",
      "/DMA/CH[0]",
      "/DMA/CH[0]/CR",
      "/DMA/CH[0]/CR/MODE",
      "/DMA/CH[0]/CR/EN",
    ],
    ...["/DMA/CH[0]/N", "/TIM", "/TIM/TIM2", "/TIM/TIM10"],
  ]);
  expect(new Set(nodes.map(({ id }) => id)).size).toBe(nodes.length);
});

test("puts pins first and devices side by side, and finds a field in the right one", async () => {
  const both = contents([device("a"), device("b")], [CR]);
  expect((await childrenOf(undefined, both)).map(trail)).toEqual(["/Pinned", "/a", "/b"]);
  const found = await locate({ device: "b", peripheral: "DMA", register: CR.path, field: "EN" }, (parent) =>
    childrenOf(parent, both),
  );
  expect([trail(found), found!.path]).toEqual(["/b/DMA/CH[0]/CR/EN", "DMA.CH[0].CR.EN"]);
});

const node = { kind: "register", id: "", name: "CR", path: CR.path, register: CR };

test("unread, guarded, stale, failed and running each look different from a value", () => {
  const why = describeHazard({ kind: "side-effect", alias: "DMA.POP" });
  const rows = [
    rowOf(node, { state: "value", value: 0n }, "hex"),
    rowOf(node, { state: "unread" }, "hex"),
    rowOf(node, { state: "unread", why }, "hex"),
    rowOf(node, { state: "stale", value: 0n }, "hex"),
    rowOf(node, { state: "failed", reason: "Bus fault" }, "hex"),
    rowOf(node, { state: "running" }, "hex"),
  ];
  expect(rows.map(({ label, description }) => `${label}|${description}`)).toEqual([
    "CR = 0x00|",
    "CR|not read yet",
    "CR|not read: shares its address with DMA.POP, whose read has a side effect",
    "CR|stale: 0x00",
    "CR|read failed: Bus fault",
    "CR|running",
  ]);
  expect(new Set(rows.map(({ icon }) => icon)).size).toBe(rows.length);
});

test("marks only the fields that changed", () => {
  const reading = { state: "value", value: 0x21n, previous: 0x01n };
  const [enable, mode] = CR.fields.map((each) =>
    rowOf({ ...node, kind: "field", name: each.name, field: each }, reading, "binary"),
  );
  expect(mode).toMatchObject({ label: "MODE = 0b10 (Fast)", description: "was 0b00", highlight: [7, 18] });
  expect([enable!.label, enable!.highlight]).toEqual(["EN = 1", undefined]);
});
