import type { Effect } from "../../meanings/changes";
import { OUTSIDE_BUILD, sentenceOf } from "../../wording/sentence";
import { escapeMarkdown } from "../markdown";
import { bold } from "./parts";

/** What a hover on a statement starts with, and the link that its register's line ends in. */
export interface Context {
  readonly effect?: Effect;
  /** Plain lines on the statement. */
  readonly remarks: readonly string[];
  readonly decoderLink?: string;
}

/** The answer, which has to be seen without scrolling. An unfinished statement does nothing yet. */
export function leadOf({ effect, remarks }: Context): string | undefined {
  if (!effect) return undefined;
  const { doubtful, outsideBuild, via } = effect.access;
  if (doubtful && !outsideBuild && effect.changes.length === 0) return undefined;
  const { main, tail } = sentenceOf(effect);
  const marks = [via === "copy" && "in a copy", outsideBuild && OUTSIDE_BUILD].filter(Boolean).join(", ");
  const sentence = bold(main.replace(/^[a-z](?=[a-z]+ )/, (letter) => letter.toUpperCase())) + escapeMarkdown(tail);
  return [`${sentence}${marks && ` *(${marks})*`}`, ...remarks.map(escapeMarkdown)].join("  \n");
}
