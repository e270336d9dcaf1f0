export const MEBIBYTE = 1024 * 1024;

/** docs/limits.md states each of these. */
export const LIMITS = {
  /** A C or C++ file, or any other file that is not named below. */
  fileBytes: 32 * MEBIBYTE,
  /** An SVD file or a compile_commands.json. */
  dataFileBytes: 128 * MEBIBYTE,
  /** Files and folders that one search of a workspace looks at. */
  workspaceEntries: 300_000,
  /** The same where the workspace is the home folder or the like, which nobody means to have searched. */
  wideFolderEntries: 10_000,
  /** Levels of brackets in a JSON file. */
  jsonNesting: 200,
  /** Files that one Makefile or CMakeLists.txt brings in. */
  buildFiles: 1000,
  /** Files that one Kconfig brings in. */
  kconfigFiles: 10_000,
  /** Levels of variables within variables in a Makefile, and of blocks in a Kconfig. */
  buildNesting: 64,
  /** Characters that the variables of one Makefile expand to. */
  buildExpansion: 16 * MEBIBYTE,
} as const;

export function sizeLimit(file: string): number {
  return /(\.svd|\.atdf|\.xml|compile_commands\.json)$/i.test(file) ? LIMITS.dataFileBytes : LIMITS.fileBytes;
}
