import { locate, textOf } from "../c/lines";
import type { Problem } from "../c/preprocess/token";
import { listOf } from "../wording/text";
import { toolchainWith } from "../project/toolchains/table";
import { displayPath } from "./options";
import { COULD_NOT_RUN } from "./status";

/** What kept a command from seeing all of the code. It goes to standard error, after the result. */
export class Troubles {
  private readonly failures: string[] = [];
  private readonly limits = new Set<string>();
  private readonly missing = new Set<string>();

  readonly fail = (error: Error): void => void this.failures.push(error.message);

  /** Call it after the work on a file, which may itself hit a limit. */
  note({ unit }: { readonly unit: { readonly problems: readonly Problem[] } }): void {
    for (const { kind, message, name, range } of unit.problems) {
      if (kind === "limit") {
        const { path, line } = locate(range.source, range.start);
        this.limits.add(`${displayPath(path)}:${line}: ${message}`);
      }
      // A header in angle brackets is most likely the C library's, which says nothing about registers.
      if (name && (!textOf(range).includes("<") || toolchainWith(name))) this.missing.add(name);
    }
  }

  report(): void {
    for (const message of [...this.failures, ...this.limits]) console.error(`reglens: ${message}`);
    if (this.missing.size > 0)
      console.error(`reglens: could not find ${listOf([...this.missing])}; see \`reglens doctor\``);
    if (this.failures.length > 0) process.exitCode = COULD_NOT_RUN;
  }
}
