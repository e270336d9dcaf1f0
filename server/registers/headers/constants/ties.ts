import { memoize } from "../../../../base/memoize";
import { macrosIn } from "../../../c/preprocess/scan";
import { knownTiesOf } from "../../names/known-ties";
import {
  hasRegisterName,
  isMarkedAsRegister,
  keyOf,
  namesOfStem,
  prefixesOf,
  stemsOfName,
  wordsOf,
} from "../../names/words";
import { isAmongPeripherals } from "../addresses";
import type { Declarations } from "../declarations";
import type { Definition, Definitions } from "../definitions";
import { readFamilies, type Candidate } from "./families";
import { candidatesBelow, headingAbove, macrosNamedBy, headingsAbout } from "./headings";
import { ofFamilies, Runs } from "./runs";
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
    const named = this.named(register);
    const isSure =
      !!this.declarations.register(register.name) ||
      hasRegisterName(register.name) ||
      isAmongPeripherals(register.constant);
    // `X_OFFSET` beside `X` is no field, and a board's header may name its own settings after a register.
    const isField = ({ definition: { name, range } }: Candidate): boolean =>
      range.source === register.range.source &&
      !stemsOfName(name).some((stem) => stemsOfName(register.name).includes(stem));
    if (isSure ? named.some(isField) : named.length > 0) return { candidates: named };
    const ways = [
      (): Tied => ({ candidates: this.listed(register) }),
      (): Tied => ({ candidates: named.length > 0 ? [] : this.runs.under(register) }),
      ...(isSure
        ? [(): Tied => this.shared(register), (): Tied => ({ candidates: named }), (): Tied => this.headed(register)]
        : []),
    ];
    return ways.reduce<Tied>((found, way) => (found.candidates.length > 0 ? found : way()), { candidates: [] });
  });

  /** Those with its own stem, and in a header that puts each register's under it, those too. */
  private named(register: Definition): Candidate[] {
    const { runs } = this;
    const named = this.under(
      stemsOfName(register.name).filter((stem) => !this.isPeripherals(stem, register)),
      register,
    );
    const below = runs.interleavedUnder(register);
    if (below.length === 0) return named;
    const isAnothers = (definition: Definition): boolean => {
      const above = runs.above(definition);
      return !!above && above !== register && runs.interleavedUnder(above).includes(definition);
    };
    const kept = named.filter(({ definition }) => !isAnothers(definition));
    const prefix = `${wordsOf(register.name)[0]}_`;
    const others = below
      .filter(
        (definition) => definition.name.startsWith(prefix) && !kept.some((each) => each.definition === definition),
      )
      .map((definition): Candidate => ({ definition, rest: definition.name.slice(prefix.length), tie: "listing" }));
    return [...kept, ...ofFamilies(others)];
  }

  /** `ADC_REG` beside `ADC_ADMUX_REG` does not own all that starts with `ADC`. */
  private isPeripherals(stem: string, { name }: Definition): boolean {
    const isOther = (other: string): boolean =>
      other !== name &&
      isMarkedAsRegister(other) &&
      !stemsOfName(other).includes(stem) &&
      !!this.declarations.register(other);
    return !stem.includes("_") && stem !== keyOf(name) && this.definitions.startingWith(`${stem}_`).some(isOther);
  }

  private listed({ name, macro, range }: Definition): Candidate[] {
    const known = macro ? undefined : knownTiesOf(name);
    return (known ? macrosIn(range.source).filter((each) => known.test(each.name)) : [])
      .flatMap((each) => this.definitions.get(each.name) ?? [])
      .map((definition) => ({ definition, rest: definition.name, tie: "nearness" }));
  }

  private shared(register: Definition): Tied {
    const shared = sharedStemOf(register, this.definitions);
    return { candidates: shared && !this.isAnothers(shared) ? this.under([shared], register) : [], shared };
  }

  private headed({ name, range }: Definition): Tied {
    const headings = headingsAbout(stemsOfName(name), range.source);
    return { candidates: candidatesBelow(headings, this.definitions), shared: headings[0]?.name };
  }

  /** The registers that may own a constant which has none of their own stems; the likeliest first. */
  *mayOwn(constant: Definition): Generator<Definition> {
    const { definitions, declarations } = this;
    yield* registersSharing(constant, definitions);
    const above = this.runs.above(constant);
    if (above) yield above;
    const heading = headingAbove(constant, definitions);
    if (!heading) return;
    const declared = [
      ...macrosNamedBy(heading).map(({ name }) => declarations.register(name)),
      ...declarations.variables.in(heading.source),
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
