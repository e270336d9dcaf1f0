import { serve } from "../lsp/server";
import type { Overrides } from "../project/project";
import { tuneForServing } from "./engine";

export function start(options: Overrides): void {
  serve(process.stdin, process.stdout, options);
  // Node's own modules load more slowly once a flag is set, so the streams come first.
  tuneForServing();
}
