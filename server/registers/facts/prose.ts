import type { Access, ModifiedWriteValues, ReadAction } from "../../../svd/model";
import * as phrases from "./phrases";

/** What a description says of the field or register that it describes. Warnings rest on it, so doubt yields nothing. */
export interface Prose {
  readonly onWrite?: ModifiedWriteValues;
  readonly onRead?: ReadAction;
  readonly writeProtected?: true;
  readonly access?: Access;
}

export interface Subject {
  readonly name: string;
  readonly description: string;
  /** For a field: its register and lowest bit, since text also calls it `STATUS[3]`. */
  readonly within?: { readonly register: string; readonly lsb: number };
}

const WORTH_READING = /clear|reset|until|only|protect|w[01]c|read|receive|rx|fifo/i;
const LONGEST_SENTENCE = 600;

export function readProse(subject: Subject): Prose {
  if (!WORTH_READING.test(subject.description)) return {};
  const sentences = sentencesOf(subject);
  const says = (patterns: readonly RegExp[], among = sentences): boolean =>
    among.some((sentence) => patterns.some((pattern) => pattern.test(sentence)));
  // The phrases are slow to compile, and most registers never need them.
  const withWord = (word: RegExp, among = sentences): string[] => among.filter((sentence) => word.test(sentence));

  const [title = ""] = sentences;
  const isControl = phrases.CONTROL_TITLE.test(title) && !phrases.FLAG_TITLE.test(title);
  const aboutItself = isControl ? sentences.filter((sentence) => phrases.NAMES_ITSELF.test(sentence)) : sentences;
  const isCommand =
    phrases.COMMAND_NAME.test(subject.name) || phrases.COMMAND_TITLE.test(title) || says([phrases.COMMAND]);
  const isRegister = subject.within === undefined;

  let onWrite = isCommand ? undefined : clearingWrite(aboutItself);
  if (isRegister && phrases.FLAG_REGISTER.test(title)) onWrite = "oneToClear";

  let onRead: ReadAction | undefined;
  if (says(phrases.CLEARED_BY_READING, withWord(/\bread/, withWord(/clear|reset/, aboutItself)))) onRead = "clear";
  else if (says(phrases.READ_HAS_EFFECT, withWord(/\bread/)) || (isRegister && says(phrases.RECEIVED_DATA, [title])))
    onRead = "modify";

  let access: Access | undefined;
  const [readOnly, writeOnly] = [says(phrases.READ_ONLY, withWord(/only/)), says(phrases.WRITE_ONLY, withWord(/only/))];
  if (readOnly && !writeOnly && !onWrite && !says([phrases.WRITE_THAT_CLEARS, phrases.READ_WRITE]))
    access = "read-only";
  else if (writeOnly && !readOnly && !says([phrases.READ_WRITE])) access = "write-only";

  return { onWrite, onRead, access, writeProtected: says(phrases.WRITE_PROTECTED, withWord(/protect/)) || undefined };
}

function clearingWrite(sentences: readonly string[]): ModifiedWriteValues | undefined {
  const values = sentences
    .filter(
      (sentence) =>
        /w[01]c|^1 = clear/.test(sentence) || (/clear|reset|until/.test(sentence) && /writ|wirt/.test(sentence)),
    )
    .flatMap((sentence) =>
      phrases.CLEARED_BY_WRITING.flatMap((pattern) => pattern.exec(sentence)?.groups?.value ?? []),
    );
  const kinds = new Set(values.map((value) => (value === "1" || value === "one" ? "oneToClear" : "zeroToClear")));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

function sentencesOf(subject: Subject): string[] {
  return subject.description
    .replace(/["'`‘’“”§]|u201[89CD]/g, "")
    .replace(/\b(\w+)(?: ?\[(\w+)\])?(?: ?\(\w+ ?\[\d+\]\))?/g, (text, word: string, index?: string) =>
      isOwnName(subject, word, index) ? phrases.OWN_NAME : text,
    )
    .split(
      /\n|\\n|[.;!](?:\s+|$|(?=[A-Z][a-z]))|\s(?=(?:Note|NOTE) ?\d?:)|(?<=[a-z\d)]) (?=(?:This|These|It|Writ(?:e|ing) (?:a |one|\d))\b)/,
    )
    .map((sentence) => sentence.replace(/\s+/g, " ").trim().toLowerCase())
    .filter((sentence) => sentence !== "" && sentence.length <= LONGEST_SENTENCE);
}

/** Names are told from words such as "clear" or "reset" by their case. */
function isOwnName({ name, within }: Subject, word: string, index: string | undefined): boolean {
  const isSpelled = (text: string | undefined): boolean =>
    text === name ? !/^[A-Z]?[a-z]+$/.test(name) : /\w[A-Z_\d]/.test(text ?? "") && bare(text ?? "") === bare(name);
  if (isSpelled(word) || isSpelled(index)) return true;
  if (!within || index !== String(within.lsb)) return false;
  return bare(word).endsWith(bare(within.register)) || bare(within.register).endsWith(bare(word));
}

function bare(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}
