import { URI } from "vscode-uri";
import type { Place } from "../registers/model";

const ACTIVE = [
  /[\\`*[\]<>|~&#!$@]/,
  // Between letters or digits an underscore cannot start emphasis, so identifiers stay as they are.
  /(?<![a-z0-9])_|_(?![a-z0-9])/,
  // What turns bare text into a link.
  /:(?=\/\/)|(?<=www)\./,
  // What starts a list or underlines a heading.
  /(?<=^ ?)[-+=]|(?<=^ ?\d{1,9})[.)](?= |$)/,
];
const ANY_ACTIVE = new RegExp(ACTIVE.map((pattern) => pattern.source).join("|"), "gi");
const WINDOWS_PATH = /^([a-z]:|\\\\)/i;

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ");
}

/** One line of Markdown that shows `text` as it is, in a table cell too. */
export function escapeMarkdown(text: string): string {
  return oneLine(text).replace(ANY_ACTIVE, "\\$&");
}

export function code(text: string): string {
  const content = oneLine(text).trim();
  if (content === "") return "";
  const longestRun = (content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = "`".repeat(longestRun + 1);
  return longestRun === 0 ? fence + content + fence : `${fence} ${content} ${fence}`;
}

/** `label` is plain text. */
export function link(label: string, place: Place): string {
  const path = WINDOWS_PATH.test(place.path) ? place.path.replaceAll("\\", "/") : place.path;
  return `[${escapeMarkdown(label)}](${URI.file(path).toString()}#L${place.line})`;
}

/** Cells are Markdown already. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => ":--"), ...rows].map((cells) => `| ${cells.map(cell).join(" | ")} |`).join("\n");
}

/** A bar ends its cell even inside a code span. */
function cell(markdown: string): string {
  return oneLine(markdown).replace(/\\.|\|/g, (match) => (match === "|" ? "\\|" : match));
}
