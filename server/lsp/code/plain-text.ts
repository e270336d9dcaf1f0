/** For a client that shows no Markdown. It reads what `features/markdown.ts` writes, where all other signs are escaped. */

const INLINE =
  /\\(?<escaped>.)|(?<fence>`+)(?<code>.+?)(?<!`)\k<fence>(?!`)|!\[(?:\\.|[^\]\\])*\]\([^)]*\)|\]\([^)]*\)|[*[]/g;
const ROW = /^\|.*\|$/;
const RULE_ROW = /^[|:\- ]+$/;
const CELL = /(?<=\| )(?:\\.|[^|\\])*(?= \|)/g;

function inline(markdown: string): string {
  return markdown.replace(
    INLINE,
    (_, escaped?: string, _fence?: string, code?: string) => escaped ?? code?.trim() ?? "",
  );
}

function columns(lines: readonly string[]): string[] {
  const rows = lines
    .filter((line, index) => index !== 1 || !RULE_ROW.test(line))
    .map((line) => (line.match(CELL) ?? []).map((cell) => inline(cell.replace(/\\./g, unescapedBar))));
  const widthOf = (column: number): number => Math.max(...rows.map((cells) => cells[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
  return rows.map((cells) => cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  "));
}

/** In a table a bar is escaped even inside a code span. */
function unescapedBar(escape: string): string {
  return escape === "\\|" ? "|" : escape;
}

function paragraph(markdown: string): string {
  const lines = markdown.split("\n");
  const plain = lines.every((line) => ROW.test(line)) ? columns(lines) : lines.map(inline);
  return plain.map((line) => line.trimEnd()).join("\n");
}

export function plainText(markdown: string): string {
  return markdown.split("\n\n").map(paragraph).filter(Boolean).join("\n\n");
}
