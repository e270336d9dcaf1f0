import { addTo, unique } from "../../../base/lists";
import { memoize, once } from "../../../base/memoize";
import type { Segment } from "../../c/segment";
import type { Source } from "../../c/source";
import { BIT_FIELD_VARIABLE } from "../names/spellings";
import type { Definitions } from "./definitions";
import type { RegisterDeclaration } from "./readers/reader";

const MARKS_VOLATILE = /^(volatile|_*s(fr|fr16|bit))$/;
/** In tokens. */
const LONGEST_VARIABLE = 48;

/** The names of a segment's volatile variables, by their file. It rests on the text alone. */
const volatilesOf = memoize((segment: Segment) => {
  const names = new Map<Source, string[]>();
  for (const chunk of segment.chunks) {
    const { first, end, hasBody, typeNames } = chunk;
    if (hasBody || typeNames.length > 0 || end - first > LONGEST_VARIABLE) continue;
    if (!segment.tokens.slice(first, end).some(({ text }) => MARKS_VOLATILE.test(text))) continue;
    for (const name of chunk.names) addTo(names, segment.startOf(chunk).source, name);
  }
  return names;
});

function wholeNameOf({ definition }: RegisterDeclaration): string {
  return definition.name.replace(BIT_FIELD_VARIABLE, "");
}

/** The registers that are declared as variables, of which one register may have several. */
export class Variables {
  constructor(
    private readonly definitions: Definitions,
    private readonly declared: (name: string) => RegisterDeclaration | undefined,
  ) {}

  /** In the file's order. */
  readonly in = memoize((source: Source): RegisterDeclaration[] =>
    this.definitions.segments
      .flatMap((segment) => volatilesOf(segment).get(source) ?? [])
      .flatMap((name) => this.declared(name) ?? []),
  );

  readonly all = once((): RegisterDeclaration[] =>
    unique(this.definitions.segments.flatMap((segment) => [...volatilesOf(segment).keys()])).flatMap(this.in),
  );

  /**
   * All the variables for the register of this one: the whole word first, then its bit-fields and its single bits.
   * A board may name a bit in a file of its own.
   */
  sharing(declaration: RegisterDeclaration): RegisterDeclaration[] {
    const { address, definition, size } = declaration;
    if (definition.macro) return [declaration];
    const name = wholeNameOf(declaration);
    const all = unique([
      declaration,
      ...this.all().filter((each) => (address === undefined ? wholeNameOf(each) === name : each.address === address)),
    ]);
    // A wider variable at the same address is a pair of registers.
    const words = all.filter(
      (each) => each.bit === undefined && !each.layout && (each.size === size || each.definition.name === name),
    );
    return unique([
      ...words.filter((each) => each.definition.name === name),
      ...words,
      ...all.filter(({ layout }) => layout),
      ...all.filter(({ bit }) => bit !== undefined),
    ]);
  }
}
