import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PATIENCE_MS, Redraws } from "../../../client/peripherals/redraws";
import { Board, STANDARD } from "../debug/scripted-adapter";
import { register } from "../registers";

const ROWS = [register("UART.CR", 0x100n), register("UART.SR", 0x104n)].map((each) => ({ id: each.path, ...each }));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Both rows show their values. The adapter takes `replyMs` over each read. */
async function tree(replyMs: number) {
  const readMemory = (args, board) =>
    new Promise((resolve) => setTimeout(() => resolve(STANDARD.readMemory!(args, board)), replyMs));
  const board = new Board({ answers: { readMemory } }).putWord(0x100n, 1n).putWord(0x104n, 2n);
  const { target } = board;
  const draw = (row) => (void target.read(row), target.reading(row));
  const redrawn: string[] = [];
  const redraws = new Redraws({
    draw,
    isBeingRead: (row) => target.isReading(row),
    redraw: (rows) => redrawn.push(...rows.map((row) => `${row.id} ${draw(row).state}`)),
  });
  const pass = async (ms: number) => {
    redraws.update();
    await vi.advanceTimersByTimeAsync(ms);
    redraws.update();
  };
  ROWS.forEach(draw);
  await pass(2 * replyMs);
  for (const row of ROWS) redraws.noteDrawn(row, draw(row));
  return { board, redraws, redrawn, pass };
}

test("after a write, only the row whose value changed is redrawn, and only once", async () => {
  const { board, redrawn, pass } = await tree(10);
  board.putWord(0x104n, 3n).target.note("memory-changed");
  await pass(20);
  await pass(PATIENCE_MS);
  expect(redrawn).toEqual(["UART.SR value"]);
});

test("at one stop, a row that comes back the same is never redrawn, however slow the adapter", async () => {
  const { board, redrawn, pass } = await tree(5 * PATIENCE_MS);
  board.target.note("memory-changed");
  for (let second = 0; second < 12; second++) await pass(PATIENCE_MS);
  expect([redrawn, board.bus.length]).toEqual([[], 4]);
});

test("after a step, rows that a slow adapter keeps waiting are shown as stale", async () => {
  const { board, redrawn, pass } = await tree(5 * PATIENCE_MS);
  board.resume();
  board.stop();
  await pass(PATIENCE_MS);
  expect(redrawn).toEqual(["UART.CR stale", "UART.SR stale"]);
});

test("a running target is shown at once, in the rows that are still on show", async () => {
  const { board, redraws, redrawn } = await tree(10);
  redraws.forget("UART.S");
  board.resume();
  redraws.update();
  expect(redrawn).toEqual(["UART.CR running"]);
});
