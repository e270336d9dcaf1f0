import { addTo } from "../../../base/lists";
import { familyOf, type Macro, type MacroRun } from "./macro";

export interface Macros {
  get(name: string): Macro | undefined;
}

export type ForcedMacros = ReadonlyMap<string, Macro | undefined>;

export type MacroChange = Macro | MacroRun | { readonly directive: "undef"; readonly name: string };

/** What a name has stood for since the change at `index`. */
interface Binding {
  readonly macro: Macro | undefined;
  readonly index: number;
  readonly before: Binding | undefined;
}

/** The macros in force: a file's own, over those of its leading includes, which many files share. */
export class MacroTable implements Macros {
  private readonly log: MacroChange[] = [];
  private readonly bindings = new Map<string, Binding>();
  /** The changes to each family that nobody has asked for yet. */
  private readonly waiting = new Map<string, number[]>();
  private readonly opened = new Set([""]);
  private latest: Macros | undefined;

  /** `forced` macros hide all others of their names. */
  constructor(
    private readonly base?: Macros,
    private readonly forced?: ForcedMacros,
  ) {}

  /** Its own, in order. A later one may have undone an earlier one. */
  get changes(): readonly MacroChange[] {
    return this.log;
  }

  get(name: string): Macro | undefined {
    if (this.forced?.has(name)) return this.forced.get(name);
    const binding = this.bindingOf(name);
    return binding ? binding.macro : this.base?.get(name);
  }

  apply(change: MacroChange): void {
    this.latest = undefined;
    const index = this.log.push(change) - 1;
    const family = change.directive === "defines" ? change.family : familyOf(change.name);
    if (this.opened.has(family)) this.bind(index);
    else addTo(this.waiting, family, index);
  }

  /** The macros as they are now, whatever changes later. */
  snapshot(): Macros {
    const { length } = this.log;
    return (this.latest ??= {
      get: (name) => {
        let binding = this.bindingOf(name);
        while (binding && binding.index >= length) binding = binding.before;
        return binding ? binding.macro : this.base?.get(name);
      },
    });
  }

  /** Those of its own that are in force. It reads every family. */
  own(): Macro[] {
    return this.log
      .flatMap((change) => (change.directive === "undef" ? [] : change.directive === "define" ? change : change.macros))
      .filter((macro) => this.get(macro.name) === macro);
  }

  private bindingOf(name: string): Binding | undefined {
    const known = this.bindings.get(name);
    if (known || this.waiting.size === 0) return known;
    const family = familyOf(name);
    const waiting = this.waiting.get(family);
    if (!waiting) return undefined;
    this.waiting.delete(family);
    this.opened.add(family);
    for (const index of waiting) this.bind(index);
    return this.bindings.get(name);
  }

  private bind(index: number): void {
    const change = this.log[index] as MacroChange;
    if (change.directive === "defines") for (const macro of change.macros) this.set(macro.name, macro, index);
    else this.set(change.name, change.directive === "define" ? change : undefined, index);
  }

  private set(name: string, macro: Macro | undefined, index: number): void {
    this.bindings.set(name, { macro, index, before: this.bindings.get(name) });
  }
}
