import {
  type CancellationToken,
  ErrorCodes,
  type ExecuteCommandParams,
  ResponseError,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { Shell } from "./shell";

export type Command = (parameters: readonly unknown[], cancellation: CancellationToken) => unknown;

/** Answers for the commands that the features have put in `shell.commands`. */
export function registerCommands(shell: Shell): ServerCapabilities {
  shell.connection.onExecuteCommand(
    shell.guard(({ command, arguments: parameters = [] }: ExecuteCommandParams, cancellation: CancellationToken) => {
      const run = shell.commands.get(command);
      if (!run) throw new ResponseError(ErrorCodes.InvalidParams, `RegLens has no command ${command}.`);
      return run(parameters, cancellation);
    }),
  );
  return { executeCommandProvider: { commands: [...shell.commands.keys()] } };
}
