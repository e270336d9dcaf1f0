import { LIMITS, MEBIBYTE } from "../../limits";

/** docs/devices.md states each of these. */
export const DOWNLOAD_LIMITS = {
  /** A file that is held in memory, and the entry that is taken from an archive. */
  fileBytes: LIMITS.dataFileBytes,
  archiveBytes: 1024 * MEBIBYTE,
  /** For a connection, for the answer to begin, and between two pieces of it. */
  silenceMs: 15_000,
  attempts: 3,
  /** Before the second attempt. It doubles for each further one. */
  pauseMs: 500,
  redirects: 8,
};

export type DownloadLimits = typeof DOWNLOAD_LIMITS;
