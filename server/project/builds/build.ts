/** What one target of a build file, or one debug configuration, says. Paths are absolute and may not exist. */
export interface Build {
  readonly file: string;
  /** The target, configuration or environment within the file. */
  readonly target?: string;
  /** The folder whose files it is taken to build when it does not list them. */
  readonly home: string;
  readonly sources: readonly string[];
  readonly folders: readonly string[];
  readonly defines: readonly string[];
  readonly forcedIncludes: readonly string[];
  /** Part numbers, as written. */
  readonly parts: readonly string[];
  readonly svds: readonly string[];
  /** SDK folders in which includes are looked for by name. */
  readonly roots: readonly string[];
  /** The limit at which reading stopped. */
  readonly limitHit?: string;
}

export type Flags = Pick<Build, "folders" | "defines" | "forcedIncludes" | "parts" | "roots">;

export function build(file: string, home: string, said: Partial<Build>): Build {
  return {
    file,
    home,
    sources: [],
    folders: [],
    defines: [],
    forcedIncludes: [],
    parts: [],
    svds: [],
    roots: [],
    ...said,
  };
}

export function macroName(define: string): string {
  return /^[^=(]*/.exec(define)?.[0] ?? define;
}

/** One define for each name: the last, as on a command line. */
export function lastOfEach(defines: readonly string[]): string[] {
  return [...new Map(defines.map((define) => [macroName(define), define])).values()];
}

export function isDefine(text: string): boolean {
  return /^[A-Za-z_]\w*(\([^)]*\))?(=|$)/.test(text);
}
