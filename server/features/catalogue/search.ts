import type { Match } from "../../../protocol/devices";
import { type Catalogue, covers } from "./catalogue";

const MOST_MATCHES = 100;

interface Candidate extends Match {
  /** In bits; absent for a field, which is not found by address. */
  readonly size?: number;
  /** The description of a field's register. */
  readonly context?: string;
}

interface Word {
  readonly text: string;
  readonly address?: bigint;
}

/** Every word of the query has to be found in the path, the address or the description. Best first. */
export function search(catalogues: readonly Catalogue[], query: string): Match[] {
  const words = wordsOf(query);
  const scored: { candidate: Candidate; score: number }[] = [];
  for (const candidate of candidatesOf(catalogues, words.length > 0)) {
    const score = scoreOf(candidate, words);
    if (score !== undefined) scored.push({ candidate, score });
  }
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_MATCHES)
    .map(({ candidate }) => candidate);
}

/** `USART1->CR1` and `USART_CR1_UE` are taken apart as `USART1.CR1` is. */
function wordsOf(query: string): Word[] {
  const words = query.toLowerCase().replace(/0x[\da-f_]+/g, (number) => number.replaceAll("_", ""));
  return words
    .split(/->|[\s._]/)
    .filter(Boolean)
    .map((text) => {
      const digits = /^0x([\da-f]+)$|^([\da-f]{8})$/.exec(text);
      return { text, address: digits ? BigInt(`0x${digits[1] ?? digits[2]}`) : undefined };
    });
}

function* candidatesOf(catalogues: readonly Catalogue[], withFields: boolean): Generator<Candidate> {
  for (const catalogue of catalogues) {
    const device = catalogue.device.id;
    for (const { name: peripheral, address, description } of catalogue.device.peripherals) {
      yield { device, peripheral, path: peripheral, address, description, size: 8 };
      for (const { path, address, size, description, fields } of catalogue.outlineOf(peripheral)) {
        yield { device, peripheral, register: path, path, address, description, size };
        for (const field of withFields ? fields : []) {
          const own = { field: field.name, path: `${path}.${field.name}`, description: field.description };
          yield { device, peripheral, register: path, address, context: description, ...own };
        }
      }
    }
  }
}

function scoreOf(candidate: Candidate, words: readonly Word[]): number | undefined {
  const path = candidate.path.toLowerCase();
  let total = 0;
  for (const word of words) {
    const score = addressScore(candidate, word) || nameScore(path, word.text) || proseScore(candidate, path, word.text);
    if (score === 0) return undefined;
    total += score;
  }
  // Of two that match alike, the register goes before its fields.
  return words.length > 0 ? total - path.split(".").length : 0;
}

function addressScore({ address, size, register }: Candidate, word: Word): number {
  if (word.address === undefined || address === undefined || size === undefined) return 0;
  if (covers(address, size, word.address)) return register ? 100 : 90;
  return `0x${address.toString(16).padStart(8, "0")}`.startsWith(word.text) ? 20 : 0;
}

function nameScore(path: string, word: string): number {
  if (!path.includes(word)) return 0;
  const names = path.split(/[._]/);
  if (names.includes(word)) return 100;
  return names.some((name) => name.startsWith(word)) ? 70 : 50;
}

function proseScore({ description, context }: Candidate, path: string, word: string): number {
  if (description.toLowerCase().includes(word)) return 30;
  return context?.toLowerCase().includes(word) || isSubsequence(word, path) ? 10 : 0;
}

function isSubsequence(word: string, text: string): boolean {
  let from = 0;
  for (const letter of word) {
    from = text.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
