/** Lists, counts and summaries in plain words. */

export function shorten(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most).replace(/\s+\S*$/, "")}…`;
}

/** A description's first line, or its first sentence if the line is long. */
export function summaryOf(description: string, most = 110): string {
  const [line = ""] = description.trim().split("\n", 1);
  const sentence = line.length > most ? /^.{16,}?[.;](?= [A-Z])/.exec(line)?.[0] : undefined;
  return shorten(sentence ?? line, most);
}

export function listOf(items: readonly string[], most = 6): string {
  if (items.length > most) return `${items.slice(0, most - 1).join(", ")} and ${items.length - most + 1} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function countText(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
