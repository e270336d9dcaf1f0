import { isAscii, isUtf8 } from "node:buffer";

export type EncodingName = "utf-8" | "utf-16le" | "utf-16be" | "gbk" | "shift_jis" | "windows-1252";

export interface Encoding {
  readonly name: EncodingName;
  /** The length of the byte-order mark; 0 without one. */
  readonly markLength: number;
}

const MARKS: readonly (readonly [EncodingName, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Enough text to tell encodings apart, which bounds the time that a large file takes. */
const SAMPLE_BYTES = 64 * 1024;
const UTF16_SAMPLE_BYTES = 512;

/** Judges by the bytes alone: an XML declaration often names the encoding that the file had before its last save. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return { name: marked[0], markLength: marked[1].length };
  return { name: unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : likeliestEncoding(bytes)), markLength: 0 };
}

export function decodeAs(name: EncodingName, bytes: Uint8Array): string {
  if (name === "utf-8") return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("utf8");
  return new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
}

export function decode(bytes: Uint8Array): string {
  // Most headers are pure ASCII, which is far quicker to copy than to decode. Zeros speak of UTF-16.
  if (isAscii(bytes) && !bytes.subarray(0, UTF16_SAMPLE_BYTES).includes(0))
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  const { name, markLength } = detectEncoding(bytes);
  return decodeAs(name, bytes.subarray(markLength));
}

export function encodeAscii(name: EncodingName, text: string): Buffer {
  if (name === "utf-16le") return Buffer.from(text, "utf16le");
  return name === "utf-16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text);
}

/** Source text is mostly ASCII, so in UTF-16 every other byte is zero. */
function unmarkedUtf16(bytes: Uint8Array): EncodingName | undefined {
  const start = bytes.subarray(0, UTF16_SAMPLE_BYTES);
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= start.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** What everyday text looks like in each encoding, as bytes. The first wins a tie. */
const TYPICAL_BYTES: readonly (readonly [EncodingName, RegExp])[] = [
  ["utf-8", /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g],
  // Accents and signs stand alone or in pairs beside ASCII; of the bytes below 0xA0 only punctuation is common.
  ["windows-1252", /(?<![\x80-\xff])(?:[\x80\x85\x91-\x97\x99\xa0-\xff]|(?<=[a-z])[\xc0-\xff]{2})(?![\x80-\xff])/gi],
  ["gbk", /[\xa1-\xa9\xb0-\xf7][\xa1-\xfe]/g],
  ["shift_jis", /[\x81-\x84\x88-\x9f\xe0-\xea][\x40-\x7e\x80-\xfc]/g],
];

function likeliestEncoding(bytes: Uint8Array): EncodingName {
  const first = bytes.findIndex((byte) => byte >= 0x80);
  const sample = Buffer.from(bytes.subarray(Math.max(0, first - 1), first + SAMPLE_BYTES)).toString("latin1");
  const unexplained = TYPICAL_BYTES.map(
    ([, typical]) => sample.replace(typical, "").replace(/[^\x80-\xff]/g, "").length,
  );
  return TYPICAL_BYTES[unexplained.indexOf(Math.min(...unexplained))]?.[0] ?? "windows-1252";
}
