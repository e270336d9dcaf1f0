import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { addCheck } from "./commands/check";
import { addDecode } from "./commands/decode";
import { addDevice } from "./commands/device";
import { addDoctor } from "./commands/doctor";
import { addExplain } from "./commands/explain";
import { addGenerate } from "./commands/generate";
import { addLsp } from "./commands/lsp";
import { addState } from "./commands/state";
import { addSvd } from "./commands/svd";
import { COULD_NOT_RUN } from "./status";

export function run(): void {
  const program = new Command("reglens").description(description).version(version).exitOverride();
  for (const add of [addExplain, addCheck, addDecode, addSvd, addDevice, addGenerate, addState, addDoctor, addLsp])
    add(program);

  // A reader such as `head` may close the pipe before the output ends.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    process.exit();
  });

  program.parseAsync().catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
      return;
    }
    console.error(`reglens: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = COULD_NOT_RUN;
  });
}
