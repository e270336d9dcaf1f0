import fs from "node:fs";
import path from "node:path";
import { workbench } from "./workbench";

const TEST_LIMIT_MS = 300_000;

const tests: { name: string; body: () => unknown }[] = [];

/** Tests run in the order written, in one window, so a test may build on the one before. */
export function test(name: string, body: () => unknown): void {
  tests.push({ name, body });
}

/** Called by VS Code. */
export async function run(): Promise<void> {
  const results = process.env.REGLENS_TEST_RESULTS!;
  const record = (result: object) => fs.appendFileSync(results, `${JSON.stringify(result)}\n`);
  for (const [index, { name, body }] of tests.entries()) {
    try {
      await Promise.race([body(), limit()]);
      record({ name });
    } catch (error) {
      record({ name, error: describe(error) });
      const picture = path.join(path.dirname(results), `failure-${index + 1}.png`);
      await workbench()
        .then((page) => page.screenshot({ path: picture }))
        .catch(console.error);
    }
  }
  record({ finished: true });
}

function limit(): Promise<never> {
  return new Promise((_, reject) => setTimeout(() => reject(new Error("The test timed out.")), TEST_LIMIT_MS).unref());
}

function describe(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : `Thrown: ${String(error)}`;
}
