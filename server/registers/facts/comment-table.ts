/** Reads the register tables that some headers keep in comments: one above each member, or all together under `@var`. */

export interface TableField {
  readonly name: string;
  readonly lsb: number;
  readonly width: number;
  /** Its rows, joined by newlines. */
  readonly description: string;
  /** The index of its name in the comment. */
  readonly at: number;
}

export interface CommentTable {
  /** Absent when the title is not one name, as in `SPR0 ~ 19`. */
  readonly member?: string;
  /** The struct, where the table names it. */
  readonly owner?: string;
  /** The first of a range or list. Absent for a formula such as `0x20+x*0x10`, which is not the member's offset. */
  readonly offset?: number;
  readonly description: string;
  /** The index in the comment of its `Offset:` line, or of its first line when it has none. */
  readonly at: number;
  readonly fields: readonly TableField[];
}

interface Line {
  readonly text: string;
  readonly at: number;
}

const DECORATION = /^\s*(?:\/\*+[!<]*|\/\/+[!<]*|\*+(?!\/))?\s*/;
const VARIABLE = /^[@\\]var\s+(?:([\w:]+)::)?(\w+)/;
const OFFSET = /^Offset:\s*(0x[\da-f]+)((?:\s*[~,/-]\s*0x[\da-f]+)*)(\s*\+\s*\w+(?:\s*\*\s*\w+)?)?\s*(.*)/i;
const HEADING = /^\|\s*Bits?\s*\|\s*(?:Field|Name)/i;
const FIELD_ROW = /^(\|\s*\[(\d+)(?:\s*:\s*(\d+))?\]\s*\|\s*)([^|]*)\|(.*)/;
const FURTHER_ROW = /^\|\s*\|\s*\|(.*)/;

export function readCommentTables(comment: string): CommentTable[] {
  if (!comment.includes("|") && !comment.includes("Offset:")) return [];
  return sectionsOf(linesOf(comment)).flatMap((section) => readTable(section) ?? []);
}

function linesOf(comment: string): Line[] {
  return [...comment.matchAll(/[^\r\n]+/g)].flatMap(({ 0: line, index }) => {
    const indent = DECORATION.exec(line)?.[0].length ?? 0;
    const text = line.slice(indent).replace(/\*\/\s*$/, "");
    return text.trim() === "" ? [] : [{ text: text.trimEnd(), at: index + indent }];
  });
}

function isTitle(lines: readonly Line[], index: number): boolean {
  return lines[index + 1]?.text.startsWith("===") ?? false;
}

function sectionsOf(lines: readonly Line[]): Line[][] {
  const sections: Line[][] = [[]];
  lines.forEach((line, index) => {
    if (VARIABLE.test(line.text) || isTitle(lines, index)) sections.push([]);
    sections.at(-1)?.push(line);
  });
  return sections;
}

function readTable(lines: readonly Line[]): CommentTable | undefined {
  const [first] = lines;
  if (!first) return undefined;
  const variable = VARIABLE.exec(first.text);
  const offsetLine = lines.find(({ text }) => OFFSET.test(text));
  const isNamed = variable !== null || isTitle(lines, 0);
  if (!lines.some(({ text }) => HEADING.test(text)) && !(isNamed && offsetLine)) return undefined;

  const [, offset, , formula, description = ""] = OFFSET.exec(offsetLine?.text ?? "") ?? [];
  return {
    member: variable?.[2] ?? (isNamed ? /^(\w+)(?:\[\w*\])?$/.exec(first.text)?.[1] : undefined),
    owner: variable?.[1],
    offset: offset === undefined || formula ? undefined : Number(offset),
    description,
    at: (offsetLine ?? first).at,
    fields: readFields(lines),
  };
}

function readFields(lines: readonly Line[]): TableField[] {
  const fields: (Omit<TableField, "description"> & { rows: string[] })[] = [];
  let rows: string[] = [];
  for (const { text, at } of lines) {
    const further = FURTHER_ROW.exec(text);
    if (further) rows.push(further[1] ?? "");
    else if (text.startsWith("|")) rows = [];

    const [, lead, high, low = high, name = "", description = ""] = FIELD_ROW.exec(text) ?? [];
    if (lead === undefined || /^(reserved)?$/i.test(name.trim())) continue;
    rows.push(description);
    const [a, b] = [Number(high), Number(low)];
    fields.push({ name: name.trim(), lsb: Math.min(a, b), width: Math.abs(a - b) + 1, at: at + lead.length, rows });
  }
  return fields.map(({ rows, ...field }) => ({
    ...field,
    description: rows
      .map((row) => row.replace(/\|$/, "").trim())
      .filter((row) => row !== "")
      .join("\n"),
  }));
}
