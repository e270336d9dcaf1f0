import { describe, expect, test } from "vitest";
import { fromWire, toWire } from "../../../../protocol/wire";
import { guarded } from "../../../../server/features/catalogue/catalogue";
import { search } from "../../../../server/features/catalogue/search";
import { svdCatalogue } from "../../../../server/features/catalogue/svd";
import { describeValue } from "../../../../server/features/catalogue/value";
import { readDevice } from "../../../../svd/read";

const tag = (name: string, ...content: unknown[]) => `<${name}>${content.join("")}</${name}>`;
const register = (name: string, offset: number, ...rest: string[]) =>
  tag("register", tag("name", name), tag("addressOffset", offset), ...rest);
const field = (name: string, bits: string, description: string) =>
  tag("field", tag("name", name), tag("description", description), tag("bitRange", bits));
const peripheral = (name: string, base: number, ...registers: string[]) =>
  tag("peripheral", tag("name", name), tag("baseAddress", base), tag("registers", ...registers));

function catalogueOf(peripherals: string[], { cpu = "", hints = {} } = {}) {
  const text = tag("device", tag("name", "CHIP"), cpu, tag("size", 32), tag("peripherals", ...peripherals));
  return svdCatalogue({ device: readDevice(text, "/chip.svd"), hints, folders: [] });
}

const LINK = peripheral(
  "LINK1",
  0x40001000,
  register(
    "CTRL",
    0,
    tag("fields", field("EN", "[0:0]", "Turns on &lt;b>it&lt;/b> [x](command:quit)"), field("PAR", "[2:1]", "Parity")),
  ),
  register("POP", 4, tag("readAction", "modify")),
  register("POP_HIGH", 6, tag("size", 16)),
  register("KICK", 8, tag("access", "write-only")),
  register("EVENTS", 12, tag("description", "This register is cleared on read.")),
  register("HINTED", 16),
  register("FLAG", 0x17, tag("size", 8), tag("readAction", "clear")),
  register("WIDE", 0x14),
);

describe("a register is unsafe to read", () => {
  const catalogue = catalogueOf([LINK, peripheral("TWIN", 0x40001000, register("PEEK", 4), register("MODE", 0))], {
    hints: { "LINK*.HINTED": "read-has-effect" },
  });
  const hazards = (name: string) =>
    Object.fromEntries(catalogue.registersOf(name).map((each) => [each.name, guarded(each, [catalogue]).hazard]));

  test("by its markup, its access, its prose or a hint, or by sharing a byte with one that is", () => {
    const effect = { kind: "side-effect" };
    expect(hazards("LINK1")).toEqual({
      ...{ CTRL: undefined, POP: effect, KICK: { kind: "write-only" }, EVENTS: effect, HINTED: effect, FLAG: effect },
      ...{ POP_HIGH: { ...effect, alias: "LINK1.POP" }, WIDE: { ...effect, alias: "LINK1.FLAG" } },
    });
  });

  test("under another peripheral's name", () => {
    expect(hazards("TWIN")).toEqual({ PEEK: { kind: "side-effect", alias: "LINK1.POP" }, MODE: undefined });
  });

  test("by what is known of the core, where the SVD is silent", () => {
    const chip = catalogueOf([peripheral("STK", 0xe000e010, register("STATUS", 0))]);
    expect(guarded(chip.registersOf("STK")[0]!, [chip]).hazard).toMatchObject({ kind: "side-effect" });
  });
});

test("the core is listed for a Cortex-M only, and the byte order is the processor's", () => {
  const withCpu = (name: string) => catalogueOf([LINK], { cpu: tag("cpu", tag("name", name), tag("endian", "big")) });
  const names = (catalogue) => catalogue.device.peripherals.map(({ name }) => name);
  expect(names(withCpu("CM3"))).toContain("NVIC");
  expect([names(withCpu("other")), names(catalogueOf([LINK]))]).toEqual([["LINK1"], ["LINK1"]]);
  expect(withCpu("CM3").registersOf("LINK1")[0]!.bigEndian).toBe(true);
});

test("a file without addresses claims none", () => {
  const chip = catalogueOf(["A", "B"].map((name) => peripheral(name, 0, register("R", 4))));
  expect([chip.registersOf("A")[0]!.address, chip.registersAt(4n)]).toEqual([undefined, []]);
});

test.each([
  ["link1", "LINK1"],
  ["ctrl link", "LINK1.CTRL"],
  ["LINK1->CTRL", "LINK1.CTRL"],
  ["LINK_CTRL_EN", "LINK1.CTRL.EN"],
  ["lnkctl", "LINK1.CTRL"],
  ["parity", "LINK1.CTRL.PAR"],
  ["0x4000_1009", "LINK1.KICK"],
  ["40001008", "LINK1.KICK"],
  ["zebra", undefined],
])("a search for %j finds %s first", (query, path) => expect(search([catalogueOf([LINK])], query)[0]?.path).toBe(path));

test("a live value is described as text, with what changed", () => {
  const [control] = fromWire(toWire(catalogueOf([LINK]).registersOf("LINK1")));
  const markdown = describeValue({ title: "LINK1.CTRL", register: control!, value: 1n, previous: 0n });
  expect(markdown).toContain("**LINK1.CTRL** = `0x00000001` (1), was `0x00000000`");
  expect(markdown).toContain("| 0 | EN | **1** (was 0) | Turns on \\<b\\>it\\</b\\> \\[x\\](command:quit) |");
  expect(markdown).toContain("Zero: PAR");
});
