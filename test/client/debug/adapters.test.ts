import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { warningBeforeRead } from "../../../client/debug/guard";
import { register } from "../registers";
import { Board, type Script, STANDARD } from "./scripted-adapter";

const AT = 0x40000010n;
const CR = register("TIM.CR", AT);
const WHOLE = { mask: 0xffffffffn, value: 0x11223344n };
const boardOf = (script?: Script) => new Board(script).putWord(AT, 0x12345678n);
const failure = (reason: RegExp) => ({ state: "failed", reason: expect.stringMatching(reason) });

/** Shows a value, then ticks the timed refresh three times while the target runs. */
async function pollWhileRunning(board: Board) {
  await board.target.read(CR);
  board.resume();
  const readings = [];
  for (let tick = 0; tick < 3; tick++) {
    board.target.poll();
    readings.push(await board.target.read(CR));
  }
  return readings;
}
const RUNNING = Array(3).fill({ state: "running" });

describe("cortex-debug", () => {
  const script: Script = {
    type: "cortex-debug",
    answers: {
      readMemory(args, board) {
        if (board.running) throw new Error("Busy");
        return { ...STANDARD.readMemory!(args, board)!, address: args.memoryReference };
      },
    },
  };

  test("without Live Watch, nothing is asked while the target runs", async () => {
    const board = boardOf(script);
    expect(await pollWhileRunning(board)).toEqual(RUNNING);
    expect(board.requests).toHaveLength(1);
    board.stop();
    expect(await board.target.read(CR)).toMatchObject({ state: "value", value: 0x12345678n });
  });

  test("with Live Watch, each tick is one read through that connection", async () => {
    function liveEvaluate({ expression, context }, board) {
      const quoted = context === "repl" && /^-data-evaluate-expression "(.*)"$/.exec(expression)![1];
      const { result } = STANDARD.evaluate!({ expression: quoted }, board);
      return {
        result: JSON.stringify({ token: 9, resultRecords: { resultClass: "done", results: [["value", result]] } }),
      };
    }
    const configuration = { liveWatch: { enabled: true } };
    const board = boardOf({ ...script, configuration, answers: { ...script.answers, liveEvaluate } });
    expect(await pollWhileRunning(board)).toMatchObject(Array(3).fill({ state: "value", value: 0x12345678n }));
    await board.target.read(register("TIM.DR", AT + 4n, { hazard: { kind: "side-effect" } }));
    expect(board.bus).toEqual(Array(4).fill("read 0x40000010 4"));
  });

  test("a reply's address leaves out the offset, so none is sent", async () => {
    const board = boardOf(script);
    expect(await board.target.read(CR)).toMatchObject({ state: "value", value: 0x12345678n });
    expect(board.requests[0]!.args).toEqual({ memoryReference: "0x40000010", count: 4 });
  });
});

describe("cdt-gdb-adapter", () => {
  test("success with no body while running is not a value", async () => {
    const readMemory = (args, board) => (board.running ? undefined : STANDARD.readMemory!(args, board));
    expect(await pollWhileRunning(boardOf({ answers: { readMemory } }))).toEqual(RUNNING);
  });

  test("a write lands although the adapter ignores offsets", async () => {
    const writeMemory = (args, board) => STANDARD.writeMemory!({ ...args, offset: 0 }, board);
    const board = boardOf({ answers: { writeMemory } });
    await board.target.write(CR, WHOLE);
    expect(board.bus).toEqual(["write 0x40000010 44332211", "read 0x40000010 4"]);
  });

  test("a stray byte from the end of memory is a failure", async () => {
    const board = boardOf({ answers: { readMemory: (args) => ({ address: args.memoryReference, data: "AA==" }) } });
    expect(await board.target.read(CR)).toEqual(failure(/1 of 4 bytes/));
  });

  test("an error that `evaluate` gives as its result is a failure", async () => {
    const evaluate = () => ({ result: "Error: could not evaluate expression" });
    expect(await boardOf({ capabilities: {}, answers: { evaluate } }).target.read(CR)).toEqual(failure(/could not/));
  });
});

describe("cppdbg", () => {
  const capabilities = { supportsReadMemoryRequest: true };

  test("with no writeMemory, it assigns through evaluate", async () => {
    const board = boardOf({ type: "cppdbg", capabilities });
    expect((await board.target.write(CR, WHOLE)).readBack).toMatchObject({ value: WHOLE.value });
    expect(board.requests.map(({ command }) => command)).not.toContain("writeMemory");
    expect(board.bus[0]).toBe("write 0x40000010 44332211");
  });

  test("an empty success is a failure, not zero", async () => {
    const readMemory = (args) => ({ address: args.memoryReference, data: "" });
    expect(await boardOf({ capabilities, answers: { readMemory } }).target.read(CR)).toEqual(failure(/no data/));
  });
});

describe("probe-rs", () => {
  function writeMemory({ memoryReference, data }, board) {
    Buffer.from(data, "base64").forEach((byte, i) => board.write(BigInt(memoryReference) + BigInt(i), Buffer.of(byte)));
  }

  const script = { type: "probe-rs-debug", answers: { writeMemory } };
  const STATUS = { ...CR, size: 8, neighbour: "TIM.DATA" };

  test("a byte is written, and of a word the user is told that it cannot be", async () => {
    const board = boardOf(script);
    await expect(board.target.write(CR, WHOLE)).rejects.toThrow(/can write only 8-bit registers/);
    await board.target.write({ ...CR, size: 8 }, { mask: 0xffn, value: 5n });
    expect(board.bus).toEqual(["write 0x40000010 05", "read 0x40000010 1"]);
  });

  test("a register that shares a word with a guarded one is guarded too, unlike under other adapters", async () => {
    const board = boardOf(script);
    expect(await board.target.read(STATUS)).toEqual({ state: "unread", why: expect.stringContaining("TIM.DATA") });
    await expect(board.target.write(STATUS, { mask: 1n, value: 1n })).rejects.toThrow(/Read the register first/);
    expect(board.bus).toEqual([]);
    expect(await boardOf().target.read(STATUS)).toMatchObject({ value: 0x78n });
  });

  test("a read on request that would do more than was asked comes with a warning", () => {
    const risky = { ...CR, hazard: { kind: "side-effect" } };
    const warnings = (board) =>
      [risky, STATUS, { ...risky, size: 8 }, CR].map((each) => warningBeforeRead(each, board.target.traits));
    expect(warnings(boardOf(script))).toEqual([
      expect.stringContaining("in pieces"),
      expect.stringContaining("TIM.DATA too"),
      undefined,
      undefined,
    ]);
    expect(warnings(boardOf()).filter(Boolean)).toEqual([]);
  });
});

describe("lldb-dap", () => {
  function lldb(obeys: boolean, prefix = "`") {
    const state = { isCached: true };
    function evaluate(args, board) {
      if (args.context !== "repl") return STANDARD.evaluate!(args, board);
      if (obeys && args.expression === `${prefix}settings set target.process.disable-memory-cache true`)
        state.isCached = false;
      return { result: `target.process.disable-memory-cache (boolean) = ${!state.isCached}` };
    }
    const configuration = prefix === "`" ? {} : { commandEscapePrefix: prefix };
    return { state, board: boardOf({ type: "lldb-dap", configuration, capabilities: {}, answers: { evaluate } }) };
  }

  test.each(["`", "!"])(
    "reads once its cache is off, and turns it off again after a console command",
    async (prefix) => {
      const { board, state } = lldb(true, prefix);
      expect(await board.target.read(CR)).toMatchObject({ value: 0x12345678n });
      state.isCached = true;
      board.target.note("memory-changed");
      await board.target.read(CR);
      expect(state.isCached).toBe(false);
    },
  );

  test("neither reads nor writes while its cache stays on", async () => {
    const { board } = lldb(false);
    const refusal = { state: "unread", why: expect.stringContaining("memory cache") };
    expect([await board.target.read(CR), await board.target.readOnRequest(CR)]).toEqual([refusal, refusal]);
    await expect(board.target.write(CR, WHOLE)).rejects.toThrow(/memory cache/);
    expect(board.bus).toEqual([]);
  });
});

describe("PlatformIO", () => {
  const script: Script = {
    type: "platformio-debug",
    capabilities: {},
    answers: {
      "read-memory": ({ address, length }, board) => ({
        startAddress: address,
        bytes: [...board.read(BigInt(address), length)],
      }),
      "write-memory": ({ address, data }, board) => board.write(BigInt(address), Buffer.from(data, "hex")),
    },
  };

  test("is read and written with its own requests", async () => {
    const board = boardOf(script);
    expect((await board.target.write(CR, WHOLE)).readBack).toMatchObject({ value: WHOLE.value });
    expect(board.requests.map(({ command }) => command)).toEqual(["write-memory", "read-memory"]);
  });

  test("is left alone while it runs", async () => {
    const board = boardOf(script);
    expect(await pollWhileRunning(board)).toEqual(RUNNING);
    expect(board.requests).toHaveLength(1);
  });
});

describe("any adapter", () => {
  test.each([
    ["another address", { address: "0x40000000", data: "AAAAAA==" }, /address 0x40000000/],
    ["no address", { data: "AAAAAA==" }, /address/],
    ["too many bytes", { address: "0x40000010", data: "AAAAAAAAAAA=" }, /8 of 4/],
    ["unreadable bytes", { address: "0x40000010", data: "AAAAAA==", unreadableBytes: 4 }, /no data/],
  ])("a reply with %s is a failure", async (_, reply, reason) => {
    expect(await boardOf({ answers: { readMemory: () => reply } }).target.read(CR)).toEqual(failure(reason));
  });

  test("silence is a failure", async () => {
    vi.useFakeTimers();
    const reading = boardOf({ answers: { readMemory: () => new Promise(() => undefined) } }).target.read(CR);
    await vi.runAllTimersAsync().finally(() => vi.useRealTimers());
    expect(await reading).toEqual(failure(/did not answer/));
  });

  test("a partial write is an error", async () => {
    const board = boardOf({ answers: { writeMemory: () => ({ bytesWritten: 1 }) } });
    await expect(board.target.write(CR, WHOLE)).rejects.toThrow(/1 of 4/);
  });

  test("without readMemory it evaluates, in a frame of this stop", async () => {
    const board = boardOf({ capabilities: {} });
    expect(await board.target.read(CR)).toMatchObject({ value: 0x12345678n });
    expect(board.requests.at(-1)!.args).toMatchObject({
      expression: "*(volatile unsigned int *)0x40000010",
      frameId: 7,
    });
  });

  test("one that reads while running is polled, and changes are marked", async () => {
    const board = boardOf();
    await pollWhileRunning(board);
    board.putWord(AT, 9n).target.poll();
    expect(await board.target.read(CR)).toEqual({ state: "value", value: 9n, previous: 0x12345678n });
  });

  test("bytes are put together in the device's order", async () => {
    const board = new Board().put(AT, [1, 2, 3, 4, 5, 6, 7, 0x88]);
    const valueOf = async (size, bigEndian) => (await board.target.read({ ...CR, size, bigEndian })).value;
    expect([await valueOf(16, false), await valueOf(16, true)]).toEqual([0x0201n, 0x0102n]);
    expect([await valueOf(64, false), await valueOf(64, true)]).toEqual([0x8807060504030201n, 0x0102030405060788n]);
  });

  test("what is written reads back, in one access of the register's size", () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(8, 16, 32, 64),
        fc.boolean(),
        fc.boolean(),
        fc.bigInt(0n, 2n ** 64n),
        async (size, bigEndian, evaluates, bits) => {
          const board = new Board(evaluates ? { capabilities: {} } : {});
          const value = BigInt.asUintN(size, bits);
          const { readBack } = await board.target.write(
            { ...CR, size, bigEndian },
            { mask: BigInt.asUintN(size, -1n), value },
          );
          expect(readBack).toMatchObject({ state: "value", value });
          expect(board.bus).toEqual([
            expect.stringMatching(`^write 0x40000010 \\w{${size / 4}}$`),
            `read 0x40000010 ${size / 8}`,
          ]);
        },
      ),
    ));

  test.each([
    [{ address: AT + 2n }, /not aligned/],
    [{ size: 128 }, /128 bits/],
  ])("a register that no single access fits is not read", async (oddity, reason) => {
    const board = boardOf();
    expect(await board.target.read({ ...CR, ...oddity })).toEqual(failure(reason));
    expect(board.bus).toEqual([]);
  });
});
