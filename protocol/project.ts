import type { Offer } from "./descriptions";

/** What the status bar, the device picker and the report ask of the server. `file` is the path in front of the user. */
export interface ProjectRequests {
  "reglens/status": (params: { file: string }) => Status;
  "reglens/svdChoices": (params: { file?: string }) => SvdChoices;
  /** The text that `reglens doctor` prints: for the file, or without one for the workspace. */
  "reglens/report": (params: { file?: string }) => string;
}

/** From the server, when earlier answers may no longer hold. */
export const PROJECT_CHANGED = "reglens/projectChanged";

/** An experimental client capability: the editor checks reglens.json against its schema, so the server need not. */
export const CHECKS_SCHEMA = "reglensChecksSchema";

export interface Status {
  /**
   * `silent`: nothing suggests that the file has to do with hardware. `tie`: several SVDs fit equally well.
   * `which`: the project builds for several chips and names none. `bare`: a header is missing, and no other has a register.
   */
  readonly state: "silent" | "device" | "tie" | "which" | "bare" | "headers";
  readonly devices: readonly DeviceUse[];
  /** The part that the project names, where there is no device. */
  readonly part?: string;
  /** The part that the file is read for until the user says which. */
  readonly guess?: string;
  readonly offer?: Offer;
  /** The warnings and errors of the report, or why the file yields nothing. */
  readonly problems: readonly { readonly text: string; readonly advice: string; readonly isWarning: boolean }[];
}

interface DeviceUse {
  readonly name: string;
  readonly file: string;
  /** What led to it, in a few words. */
  readonly origin: string;
}

export interface SvdChoices {
  readonly choices: readonly SvdChoice[];
  /** The chips among which the project leaves the choice open. */
  readonly parts?: readonly string[];
  /** The reglens.json that governs the file, and so has to hold the choice. */
  readonly configuration?: string;
}

export interface SvdChoice {
  readonly file: string;
  /** `likely`: in use, or part of a tie. */
  readonly group: "likely" | "workspace" | "installed";
  /** The pack or tool that brings an installed file. */
  readonly origin: string;
}
