import type { Member } from "../../c/semantics/types";
import { walk, type Value, type ValueOf } from "../../c/semantics/value";
import { nameOfCallee } from "./calls/arguments";

/** What the rest of a file does with a function or a member. */
export class Uses {
  private readonly known = new Map<string, readonly Value[]>();

  /** `rootsWith` gives the expressions of the declarations whose text has a name, so that only those are parsed. */
  constructor(private readonly rootsWith: (name: string) => readonly Value[]) {}

  callsOf(name: string): ValueOf<"call">[] {
    return this.around(name)
      .filter((value) => value.kind === "call")
      .filter((call) => nameOfCallee(call) === name);
  }

  /** By an assignment, or by an initialiser that names the member. */
  valuesGivenTo(member: Member): Value[] {
    // A struct that is defined along with a variable is read anew for that variable's initialiser.
    const isIt = (other: Member | undefined): boolean =>
      other?.name?.source === member.name?.source && other?.name?.start === member.name?.start;
    return this.around(member.name?.text ?? "").flatMap((value) => {
      if (value.kind === "list") return value.items.flatMap((item) => (isIt(item.member) ? item.value : []));
      const isTo = value.kind === "assign" && value.target.kind === "member" && isIt(value.target.path.at(-1));
      return isTo ? value.stored : [];
    });
  }

  private around(name: string): readonly Value[] {
    const known = this.known.get(name);
    if (known) return known;
    const values: Value[] = [];
    for (const root of this.rootsWith(name))
      walk(root, (value) => void (["call", "list", "assign"].includes(value.kind) && values.push(value)));
    this.known.set(name, values);
    return values;
  }
}
