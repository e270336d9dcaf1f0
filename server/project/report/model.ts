import type { Analysis } from "../../registers/analysis";

export type Analyse = (file: string) => Promise<Analysis>;

/** What was found for a group of files that are built alike. Paths are as the reader should see them. */
export interface Section {
  readonly files: readonly string[];
  readonly configuration?: string;
  readonly build?: { readonly file: string; readonly target?: string };
  readonly part?: { readonly name: string; readonly origin: string };
  readonly devices: readonly {
    readonly name: string;
    readonly file: string;
    readonly origin: string;
    /** It only adds to the SVD before it. */
    readonly addsFacts?: true;
  }[];
  /** The chips among which the user has to choose. */
  readonly parts?: readonly string[];
  /** SVD files that fit equally well, of which none is in use. */
  readonly candidates: readonly string[];
  readonly include: readonly { readonly folder: string; readonly origin: string }[];
  readonly define: readonly { readonly define: string; readonly origin: string }[];
  readonly problems: readonly ReportProblem[];
}

export interface ReportProblem {
  readonly kind:
    | "configuration"
    | "svd"
    | "device"
    | "missing-include"
    | "guessed-include"
    | "no-access"
    | "error-directive"
    | "limit"
    | "unreadable";
  readonly severity: "error" | "warning" | "info";
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  /** What to do about it. */
  readonly advice: string;
}

export interface Report {
  /** How many sources there are. Of many, only those in the sections were looked at. */
  readonly sources: number;
  readonly sections: readonly Section[];
}

/** Writes a path for the reader. */
export type ShowPath = (file: string) => string;
