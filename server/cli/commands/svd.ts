import type { Command } from "commander";

export function addSvd(program: Command): void {
  program.command("svd");
}
