/** A register or a field as the signs are matched against it. */
export interface Wording {
  /** In upper case, without `_REG`, an index or a number at its end. */
  readonly name: string;
  /** The first sentence of its description, in lower case and without brackets. */
  readonly title: string;
  /** The title's main word: "level" of "FIFO level register for channel 2". */
  readonly head: string;
}

const LONGEST_TEXT = 4000;

export function wordingOf({ name, description }: { readonly name: string; readonly description: string }): Wording {
  const [first = ""] = description
    .slice(0, LONGEST_TEXT)
    .split(/\n|\\n|[.;,](?:\s|$)|\s(?=(?:This|These|The|When|Writ\w+|Read\w*) [a-z])/, 1);
  // Some files have nothing but the name in place of a description.
  const title = first
    .replace(/\(.*?\)|\.$/g, "")
    .replace(/[_\s]+/g, " ")
    .trim()
    .toLowerCase();
  const [phrase = ""] = title.split(/ (?:for|of|with|in|to|from|on|when|that|is|register|reg|bit)\b|:/, 1);
  return {
    name: name
      .toUpperCase()
      .replace(/\[\w*\]$/, "")
      .replace(/_REG$/, "")
      .replace(/(?<=[A-Z])_?\d+$/, ""),
    title,
    head: phrase.split(" ").findLast((word) => /^[a-z]{2,}$/.test(word)) ?? "",
  };
}

/** In lower case, with `§` for each mention of the register itself. */
export function sentencesOf(description: string, register = ""): string[] {
  return description
    .slice(0, LONGEST_TEXT)
    .replace(/["'`‘’“”§]/g, "")
    .replace(/\w+/g, (word) => (word === register || word.endsWith(`_${register}`) ? "§" : word))
    .toLowerCase()
    .replace(/\bthe §(?: register)?/g, "§")
    .split(/\n|\\n|[.;](?:\s+|$)/);
}
