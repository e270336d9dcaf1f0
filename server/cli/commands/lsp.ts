import v8 from "node:v8";
import type { Command } from "commander";
import { addProjectOptions, type ProjectOptions } from "../options";

export function addLsp(program: Command): void {
  addProjectOptions(program.command("lsp"))
    .description("run the language server")
    .option("--stdio", "talk over standard input and output (the default)")
    .option("--clientProcessId <pid>", "end when this process ends")
    .action(async (options: ProjectOptions) => {
      // Optimising the grammars' huge functions takes longer than all the parsing of a day's editing.
      v8.setFlagsFromString("--no-wasm-dynamic-tiering");
      v8.setFlagsFromString("--no-wasm-tier-up");
      // By default the heap may grow to four times what is alive, and a server lives for days.
      v8.setFlagsFromString("--heap-growing-percent=30");
      const { serve } = await import("../../lsp/server");
      serve(process.stdin, process.stdout, options);
    });
}
