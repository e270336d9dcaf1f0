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
  /** The compiler's options that describe the processor. */
  readonly machine: readonly string[];
  /** The versions of packs and tools that it asks for, as `NAME/VERSION` or `VERSION`. */
  readonly versions: readonly string[];
  /** The parts among which it leaves the choice open. */
  readonly offered: readonly string[];
  /** Folders in which an SDK keeps the SVDs of many parts. */
  readonly svdFolders?: readonly string[];
  /** One core of several, by its name in the device's pack. */
  readonly processor?: string;
  /** An Arduino board, as `vendor:architecture:board`. */
  readonly board?: string;
  readonly links?: Links;
  /** The names of other ports that it builds, in the form of `partName`. */
  readonly ports?: readonly string[];
  /** The generated headers that its defines make up for. */
  readonly standsFor?: RegExp;
  /** The limit at which reading stopped. */
  readonly limitHit?: string;
}

export type Flags = Pick<Build, "folders" | "defines" | "forcedIncludes" | "parts" | "machine">;

/** The links that a build would make, such as `board`, each with the name of the folder that it leads to. */
export type Links = Readonly<Record<string, string>>;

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
    machine: [],
    versions: [],
    offered: [],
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

/** The core in a name such as `STM32H745ZITx:CM4`. */
export function processorOf(device = ""): string | undefined {
  return /[^:]:(\w+)$/.exec(device)?.[1];
}

/** The packs that a text names with their version, as `Vendor::Pack@1.0.0` or as `Vendor.Pack_DFP.1.0.0`. */
export function packVersions(text: string): string[] {
  return [...text.matchAll(/::([\w-]+)@(\d[\w.-]*)|\.([\w-]+_DFP)\.(\d[\w.-]*)/g)].map(
    ([, a, first, b, second]) => `${a ?? b}/${first ?? second}`,
  );
}
