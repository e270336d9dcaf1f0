import { setTimeout } from "node:timers/promises";

/** Generous, for a loaded machine. A passing test never waits this long. */
export const WAIT_LIMIT_MS = Number(process.env.REGLENS_TEST_WAIT_MS ?? 90_000);

/** Repeats `check` until it no longer throws, and gives its result. At the limit, its last error is the failure. */
export async function eventually<T>(check: () => T | PromiseLike<T>): Promise<T> {
  const deadline = Date.now() + WAIT_LIMIT_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}
