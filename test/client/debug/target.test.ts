import { describe, expect, test, vi } from "vitest";
import { field, register } from "../registers";
import { Board, STANDARD } from "./scripted-adapter";

const CR = register("UART.CR", 0x100n, { fields: [field("EN", 0), field("MODE", 4, 2)] });
const DR = register("UART.DR", 0x104n, {
  hazard: { kind: "side-effect" },
  fields: [field("DATA", 0, 8), field("TAG", 8)],
});
const boardOf = (script?) => new Board(script).putWord(0x100n, 1n).putWord(0x104n, 0x141n);

/** An adapter that reads at once but answers only when told to. */
function slowBoard() {
  const replies: (() => void)[] = [];
  const readMemory = (args, board) => {
    const reply = STANDARD.readMemory!(args, board);
    return new Promise((resolve) => replies.push(() => resolve(reply)));
  };
  const asked = (count: number) => vi.waitFor(() => expect(replies).toHaveLength(count), { timeout: 30_000 });
  return { board: boardOf({ answers: { readMemory } }), replies, asked };
}

describe("readings", () => {
  test("go from unread to value, running, stale and changed", async () => {
    const board = boardOf();
    expect(board.target.reading(CR)).toEqual({ state: "unread" });
    expect(await board.target.read(CR)).toEqual({ state: "value", value: 1n });
    board.resume();
    expect(await board.target.read(CR)).toEqual({ state: "running" });
    board.putWord(0x100n, 0x21n).stop();
    expect(board.target.reading(CR)).toEqual({ state: "stale", value: 1n });
    expect(await board.target.read(CR)).toEqual({ state: "value", value: 0x21n, previous: 1n });
    board.resume();
    board.stop();
    expect(await board.target.read(CR)).toEqual({ state: "value", value: 0x21n, previous: 0x21n });
  });

  test("cost one request a stop, however many ask", async () => {
    const board = boardOf();
    await Promise.all([board.target.read(CR), board.target.read({ ...CR, path: "UART.ALT" })]);
    await board.target.read(CR);
    expect(board.bus).toEqual(["read 0x100 4"]);
  });

  test("keep their change mark when another thread reports the same stop", async () => {
    const board = boardOf();
    await board.target.read(CR);
    board.resume();
    board.putWord(0x100n, 2n).stop();
    await board.target.read(CR);
    board.stop();
    expect(await board.target.read(CR)).toMatchObject({ value: 2n, previous: 1n });
  });

  test("go stale after a command in the debug console, but not after a watch", async () => {
    const board = boardOf();
    await board.target.read(CR);
    const states = ["watch", "repl"].map((context, seq) => {
      board.say({ type: "request", command: "evaluate", seq, arguments: { context } });
      board.say({ type: "response", command: "evaluate", request_seq: seq, success: true });
      return board.target.reading(CR).state;
    });
    expect(states).toEqual(["value", "stale"]);
  });

  test("come back when a step is refused", async () => {
    const board = boardOf();
    board.say({ type: "request", command: "stepOut" });
    board.say({ type: "response", command: "stepOut", success: false });
    expect(await board.target.read(CR)).toMatchObject({ state: "value" });
  });

  test("drop a late reply from an earlier stop, and the reads queued behind it", async () => {
    const { board, replies, asked } = slowBoard();
    const early = [board.target.read(CR), board.target.read(register("UART.NEXT", 0x108n))];
    await asked(1);
    board.resume();
    board.putWord(0x100n, 2n).stop();
    const late = board.target.read(CR);
    await asked(2);
    replies[1]!();
    await late;
    replies[0]!();
    await Promise.all(early);
    expect(board.target.reading(CR)).toEqual({ state: "value", value: 2n });
    expect(board.bus).toEqual(["read 0x100 4", "read 0x100 4"]);
  });
});

describe("a register whose read has a side effect", () => {
  test("is read on request, and then not again", async () => {
    const board = boardOf();
    expect(await board.target.read(DR)).toEqual({ state: "unread", why: "reading has a side effect" });
    expect(await board.target.readOnRequest(DR)).toMatchObject({ value: 0x141n });
    board.resume();
    board.target.poll();
    await board.target.read(DR);
    board.stop();
    expect(await board.target.read(DR)).toEqual({ state: "stale", value: 0x141n });
    expect(board.bus).toEqual(["read 0x104 4"]);
  });

  test("is not read before or after a write", async () => {
    const board = boardOf();
    const { readBack } = await board.target.write(DR, { mask: 0x1ffn, value: 0x55n });
    expect(readBack).toMatchObject({ state: "unread" });
    expect(board.bus).toEqual(["write 0x104 55000000"]);
  });

  test("has a field edited only once the user has read the others", async () => {
    const board = boardOf();
    const edit = { mask: 0xffn, value: 0x55n };
    await expect(board.target.write(DR, edit)).rejects.toThrow(/Read the register first/);
    await board.target.readOnRequest(DR);
    expect((await board.target.write(DR, edit)).written).toBe(0x155n);
    expect(board.bus).toEqual(["read 0x104 4", "write 0x104 55010000"]);
  });
});

describe("a write", () => {
  const edit = { mask: 0x30n, value: 0x20n };

  test("starts from what the register holds now", async () => {
    const board = boardOf();
    await board.target.read(CR);
    board.putWord(0x100n, 0x10n);
    expect((await board.target.write(CR, edit)).written).toBe(0x20n);
  });

  test("shows what the hardware kept, not what was sent", async () => {
    const board = boardOf({ answers: { writeMemory: () => ({}) } });
    expect(await board.target.write(CR, edit)).toMatchObject({ written: 0x21n, readBack: { value: 1n } });
  });

  test("with a 1 in doubt is made only as the user settles it", async () => {
    const flagged = { ...CR, fields: [field("TOF", 0, 1, { onWrite: "unsure" }), field("MODE", 4, 2)] };
    const board = boardOf();
    expect(await board.target.write(flagged, edit, async () => undefined)).toBeUndefined();
    expect(board.bus).toEqual(["read 0x100 4"]);
    expect(await board.target.write(flagged, edit, async (doubt) => doubt.without)).toMatchObject({ written: 0x20n });
  });

  test("is not made when the other fields cannot be read", async () => {
    const board = new Board();
    await expect(board.target.write(CR, edit)).rejects.toThrow(/could not be read. Cannot access memory/);
    expect(board.bus).toEqual(["read 0x100 4"]);
  });

  test("is not made once the target has run on", async () => {
    const { board, replies, asked } = slowBoard();
    const writing = board.target.write(CR, edit);
    await asked(1);
    board.resume();
    replies[0]!();
    await expect(writing).rejects.toThrow();
    await expect(board.target.write(CR, edit)).rejects.toThrow(/running/);
    expect(board.bus).toEqual(["read 0x100 4"]);
  });
});
