import { memoize } from "../../../base/memoize";
import { Macro } from "../../c/preprocess/macro";
import { scan } from "../../c/preprocess/scan";
import type { Source } from "../../c/source";
import { Definitions, type Definition } from "./definitions";
import type { Declaration, RegisterDeclaration } from "./readers/reader";
import { READERS } from "./readers/table";

export const macrosIn = memoize((source: Source): Macro[] =>
  scan(source).filter((each) => each.directive === "define"),
);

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
  private readonly known = new Map<string, Declaration | undefined>();

  constructor(private readonly definitions: Definitions) {}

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

  private read(name: string): Declaration | undefined {
    const { definitions } = this;
    const definition = definitions.get(name);
    const entity = definition?.macro ? undefined : definitions.unit.scope.lookup(name);
    for (const reader of READERS) {
      const found =
        (definition && reader.ofMacro?.(definition, definitions)) ??
        (entity?.kind === "variable" ? reader.ofVariable?.(entity, definitions) : undefined);
      if (found) return found;
    }
    return undefined;
  }
}
