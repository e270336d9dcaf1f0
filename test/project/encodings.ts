/** One comment in each of the encodings that people save in. Two end in a byte that reads as a backslash. */
const legacy = (hex: string) => (before: string, after: string) =>
  Buffer.concat([Buffer.from(before), Buffer.from(hex, "hex"), Buffer.from(after)]);
const unicode = (comment: string, encode: (text: string) => Buffer) => ({
  comment,
  encode: (before: string, after: string) => encode(before + comment + after),
});
const utf16 = (text: string) => Buffer.from(text, "utf16le");

export const ENCODINGS = {
  "UTF-8": unicode("25 °C 😀", (text) => Buffer.from(text)),
  "UTF-8 with a mark": unicode("25 °C", (text) => Buffer.from(`\uFEFF${text}`)),
  "UTF-16LE": unicode("25 °C 😀", (text) => utf16(`\uFEFF${text}`)),
  "UTF-16BE": unicode("25 °C", (text) => utf16(`\uFEFF${text}`).swap16()),
  "UTF-16LE without a mark": unicode("25 °C", utf16),
  "UTF-16BE without a mark": unicode("25 °C", (text) => utf16(text).swap16()),
  "Latin-1": unicode("Größe, 25 °C, 5 µs, détecté", (text) => Buffer.from(text, "latin1")),
  GBK: { comment: "使能串口時誠", encode: legacy("cab9c4dcb4aebfda9572d55c") },
  "Shift-JIS": { comment: "シリアル機能", encode: legacy("8356838a8341838b8b40945c") },
  "UTF-8 with a stray byte": { comment: "°°° \uFFFD", encode: legacy("c2b0c2b0c2b020b5") },
};
