/** Fits a field's name into its box. An image cannot measure text, so widths are estimated for Arial and its kin. */

export interface Label {
  readonly lines: readonly string[];
  readonly fontSize: number;
  readonly rotated: boolean;
  /** The width that its letters are narrowed to. */
  readonly squeezedTo?: number;
  /** The height that the box must leave for it. */
  readonly height: number;
}

const LARGEST = 11;
const COMFORTABLE = 9;
const SMALLEST = 8;
const TIGHTEST_SQUEEZE = 0.72;
const ROTATED = 10;
const LONGEST_ROTATED = 72;
const LONGEST_NAME = 80;
const PADDING = 4;
const MARGIN = 6;

function ems(text: string): number {
  let total = 0;
  for (const character of text) {
    if (/[Iijl.:[\]]/.test(character)) total += 0.28;
    else if (/[MWmw]|[^ -~]/.test(character)) total += 0.9;
    else if (/[CDGHNOQRU]/.test(character)) total += 0.74;
    else total += /[A-Z]/.test(character) ? 0.65 : 0.56;
  }
  return total;
}

function widest(lines: readonly string[]): number {
  return Math.max(...lines.map(ems));
}

/** The largest size, in half pixels, at which the lines fit `room`. */
function sizeFor(lines: readonly string[], room: number, largest: number): number {
  return Math.min(largest, Math.floor((2 * room) / widest(lines)) / 2);
}

/** Two lines as even as the given breaks allow. */
function halves(name: string, breaks: RegExp): string[] {
  let best = [name];
  for (const { index } of name.matchAll(breaks)) {
    const lines = [name.slice(0, index), name.slice(index)];
    if (widest(lines) < widest(best)) best = lines;
  }
  return best;
}

function shortened(line: string, room: number): string {
  if (ems(line) * SMALLEST <= room) return line;
  const kept = [...line].slice(0, room);
  while (ems(`${kept.join("")}…`) * SMALLEST > room) kept.pop();
  return `${kept.join("")}…`;
}

/** Narrow letters keep a row low. Once one name has to stand upright, the height is there for the others to use. */
export function fitLabels(boxes: readonly { readonly name: string; readonly width: number }[]): Label[] {
  const fit = (squeeze: number): Label[] =>
    boxes.map(({ name, width }) => fitLabel(name.slice(0, LONGEST_NAME), width - PADDING, squeeze));
  const low = fit(TIGHTEST_SQUEEZE);
  return low.some(({ rotated }) => rotated) ? fit(1) : low;
}

function fitLabel(name: string, room: number, squeeze: number): Label {
  const words = halves(name, /(?<=_)/g);
  const level = (lines: string[], fontSize: number): Label => ({
    lines,
    fontSize,
    rotated: false,
    height: lines.length * LARGEST + MARGIN,
  });
  if (sizeFor([name], room, LARGEST) >= COMFORTABLE) return level([name], sizeFor([name], room, LARGEST));
  if (sizeFor([name], room / squeeze, LARGEST) >= COMFORTABLE)
    return { ...level([name], COMFORTABLE), squeezedTo: room };
  if (sizeFor(words, room, ROTATED) >= SMALLEST && words.length > 1) return level(words, sizeFor(words, room, ROTATED));

  const rotated = room < LONGEST_ROTATED;
  const length = rotated ? LONGEST_ROTATED : room;
  const fitting = [words, [name]].find((lines) => sizeFor(lines, length, ROTATED) >= SMALLEST);
  const lines = fitting ?? halves(name, /(?=.)/gu).map((line) => shortened(line, length));
  const fontSize = Math.max(SMALLEST, sizeFor(lines, length, ROTATED));
  const height = Math.ceil(rotated ? widest(lines) * fontSize : lines.length * LARGEST) + MARGIN;
  return { lines, fontSize, rotated, height };
}
