import { overlaps } from "../../../svd/bits";
import type { Access, BitRange, ModifiedWriteValues } from "../../../svd/model";
import type { Behaviour, FactSource } from "../../registers/model";
import { fitLabels, type Label } from "./label";

export interface DiagramField extends BitRange, Behaviour {
  readonly name: string;
  readonly access: Access;
  readonly source?: FactSource;
}

export interface DiagramOptions {
  /** In bits. */
  readonly size: number;
  readonly fields: readonly DiagramField[];
  /** The bits to emphasise. */
  readonly highlight?: bigint;
  /** What to show under each bit, bit 0 first. */
  readonly bits?: readonly (string | undefined)[];
}

/** The part of a field, or of a gap between fields, that lies in one row. */
interface Box extends BitRange {
  readonly field?: DiagramField;
}

interface Row extends BitRange {
  readonly cell: number;
}

/** A horizontal slice of the picture, drawn from y = 0. */
interface Band {
  readonly height: number;
  readonly svg: string;
}

const WIDTH = 480;
const ROW_BITS = 16;
const MOST_LANES = 4;
const MARK_HEIGHT = 10;

// The background shows through, so names sit on opaque boxes and loose text is a grey that both themes can show.
const STYLE =
  "rect{fill:#d9e8fb;stroke:#66758a}text{fill:#14202e}.r{fill:#dff0df}.w{fill:#ebdff7}.h{fill:#ffd666}" +
  ".g{fill:#888;fill-opacity:.2}.n{fill:#808690}.m{fill:#4a586b;font-size:8px}.v{fill:#f3f5f8}.b{font-weight:700}";

const ACCESS_MARKS: Record<Access, string> = {
  "read-write": "rw",
  "read-only": "r",
  "write-only": "w",
  writeOnce: "w once",
  "read-writeOnce": "rw once",
};
const WRITE_MARKS: Partial<Record<ModifiedWriteValues, string>> = {
  oneToClear: "w1c",
  oneToSet: "w1s",
  oneToToggle: "w1t",
  zeroToClear: "w0c",
  zeroToSet: "w0s",
  zeroToToggle: "w0t",
};
const FILLS: Partial<Record<Access, string>> = { "read-only": "r", "write-only": "w", writeOnce: "w" };

/** A Markdown image of the register as a datasheet draws it. */
export function diagram(options: DiagramOptions): string {
  const bands = rowsOf(options.size).flatMap((row) => drawRow(row, options));
  let height = 0;
  let body = "";
  for (const band of bands) {
    body += `<g transform="translate(.5 ${height + 0.5})">${band.svg}</g>`;
    height += band.height;
  }
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH + 1}" height="${height + 1}" ` +
    `viewBox="0 0 ${WIDTH + 1} ${height + 1}" font-family="Arial,Helvetica,sans-serif" font-size="10" ` +
    `text-anchor="middle"><style>${STYLE}</style>${body}</svg>`;
  return `![Bit layout](data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")})`;
}

function rowsOf(size: number): Row[] {
  const cell = WIDTH / (size <= ROW_BITS / 2 ? ROW_BITS / 2 : ROW_BITS);
  const rows: Row[] = [];
  for (let lsb = 0; lsb < size; lsb += ROW_BITS) rows.unshift({ lsb, width: Math.min(ROW_BITS, size - lsb), cell });
  return rows;
}

function drawRow(row: Row, { fields, highlight = 0n, bits = [] }: DiagramOptions): Band[] {
  const lanes = lanesOf(row, fields);
  const lit = (bit: number): boolean => ((highlight >> BigInt(bit)) & 1n) === 1n;
  const digits = bitsOf(row).map((bit) => bits[bit] ?? "");
  const isQuiet = !bitsOf(row).some(lit) && !digits.includes("1");
  // With no field known, or only those that a family's table lists, nothing says that the other bits are reserved.
  const gapName = fields.length > 0 && fields.every(({ source }) => source !== "family") ? "reserved" : "";
  if (fields.length > 0 && lanes.length === 0 && isQuiet) return [collapsed(row, gapName)];

  const [first = [], ...alternates] = lanes;
  return [
    numbers(row),
    ...[[...first, ...gapsOf(row, first)], ...alternates].map((boxes) => drawLane(row, boxes, lit, gapName)),
    ...(digits.some((digit) => digit !== "") ? [values(row, digits, lit)] : []),
  ];
}

function bitsOf({ lsb, width }: BitRange): number[] {
  return Array.from({ length: width }, (_, index) => lsb + index);
}

/** Fields of alternate layouts go to further lanes under the first. */
function lanesOf(row: Row, fields: readonly DiagramField[]): Box[][] {
  const lanes: Box[][] = [];
  const drawn = new Set<string>();
  for (const field of fields) {
    const key = `${field.name} ${field.lsb} ${field.width}`;
    if (!overlaps(field, row) || drawn.has(key)) continue;
    drawn.add(key);
    const lsb = Math.max(field.lsb, row.lsb);
    const box = { lsb, width: Math.min(field.lsb + field.width, row.lsb + row.width) - lsb, field };
    const lane = lanes.find((boxes) => !boxes.some((other) => overlaps(other, box)));
    if (lane) lane.push(box);
    else lanes.push([box]);
  }
  return lanes.slice(0, MOST_LANES);
}

function gapsOf(row: Row, boxes: readonly Box[]): Box[] {
  const gaps: Box[] = [];
  let lsb = row.lsb;
  for (const next of [...boxes.toSorted((a, b) => a.lsb - b.lsb), { lsb: row.lsb + row.width, width: 0 }]) {
    if (next.lsb > lsb) gaps.push({ lsb, width: next.lsb - lsb });
    lsb = next.lsb + next.width;
  }
  return gaps;
}

function left(row: Row, { lsb, width }: BitRange): number {
  return WIDTH - (lsb + width - row.lsb) * row.cell;
}

function middle(row: Row, range: BitRange): number {
  return left(row, range) + (range.width * row.cell) / 2;
}

function rect(row: Row, range: BitRange, height: number, style?: string): string {
  return `<rect x="${left(row, range)}" width="${range.width * row.cell}" height="${height}"${classOf(style)}/>`;
}

function text(x: number, y: number, content: string, attributes = ""): string {
  const escaped = content.replace(/[\p{C}]/gu, "").replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${Math.round(y)}"${attributes}>${escaped}</text>`;
}

function classOf(style: string | undefined): string {
  return style ? ` class="${style}"` : "";
}

function collapsed(row: Row, gapName: string): Band {
  const caption = text(middle(row, row), 10, `${row.lsb + row.width - 1}:${row.lsb} ${gapName}`, classOf("n"));
  return { height: 13, svg: rect(row, row, 13, "g") + caption };
}

function numbers(row: Row): Band {
  const spans = bitsOf(row).map((lsb) => `<tspan x="${middle(row, { lsb, width: 1 })}">${lsb}</tspan>`);
  return { height: 15, svg: `<text y="12" class="n">${spans.join("")}</text>` };
}

function values(row: Row, digits: readonly string[], lit: (bit: number) => boolean): Band {
  const cells = digits.map((digit, index) => {
    const bit = { lsb: row.lsb + index, width: 1 };
    const content = digit && text(middle(row, bit), 11, digit, classOf(digit === "1" ? "b" : undefined));
    return (lit(bit.lsb) ? rect(row, bit, 14, "h") : "") + content;
  });
  return { height: 14, svg: rect(row, row, 14, "v") + cells.join("") };
}

function drawLane(row: Row, boxes: readonly Box[], lit: (bit: number) => boolean, gapName: string): Band {
  const labels = fitLabels(boxes.map((box) => ({ name: nameIn(box), width: box.width * row.cell })));
  const height = Math.max(...labels.map((label) => label.height)) + MARK_HEIGHT;
  const parts = boxes.map((box, index) => {
    const x = middle(row, box);
    const label = labels[index];
    const litBits = bitsOf(box).filter(lit);
    const isLit = litBits.length === box.width;
    const fill = isLit ? "h" : box.field ? FILLS[box.field.access] : "g";
    const emphasis = isLit ? [] : litBits.map((lsb) => rect(row, { lsb, width: 1 }, 4, "h"));
    const shape = rect(row, box, height, fill) + emphasis.join("");
    if (!box.field || !label) return shape + (box.width > 1 ? text(x, height / 2 + 3, gapName, classOf("n")) : "");
    const name = drawLabel(label, x, (height - MARK_HEIGHT) / 2 + 1);
    return shape + name + text(x, height - 3, markOf(box.field), classOf("m"));
  });
  return { height, svg: parts.join("") };
}

/** A field that runs over two rows says which of its bits each box holds. */
function nameIn({ field, ...box }: Box): string {
  if (!field) return "";
  if (box.width === field.width) return field.name;
  const low = box.lsb - field.lsb;
  return `${field.name}[${box.width > 1 ? `${low + box.width - 1}:` : ""}${low}]`;
}

function markOf({ access, onWrite, onRead }: DiagramField): string {
  const mark = (onWrite && WRITE_MARKS[onWrite.value]) ?? ACCESS_MARKS[access];
  return mark === "r" && onRead?.value === "clear" ? "rc" : mark;
}

function drawLabel({ lines, fontSize, rotated, squeezedTo }: Label, x: number, y: number): string {
  const size = fontSize === 10 ? "" : ` font-size="${fontSize}"`;
  const turn = rotated ? ` transform="rotate(-90 ${x} ${y})"` : "";
  const squeeze = squeezedTo ? ` textLength="${squeezedTo}" lengthAdjust="spacingAndGlyphs"` : "";
  const baseline = (index: number): number => y + (index - (lines.length - 1) / 2) * (fontSize + 1) + fontSize * 0.35;
  return lines.map((line, index) => text(x, baseline(index), line, size + turn + squeeze)).join("");
}
