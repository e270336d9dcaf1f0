import fs from "node:fs";
import path from "node:path";
import { FileError, fileError, readBytes, realPath } from "./disk";
import { decodeAs, detectEncoding, encodeAscii, type EncodingName } from "./encoding";

/** Replaces the characters from `start` up to `end`. The text is ASCII. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const MOST_BYTES_PER_CHARACTER = 4;

/** Leaves either the old content or the new, never a part. An existing file keeps its mode, and a link stays a link. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  const target = realPath(path.resolve(file));
  const temporary = path.join(path.dirname(target), `.${path.basename(target)}.${process.pid}.tmp`);
  try {
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new FileError(file, "is a folder, not a file");
    // A rename would replace a device or a pipe, such as /dev/stdout, with a plain file.
    if (existing && !existing.isFile()) return fs.writeFileSync(file, content);
    // A rename would also get past a file's write protection.
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(temporary, content, { flush: true });
    if (existing) fs.chmodSync(temporary, existing.mode);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw fileError(file, error);
  }
}

/** Applies edits whose offsets count in `text`, and leaves every other byte of the file as it is. */
export function rewriteFile(file: string, text: string, edits: readonly Edit[]): void {
  const bytes = readBytes(file);
  const { name, markLength } = detectEncoding(bytes);
  let rest = bytes.subarray(markLength);
  if (decodeAs(name, rest) !== text) throw new FileError(file, "has changed since it was read, so it is left as it is");

  const take = (characters: number): Buffer => {
    const taken = rest.subarray(0, byteLength(name, rest, characters));
    rest = rest.subarray(taken.length);
    return taken;
  };
  const pieces = [bytes.subarray(0, markLength)];
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < position || edit.end < edit.start || edit.end > text.length) {
      throw new FileError(file, "the edits overlap or lie outside the text, so it is left as it is");
    }
    pieces.push(
      take(edit.start - position),
      encodeAscii(name, edit.text.replace(/\r?\n/g, lineEndAt(text, edit.start))),
    );
    take(edit.end - edit.start);
    position = edit.end;
  }
  writeAtomically(file, Buffer.concat([...pieces, rest]));
}

/** Node has no encoders for the legacy encodings, so this searches for the longest start that decodes short enough. */
function byteLength(encoding: EncodingName, bytes: Uint8Array, characters: number): number {
  if (encoding.startsWith("utf-16")) return characters * 2;
  let [low, high] = [characters, Math.min(bytes.length, characters * MOST_BYTES_PER_CHARACTER)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (decodeAs(encoding, bytes.subarray(0, middle)).length <= characters) low = middle;
    else high = middle - 1;
  }
  return low;
}

function lineEndAt(text: string, offset: number): string {
  const lineEnd = /\r\n|\n|\r/;
  return (lineEnd.exec(text.slice(offset)) ?? lineEnd.exec(text))?.[0] ?? "\n";
}
