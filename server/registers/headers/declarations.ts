import { memoize } from "../../../base/memoize";
import type { Macro } from "../../c/preprocess/macro";
import { macrosOf } from "../../c/semantics/value";
import type { Source } from "../../c/source";
import type { Definition, Definitions } from "./definitions";
import type { Declaration, RegisterDeclaration } from "./readers/reader";
import { READERS } from "./readers/table";
import { Variables } from "./variables";

/** By its text alone. */
export function mayBeRegister(macro: Macro): boolean {
  return READERS.some((reader) => reader.fits?.(macro));
}

const ACCESSOR_ARGUMENT =
  /(?:read|write)\w*\s*\((?:[^;]{0,200}?\+\s*(\w+)\s*[,)]|\s*(\w+)\s*,)|read\w*\s*\(\s*(\w+)\s*\)/g;

const accessorArgumentsIn = memoize(
  (source: Source) =>
    new Set([...source.text.matchAll(ACCESSOR_ARGUMENT)].map((found) => found.slice(1).find(Boolean))),
);

/** What the names of a translation unit declare, as the readers see them. */
export class Declarations {
  readonly variables: Variables;
  private readonly known = new Map<string, Declaration | undefined>();

  constructor(private readonly definitions: Definitions) {
    this.variables = new Variables(definitions, (name) => this.register(name));
  }

  of(name: string): Declaration | undefined {
    if (!this.known.has(name)) this.known.set(name, this.read(name));
    return this.known.get(name);
  }

  /** Only where the name is a register's by its form, or says so. */
  register(name: string): RegisterDeclaration | undefined {
    const declaration = this.of(name);
    return declaration?.kind === "register" ? declaration : undefined;
  }

  /** Whether a name is the register itself, as `PORTB` is. */
  isLvalue({ name }: Definition): boolean {
    return !!this.register(name)?.isLvalue;
  }

  /** Whether a plain number is a register's by its use in the source file: `write(NAME, …)` or `read(base + NAME)`. */
  isPassedToAccessor({ name, constant }: Definition): boolean {
    return constant !== undefined && name.includes("_") && accessorArgumentsIn(this.definitions.unit.file).has(name);
  }

  /** Another file's name for a register, as a board's header gives them, declares nothing new. */
  private aliased(definition: Definition): RegisterDeclaration | undefined {
    const { name, macro, value } = definition;
    if (!macro || macro.takesArguments || !value || value.constant !== undefined) return undefined;
    const inner = macrosOf(value).flatMap((each) => (each.macro.takesArguments ? [] : each.macro.name));
    if (value.kind === "name") inner.push(value.token.text);
    const target = inner
      .filter((each) => each !== name)
      .map((each) => this.register(each))
      .find(Boolean);
    if (target?.definition.range.source !== macro.source || target.bit !== undefined) return target;
    // The vendor's own second name, such as `P1OUT` for `PAOUT_L`, is the one that the manual uses.
    return value.kind === "name"
      ? { ...target, definition, spelling: name, variable: target.variable ?? target }
      : undefined;
  }

  private read(name: string): Declaration | undefined {
    const { definitions } = this;
    // Two macros may name each other.
    this.known.set(name, undefined);
    const definition = definitions.get(name);
    const aliased = definition && this.aliased(definition);
    if (aliased) return aliased;
    // `#define PORTB PORTB` only lets `#ifdef` see the variable.
    const isVariable = !definition?.macro || definition.macro.replacement.body[0]?.text === name;
    const entity = isVariable ? definitions.unit.scope.lookup(name) : undefined;
    for (const reader of READERS) {
      const found =
        (definition && reader.ofMacro?.(definition, definitions)) ??
        (entity?.kind === "variable" ? reader.ofVariable?.(entity, definitions) : undefined);
      if (found) return found;
    }
    return undefined;
  }
}
