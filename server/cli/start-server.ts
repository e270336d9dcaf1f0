import { serve, type ServerOptions } from "../lsp/server";
import { tuneForServing } from "./engine";

export function start(options: ServerOptions): void {
  serve(process.stdin, process.stdout, options);
  // Node's own modules load more slowly once a flag is set, so the streams come first.
  tuneForServing();
}
