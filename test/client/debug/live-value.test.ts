import { expect, test } from "vitest";
import { liveValue } from "../../../client/debug/live-value";
import { isDebugged } from "../../../client/debug/ownership";
import { register } from "../registers";
import { Board } from "./scripted-adapter";

const KNOWN = [register("UART2.CR", 0x200n), register("UART2.DR", 0x204n, { hazard: { kind: "side-effect" } })];
const VIA_HANDLE = {
  start: 0,
  end: 0,
  fields: [],
  register: register("UART.CR", undefined),
  lvalue: "h->Instance->CR",
};

async function look(mention, result: string, inFrame = true) {
  const board = new Board({ answers: { evaluate: () => ({ result }) } }).putWord(0x200n, 5n).putWord(0x300n, 6n);
  const registersAt = async (at) => KNOWN.filter(({ address }) => address === at);
  const live = await liveValue(mention, { target: board.target, inFrame, isDebugged: () => true, registersAt });
  return { live, bus: board.bus, expressions: board.requests.flatMap(({ args }) => args.expression ?? []) };
}

test("the debugger gives only the address, and that names the instance", async () => {
  expect(await look(VIA_HANDLE, "512")).toMatchObject({
    live: { name: "UART2.CR", reading: { value: 5n } },
    expressions: ["(unsigned long)&(h->Instance->CR)"],
  });
});

test("an expression is evaluated once for each frame of a stop", async () => {
  const board = new Board({ answers: { evaluate: () => ({ result: "1" }) } });
  const evaluations = async () => (
    await board.target.variable("n"),
    board.requests.filter(({ args }) => args.expression).length
  );
  expect([await evaluations(), await evaluations()]).toEqual([1, 1]);
  board.focusedFrame = 2;
  expect(await evaluations()).toBe(2);
  board.stop();
  expect(await evaluations()).toBe(3);
});

test("a wild pointer is not followed, not even onto a register", async () => {
  expect(await look(VIA_HANDLE, "0x300")).toMatchObject({ live: undefined, bus: [] });
  expect(await look(VIA_HANDLE, "0x204")).toMatchObject({ live: { reading: { state: "unread" } }, bus: [] });
});

test("nothing is evaluated that has a side effect, or belongs to another function", async () => {
  expect((await look({ ...VIA_HANDLE, lvalue: "next()->CR" }, "512")).expressions).toEqual([]);
  expect((await look(VIA_HANDLE, "512", false)).expressions).toEqual([]);
});

test("a local copy is decoded without touching the register", async () => {
  expect(await look({ ...VIA_HANDLE, lvalue: undefined, variable: "control" }, "-2")).toMatchObject({
    live: { name: "control", reading: { value: 0xfffffffen } },
    bus: [],
  });
});

test.each([
  [{ configuration: {} }, ["app", "radio", "other"]],
  [{ folder: "/one", configuration: {} }, ["app", "radio"]],
  [{ folder: "/one", configuration: { svdFile: ".\\svd\\Radio.svd" } }, ["radio"]],
])("the session %j reaches %j", (launch, reached) => {
  const devices = Object.entries({ app: "/one", radio: "/one", other: "/two" }).map(([id, folder]) => ({
    ...{ id, name: id, description: "", peripherals: [] },
    ...{ file: `${folder}/svd/${id}.svd`, folders: [folder] },
  }));
  expect(devices.map(({ id }) => id).filter((id) => isDebugged(id, devices, launch))).toEqual(reached);
});
