import { describe, expect, test } from "vitest";
import { OwnRequests } from "../../../client/debug/own-requests";
import { isDebugged } from "../../../client/debug/ownership";
import { register } from "../registers";
import { Board } from "./scripted-adapter";

const step = (board: Board) => (board.resume(), board.stop());
const readAll = (board: Board, registers) => Promise.all(registers.map((each) => board.target.read(each)));

describe("after a failed read", () => {
  const REGISTERS = [register("EXT.A", 0x600n), register("EXT.B", 0x604n), register("UART.CR", 0x100n)];
  const boardOf = () => new Board().putWord(0x100n, 1n).putWord(0x604n, 2n);

  test("its peripheral is left alone, at this stop and the next, and others are not", async () => {
    const board = boardOf();
    expect(await readAll(board, REGISTERS)).toMatchObject([
      { state: "failed" },
      { state: "unread", why: "a read of A failed" },
      { value: 1n },
    ]);
    step(board);
    expect((await readAll(board, REGISTERS)).map(({ state }) => state)).toEqual(["unread", "unread", "value"]);
    expect(board.bus).toEqual(["read 0x600 4", "read 0x100 4", "read 0x100 4"]);
  });

  test("a register that is read on request frees the peripheral, but not the one that failed", async () => {
    const board = boardOf();
    await readAll(board, REGISTERS);
    await board.target.readOnRequest(REGISTERS[1]!);
    step(board);
    expect(await readAll(board, REGISTERS)).toMatchObject([{ state: "unread" }, { value: 2n }, { value: 1n }]);
  });

  test("a refresh tries everything again", async () => {
    const board = boardOf();
    await readAll(board, REGISTERS);
    board.putWord(0x600n, 3n).target.refresh();
    expect(await readAll(board, REGISTERS)).toMatchObject([{ value: 3n }, { value: 2n }, { value: 1n }]);
  });

  test("the reply asks for no notification, while that to another's request still does", async () => {
    const own = new OwnRequests();
    const showsUser = (seq: number, args: object) => {
      const reply = { seq: 0, type: "response", request_seq: seq, body: { error: { showUser: true } } };
      own.claims({ seq, type: "request", command: "readMemory", arguments: args });
      own.claims(reply);
      return reply.body.error.showUser;
    };
    const during = async () => [showsUser(1, { count: 4 }), showsUser(2, { count: 512 })];
    expect(await own.send("readMemory", { count: 4 }, during)).toEqual([false, true]);
    expect(showsUser(3, { count: 4 })).toBe(true);
  });
});

describe("a peripheral's clock", () => {
  const clock = { path: "RCC.ENR.UARTEN", address: 0x800n, size: 32, bit: 4 };
  const [CR, SR] = [register("UART.CR", 0x100n, { clock }), register("UART.SR", 0x104n, { clock })];
  const OFF = "clock off (RCC.ENR.UARTEN is 0)";
  const boardOf = (gates: bigint, status = 0n) =>
    new Board().putWord(0x800n, gates).putWord(0x100n, 0n).putWord(0x104n, status);

  test("when off, is named and the peripheral is not read until it is on", async () => {
    const board = boardOf(1n);
    expect(await readAll(board, [CR, SR])).toEqual(Array(2).fill({ state: "unread", why: OFF }));
    expect(board.bus).toEqual(["read 0x800 4"]);
    step(board.putWord(0x800n, 0x11n));
    expect(await board.target.read(CR)).toEqual({ state: "value", value: 0n });
  });

  test("does not stand in the way of a request, or of alwaysRead", async () => {
    const { target } = boardOf(1n);
    expect(await target.readOnRequest(CR)).toMatchObject({ value: 0n, note: OFF });
    expect(await target.read({ ...SR, choice: { list: "alwaysRead", isOwn: true } })).toMatchObject({ value: 0n });
  });

  test("in a register of zeros, counts only while the peripheral reads as zeros too", async () => {
    expect(await readAll(boardOf(0n), [SR, CR])).toMatchObject(Array(2).fill({ value: 0n, note: OFF }));
    expect((await readAll(boardOf(0n, 0xc0n), [SR, CR])).map(({ note }) => note)).toEqual([undefined, undefined]);
  });

  test("that cannot be read is asked for once", async () => {
    const board = new Board().putWord(0x100n, 5n);
    await board.target.read(CR);
    step(board);
    expect(await board.target.read(CR)).toMatchObject({ value: 5n });
    expect(board.bus).toEqual(["read 0x800 4", "read 0x100 4", "read 0x100 4"]);
  });
});

test("the timer of a halted target reads again what is safe, and leaves the rest on show", async () => {
  const [CNT, DR, BAD] = [
    register("T.CNT", 0x100n),
    register("T.DR", 0x104n, { hazard: { kind: "side-effect" } }),
    register("X.ID", 0x600n),
  ];
  const board = new Board().putWord(0x100n, 1n).putWord(0x104n, 7n);
  await readAll(board, [CNT, BAD]);
  await board.target.readOnRequest(DR);
  board.putWord(0x100n, 2n).target.pollHalted();
  expect(await readAll(board, [CNT, DR, BAD])).toMatchObject([
    { value: 2n },
    { state: "value", value: 7n },
    { state: "failed" },
  ]);
  expect(board.bus).toEqual(["read 0x100 4", "read 0x600 4", "read 0x104 4", "read 0x100 4"]);
});

test("a session runs on the devices that its cores name", () => {
  const devices = ["app", "net", "radio"].map((id) => ({ id, file: `/p/${id}.svd`, folders: ["/p"] }));
  const launch = {
    folder: "/p",
    configuration: { coreConfigs: [{ svdFile: "svd/app.svd" }, null, { svdFile: "net.svd" }] },
  };
  expect(devices.map(({ id }) => isDebugged(id, devices, launch))).toEqual([true, true, false]);
});
