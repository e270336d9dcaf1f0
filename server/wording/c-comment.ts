/** The text can neither end the comment, start another, form a trigraph nor reorder the line on screen. */
export function comment(...parts: readonly string[]): string {
  const text = parts
    .join(" ")
    .replace(/[\s\p{C}]+/gu, " ")
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, "$& ")
    .trim();
  return text === "" ? "" : `/* ${text} */`;
}
