import type { Place } from "./devices";

/** What the editor's commands on code ask of the server. */
export interface CodeRequests {
  /** Null if there is no register at the place. Progress is reported to the token. */
  "reglens/accesses": (params: AccessQuery & { workDoneToken?: string }) => AccessList | null;
  /** The text of the header for an SVD file. */
  "reglens/header": (params: HeaderRequest) => string;
}

/** A place in the code, or what `reglens explain --register` takes; `device` confines that to one SVD file. */
export type AccessQuery = { readonly place: Place } | { readonly path: string; readonly device?: string };

export interface AccessList {
  /** The path of the register or field. */
  readonly title: string;
  /** Writes, then reads. None is empty. */
  readonly groups: readonly { readonly title: string; readonly accesses: readonly FoundAccess[] }[];
  /** Why some files could not be searched. */
  readonly failures: readonly string[];
}

/** The place is where the register's name, or the macro that hides it, is written. */
export interface FoundAccess extends Place {
  readonly length: number;
  readonly lineText: string;
  readonly register: string;
  readonly summary: string;
}

export interface HeaderRequest {
  readonly svd: string;
  readonly style: "masks" | "bitfields" | "both";
  readonly dump: boolean;
}
