import { parseArgs } from "node:util";
import type { Overrides } from "../project/project";
import { run } from "./program";
import { start } from "./start-server";

/** Nothing for any other command, and for help or a mistake, which the full program explains. */
function serverOptionsIn([command, ...args]: readonly string[]): Overrides | undefined {
  if (command !== "lsp") return undefined;
  const options = {
    stdio: { type: "boolean" },
    clientProcessId: { type: "string" },
    svd: { type: "string", multiple: true },
    include: { type: "string", short: "I", multiple: true },
    define: { type: "string", short: "D", multiple: true },
  } as const;
  try {
    return parseArgs({ args, options }).values;
  } catch {
    return undefined;
  }
}

// The build makes each a bundle that is loaded on first use, so the server starts without the other commands' code.
const serverOptions = serverOptionsIn(process.argv.slice(2));
if (serverOptions) start(serverOptions);
else run();
