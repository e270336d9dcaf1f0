import type { Command } from "commander";
import type { Overrides } from "../../project/project";
import { addProjectOptions } from "../options";
import { start } from "../start-server";

export function addLsp(program: Command): void {
  addProjectOptions(program.command("lsp"))
    .description("run the language server")
    .option("--stdio", "talk over standard input and output (the default)")
    .option("--clientProcessId <pid>", "end when this process ends")
    .action((options: Overrides) => start(options));
}
