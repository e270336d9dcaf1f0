import { buffer } from "node:stream/consumers";
import { MEBIBYTE } from "../../limits";

export interface Entry {
  /** With forward slashes. */
  readonly name: string;
  readonly content: Buffer;
}

/** The first wanted entry of a zip file. No other is expanded, and none is written to the disk under its own name. */
export async function readEntry(
  file: string,
  isWanted: (name: string) => boolean,
  mostBytes: number,
): Promise<Entry | undefined> {
  const { openPromise } = await import("yauzl");
  // Undecoded, an odd name of another entry does not spoil the archive. The library holds an entry to its stated size.
  const zip = await openPromise(file, { autoClose: false, decodeStrings: false, validateEntrySizes: true });
  try {
    for await (const entry of zip.eachEntry()) {
      const name = entry.fileNameRaw.toString().replaceAll("\\", "/");
      if (!isWanted(name)) continue;
      if (entry.uncompressedSize > mostBytes)
        throw new Error(`${name} expands to more than the limit of ${mostBytes / MEBIBYTE} MiB`);
      return { name, content: await buffer(await zip.openReadStreamPromise(entry)) };
    }
    return undefined;
  } finally {
    zip.close();
  }
}
