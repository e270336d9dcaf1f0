import { lineAround, textOf, type Range } from "../c/lines";
import { endOfComment } from "../c/preprocess/lexer";
import type { Fix } from "./rule";

const WAIVER = /(?:\/\/|\/\*).*?\breglens-ignore\b(?:[ \t]*:[ \t]*([\w-]+(?:[ \t]*,[ \t]*[\w-]+)*))?/;

/** Whether a line of the range ends in `// reglens-ignore`, for every rule or for a list that has this one. */
export function isWaived({ source, start, end }: Range, rule: string): boolean {
  const lines = source.text.slice(lineAround(source, start).start, lineAround(source, end).end).split("\n");
  return lines.some((line) => {
    const found = WAIVER.exec(line);
    return !!found && (found[1] === undefined || found[1].split(/\s*,\s*/).includes(rule));
  });
}

export function waiverFor({ source, start }: Range, rule: string): Fix {
  const line = lineAround(source, start);
  const text = textOf(line);
  const existing = WAIVER.exec(text);
  const title = `Ignore ${rule} on this line`;
  const insert = (at: number, added: string): Fix => ({ title, edits: [{ start: at, end: at, text: added }] });
  if (existing) return insert(line.start + existing.index + existing[0].length, `, ${rule}`);
  // In a macro that goes on to the next line, `//` would swallow that line.
  const splice = /\s*\\\s*$/.exec(text);
  if (splice) return insert(line.start + splice.index, ` /* reglens-ignore: ${rule} */`);
  const open = text.lastIndexOf("/*");
  const runsOn = open >= 0 && endOfComment(source.text, line.start + open) > line.end;
  return runsOn
    ? insert(line.start + open, `/* reglens-ignore: ${rule} */ `)
    : insert(line.start + text.trimEnd().length, ` // reglens-ignore: ${rule}`);
}
