import type { Command } from "commander";
import { serve, type ServerOptions } from "../../lsp/server";
import { tuneForServing } from "../engine";
import { addProjectOptions } from "../options";

export function addLsp(program: Command): void {
  addProjectOptions(program.command("lsp"))
    .description("run the language server")
    .option("--stdio", "talk over standard input and output (the default)")
    .option("--clientProcessId <pid>", "end when this process ends")
    .action((options: ServerOptions) => {
      serve(process.stdin, process.stdout, options);
      // Node's own modules load more slowly once a flag is set, so the streams come first.
      tuneForServing();
    });
}
