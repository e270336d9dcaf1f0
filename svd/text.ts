/** Control characters count as space, so that a file cannot steer the terminal that prints it. */
export function foldSpace(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
