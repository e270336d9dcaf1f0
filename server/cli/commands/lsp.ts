import type { Command } from "commander";
import { addProjectOptions, type ProjectOptions } from "../options";

export function addLsp(program: Command): void {
  addProjectOptions(program.command("lsp"))
    .description("run the language server")
    .option("--stdio", "talk over standard input and output (the default)")
    // The protocol's library reads this one for itself.
    .option("--clientProcessId <pid>", "end when this process ends")
    .action(async (options: ProjectOptions) => {
      const { serve } = await import("../../lsp/server");
      serve(process.stdin, process.stdout, options);
    });
}
