import { expect, test } from "vitest";
import { examine } from "../../../client/fault/examine";
import { Board } from "../debug/scripted-adapter";
import { register } from "../registers";

const SCB = { ICSR: 0xe000ed04n, CFSR: 0xe000ed28n, HFSR: 0xe000ed2cn, MMFAR: 0xe000ed34n, BFAR: 0xe000ed38n };
const clock = { path: "RCC.ENR.UARTEN", address: 0x40020000n, size: 32, bit: 4 };
const DR = register("UART.DR", 0x40001004n, { hazard: { kind: "side-effect" }, clock });
const LINES = { "0x8000100": 12, "0x8000202": 30 };
const [MSP, PSP] = [0x20001000n, 0x20000400n];
const [ON_MSP, ON_PSP] = [0xfffffff9n, 0xfffffffdn];
const frameOf = (pc: bigint) => [1n, 2n, 3n, 4n, 5n, 0x08000205n, pc, 0x61000000n];

async function faultOf({
  scb,
  lr = ON_MSP,
  sp = MSP,
  stack = frameOf(0x08000100n),
  frames = [],
  listed = Object.keys(SCB),
}) {
  const evaluate = ({ expression }) => ({ result: String({ sp, lr, psp: PSP }[expression.split("$")[1]]) });
  const stackTrace = () => ({ stackFrames: [{ id: 1, name: "handler", line: 1 }, ...frames] });
  const disassemble = ({ memoryReference: address }) => ({
    instructions: [{ address, line: LINES[address], location: { path: "/src/main.c" } }],
  });
  const board = new Board({ answers: { evaluate, stackTrace, disassemble } }).putWord(clock.address, 1n);
  for (const [name, address] of Object.entries(SCB)) board.putWord(address, { ICSR: 3n, ...scb }[name] ?? 0n);
  stack.forEach((word, index) => board.putWord(MSP + BigInt(index * 4), word));
  frameOf(0x08000100n).forEach((word, index) => board.putWord(PSP + BigInt(index * 4), word));
  const known = [DR, ...listed.map((name) => register(`SCB.${name}`, SCB[name]))];
  const fault = await examine({
    target: board.target,
    devices: [{ peripherals: [{ name: "UART", address: 0x40001000n }] }],
    registersAt: async (address) => known.filter((each) => each.address === address),
  });
  return { sentence: fault?.sentence, bus: board.bus };
}

test("outside a fault handler, one register is read and nothing is said", async () => {
  expect(await faultOf({ scb: { ICSR: 15n, CFSR: 0x8200n } })).toEqual({ bus: ["read 0xe000ed04 4"] });
});

test.each([
  [
    { CFSR: 0x8200n, BFAR: 0x40001004n },
    "BusFault, escalated to HardFault: the bus refused a load or store at 0x40001004 (UART.DR, clock off (RCC.ENR.UARTEN is 0)), in main.c:12.",
  ],
  [
    { ICSR: 5n, CFSR: 0x8200n, BFAR: 0x40001080n },
    /^BusFault: .* at 0x40001080 \(UART \+ 0x080, where it has no register\)/,
  ],
  [{ ICSR: 4n, CFSR: 0x82n, MMFAR: 8n }, /^MemManage fault: the MPU .* at 0x00000008 \(as through a null pointer\)/],
  [{ CFSR: 0x200n, BFAR: 0x40001004n }, /load or store, in main.c:12/],
  [{ CFSR: 0x400n }, /buffered store, .*, shortly before main.c:12/],
  [{ CFSR: 0x1000n }, /probably overflowed\.$/],
  [{ ICSR: 6n, CFSR: 0x2000200n }, /^UsageFault: the program divided by zero, in main.c:12/],
  [{ HFSR: 2n }, /^HardFault: .*vector table/],
  [{ HFSR: 0x40000000n }, /^HardFault: no cause is recorded/],
])("the status registers are put in a sentence, case %#", async (scb, expected) => {
  const { sentence, bus } = await faultOf({ scb });
  expect(sentence).toMatch(expected);
  expect(bus).not.toContain("read 0x40001004 4");
});

test("a core with no status registers is not asked for them", async () => {
  const { sentence, bus } = await faultOf({ scb: {}, listed: ["ICSR"] });
  expect(sentence).toMatch(/^HardFault: no cause can be read on this core.*, in main.c:12/);
  expect(bus.filter((access) => access.includes("0xe000"))).toHaveLength(1);
});

const unwound = [{ name: "<signal handler called>" }, { name: "f", line: 77, source: { path: "/src/gdb.c" } }];

test.each([
  ["above what the handler has pushed", { stack: [7n, 0n, ...frameOf(0x08000100n)] }, "in main.c:12"],
  [
    "after the handler has made a call",
    { lr: 0x08000301n, stack: [0xfffffffdn - 4n, 7n, ON_MSP, ...frameOf(0x08000100n)] },
    "in main.c:12",
  ],
  ["on the process stack, whatever the debugger unwinds", { lr: ON_PSP, stack: [], frames: unwound }, "in main.c:12"],
  ["by the debugger, on the main stack", { frames: unwound }, "in gdb.c:77"],
  ["by its caller, after a wild jump", { stack: frameOf(0x40001004n) }, "after the call at main.c:30"],
  ["nowhere, if the stack pointer is among the peripherals", { sp: 0x40001000n }, "undefined instruction"],
])("the stacked frame is found %s", async (_, core, ending) => {
  const { sentence, bus } = await faultOf({ scb: { CFSR: 0x10000n }, ...core });
  expect(sentence?.slice(-ending.length - 1)).toBe(`${ending}.`);
  expect(bus.filter((access) => access.includes("0x4000"))).toEqual([]);
});
