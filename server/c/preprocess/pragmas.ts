import type { Macro } from "./macro";
import type { MacroTable } from "./macro-table";
import type { Token } from "./token";

/** The largest alignment that `#pragma pack` allows from the token at `from` on; 0 for no limit. */
export interface Packing {
  readonly from: number;
  readonly bytes: number;
}

/** What `#pragma` and `_Pragma` have said: `once`, `pack`, `push_macro` and `pop_macro`. The rest are ignored. */
export class Pragmas {
  /** The paths of the files that are read only once. */
  readonly once: Set<string>;
  readonly packings: Packing[];
  private readonly packStack: number[];
  private readonly pushedMacros: Map<string, readonly (Macro | undefined)[]>;

  constructor(
    private readonly macros: MacroTable,
    before?: Pragmas,
  ) {
    this.once = new Set(before?.once);
    this.packings = [{ from: 0, bytes: before?.packing ?? 0 }];
    this.packStack = [...(before?.packStack ?? [])];
    this.pushedMacros = new Map(before?.pushedMacros);
  }

  /** `position` is the number of tokens that came before it. */
  obey(tokens: readonly Token[], path: string, position: number): void {
    const word = tokens[0]?.text;
    const name = tokens[2]?.text.slice(1, -1) ?? "";
    const pushed = this.pushedMacros.get(name) ?? [];
    if (word === "once") this.once.add(path);
    else if (word === "pack") this.packings.push({ from: position, bytes: this.pack(tokens) });
    else if (word === "push_macro") this.pushedMacros.set(name, [...pushed, this.macros.get(name)]);
    else if (word === "pop_macro" && pushed.length > 0) {
      this.macros.apply(pushed.at(-1) ?? { directive: "undef", name });
      this.pushedMacros.set(name, pushed.slice(0, -1));
    }
  }

  private get packing(): number {
    return this.packings.at(-1)?.bytes ?? 0;
  }

  private pack(tokens: readonly Token[]): number {
    const has = (text: string): boolean => tokens.some((token) => token.text === text);
    const size = tokens.find(({ kind }) => kind === "number");
    if (has("push")) this.packStack.push(this.packing);
    const fallback = has("pop") ? (this.packStack.pop() ?? 0) : has("push") ? this.packing : 0;
    return size ? parseInt(size.text) : fallback;
  }
}
