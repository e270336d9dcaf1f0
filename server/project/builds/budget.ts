import { LIMITS } from "../limits";

/** Bounds the work on one Makefile or CMakeLists.txt, with all that it includes. */
export class Budget {
  limitHit: string | undefined;
  private characters: number = LIMITS.buildExpansion;
  private readonly files = new Set<string>();

  /** Whether that many more characters may be made. */
  spend(characters: number): boolean {
    this.characters -= characters;
    return this.within(
      this.characters >= 0,
      `its variables expand past the limit of ${LIMITS.buildExpansion} characters`,
    );
  }

  allowsDepth(depth: number): boolean {
    return this.within(depth <= LIMITS.buildNesting, `it nests deeper than the limit of ${LIMITS.buildNesting}`);
  }

  /** Whether a file is to be read. Each is read once, which ends cycles. */
  admits(file: string): boolean {
    if (this.files.has(file)) return false;
    this.files.add(file);
    return this.within(
      this.files.size <= LIMITS.buildFiles,
      `it includes more than the limit of ${LIMITS.buildFiles} files`,
    );
  }

  private within(holds: boolean, limit: string): boolean {
    if (!holds) this.limitHit ??= limit;
    return holds;
  }
}
