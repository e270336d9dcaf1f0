/** A file's text, decoded and without a byte-order mark. The same object stands for it until the text changes. */
export interface Source {
  readonly path: string;
  readonly text: string;
}

export type Language = "c" | "cpp";

export interface IncludeRequest {
  /** As written between the quotes or angle brackets. */
  readonly name: string;
  readonly angled: boolean;
  /** The path of the including file. */
  readonly from: string;
  /** `#include_next`: search only the folders after the one that holds `from`. */
  readonly next: boolean;
}

/** What a compiler's command line would say. The same object stands for it until that changes. */
export interface BuildFlags {
  /** `NAME`, `NAME=VALUE` or `NAME(a)=VALUE`. */
  readonly defines: readonly string[];
  /** Headers read before the source, as with `-include`. */
  readonly forcedIncludes: readonly string[];
  /** The compiler's options that describe the processor, such as `-mcpu=cortex-m3`. */
  readonly machine?: readonly string[];
  /** The defines or the folders pick a chip that nothing in the project settles. */
  readonly isChipGuessed?: boolean;
  /** The part number that the project names, in upper case; never a guess. */
  part?(): string | undefined;
  /** Called for every include on every edit, so it has to answer from memory. */
  findInclude(request: IncludeRequest): Source | undefined;
}
