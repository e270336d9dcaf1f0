import { memoize } from "../../../../base/memoize";
import { macrosIn } from "../../../c/preprocess/scan";
import { knownTiesOf } from "../../names/known-ties";
import { hasRegisterName, isMarkedAsRegister, keyOf, namesOfStem, prefixesOf, stemsOfName } from "../../names/words";
import { Declarations } from "../declarations";
import { Definitions, type Definition } from "../definitions";
import { readFamilies, type Candidate } from "./families";
import { candidatesBelow, headingAbove, headingsAbout } from "./headings";
import { Runs } from "./runs";
import { registersSharing, sharedStemOf } from "./shared-stems";
import { candidatesUnder } from "./stems";

/** Ties constants to the registers that a header declares one by one: by their names, by a heading, or by where they stand. */

/** A register's constants. */
export interface Tied {
  readonly candidates: readonly Candidate[];
  /** Where other registers have the very same ones, a name for them all. */
  readonly shared?: string;
}

export class Ties {
  private readonly runs: Runs;

  constructor(
    private readonly definitions: Definitions,
    private readonly declarations: Declarations,
  ) {
    this.runs = new Runs(definitions, declarations, (stem) => this.claims(stem));
  }

  /** The register definition whose constants have this stem. */
  withStem(stem: string): Definition | undefined {
    const named = namesOfStem(stem)
      .flatMap((key) => this.definitions.spelled(key))
      .filter((name) => stemsOfName(name).includes(stem));
    const found = named.flatMap((name) => this.definitions.get(name) ?? []);
    return (
      found.find((each) => this.declarations.register(each.name)) ??
      found.find((each) => this.declarations.isPassedToAccessor(each)) ??
      found.find(
        (each) =>
          each.constant !== undefined &&
          hasRegisterName(each.name) &&
          keyOf(each.name).length > stem.length &&
          this.hasFamilies(stem),
      )
    );
  }

  private hasFamilies(stem: string): boolean {
    return (
      readFamilies(
        candidatesUnder(this.definitions, [stem], () => false),
        [],
        stem,
      ).fields.length > 0
    );
  }

  candidatesOf(register: Definition): readonly Candidate[] {
    return this.of(register).candidates;
  }

  readonly of = memoize((register: Definition): Tied => {
    const { definitions, declarations } = this;
    const { name, range } = register;
    const named = this.under(stemsOfName(name), register);
    const isField = ({ definition }: Candidate): boolean =>
      !stemsOfName(definition.name).some((stem) => stemsOfName(name).includes(stem));
    const isSure = !!declarations.register(name) || hasRegisterName(name);
    if (named.some((each) => isField(each) && (!isSure || each.definition.range.source === range.source)))
      return { candidates: named };
    if (!isSure) return { candidates: named.length > 0 ? named : this.runs.under(register) };

    const shared = sharedStemOf(register, definitions);
    const general = shared && !this.isAnothers(shared) ? this.under([shared], register) : [];
    if (general.length > 0) return { candidates: general, shared };
    if (named.length > 0) return { candidates: named };
    const known = register.macro ? undefined : knownTiesOf(name);
    const listed = (known ? macrosIn(range.source) : [])
      .filter((macro) => known?.test(macro.name))
      .flatMap((macro) => definitions.get(macro.name) ?? []);
    if (listed.length > 0)
      return { candidates: listed.map((definition) => ({ definition, rest: definition.name, looselyTied: true })) };
    const below = this.runs.under(register);
    const headings = below.length > 0 ? [] : headingsAbout(stemsOfName(name), range.source);
    return headings[0]
      ? { candidates: candidatesBelow(headings, definitions), shared: headings[0].name }
      : { candidates: below };
  });

  /** The registers that may own a constant which has none of their own stems; the likeliest first. */
  *mayOwn(constant: Definition): Generator<Definition> {
    const { definitions, declarations } = this;
    yield* registersSharing(constant, definitions);
    const above = this.runs.above(constant);
    if (above) yield above;
    const heading = headingAbove(constant, definitions);
    if (!heading) return;
    const macros = macrosIn(heading.source).filter(({ name }) => heading.isAbout(keyOf(name)));
    const declared = [
      ...macros.map(({ name }) => declarations.register(name)),
      ...declarations.variablesIn(heading.source),
    ];
    for (const each of declared) if (each && heading.isAbout(keyOf(each.definition.name))) yield each.definition;
  }

  /** The constants under some stems, less those of a register whose name only starts like this one's. */
  private under(stems: readonly string[], { name }: Definition): Candidate[] {
    const own = stemsOfName(name);
    const isOthers = (key: string, stem: string): boolean =>
      key === keyOf(name) ||
      [key, ...prefixesOf(key)].some(
        (longer) =>
          longer.length > stem.length &&
          !stems.includes(longer) &&
          (longer !== key || isMarkedAsRegister(key)) &&
          (this.claims(longer) || (!own.includes(stem) && this.claims(own.at(-1) + longer.slice(stem.length)))),
      );
    return candidatesUnder(this.definitions, stems, isOthers);
  }

  /** A stem that a register at an address of its own has is not one that instances share. */
  private isAnothers(stem: string): boolean {
    return this.definitions.spelled(stem).some((name) => this.declarations.register(name)?.address !== undefined);
  }

  private readonly claimed = new Map<string, boolean>();

  private claims(stem: string): boolean {
    if (!this.claimed.has(stem)) {
      const found = this.withStem(stem);
      this.claimed.set(stem, !!found && !!this.declarations.register(found.name));
    }
    return !!this.claimed.get(stem);
  }
}
