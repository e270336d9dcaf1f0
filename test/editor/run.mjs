// npm run test:editor -- [SUITE...] [--vsix FILE] [--desktop]
import path from "node:path";
import { parseArgs } from "node:util";
import { discover, OPTIONS, runAll } from "./harness/runner.mjs";

const { values, positionals } = parseArgs({ allowPositionals: true, options: OPTIONS });
const suites = discover(path.join(import.meta.dirname, "suites"), positionals);
await runAll(
  suites.map((suite) => ({ ...suite, entry: `import ${JSON.stringify(suite.file)};` })),
  values,
);
