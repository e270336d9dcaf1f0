import { addTo } from "../../../base/lists";
import { memoize, once } from "../../../base/memoize";
import { textOf, type Range } from "../../c/lines";
import type { Token } from "../../c/preprocess/token";
import type { Segment } from "../../c/segment";
import { recordOf, type RecordType, type Type } from "../../c/semantics/types";
import type { Chunk } from "../../c/syntax/outline";
import type { Declarations } from "./declarations";
import type { Definitions } from "./definitions";
import type { InstanceDeclaration } from "./readers/reader";

const ENDS_POINTER_CAST = /\*\s*(?:const\s*)?[)>]/;
const POINTER_CAST = /(\w+)\s*(?:(?:const|volatile)\s*)*\*\s*(?:const\s*)?[)>]/;

/** The macros and variables that may be instances, by the name of their type. It rests on the text alone. */
const candidatesOf = memoize((segment: Segment) => {
  const index = new Map<string, string[]>();
  for (const macro of segment.macros.changes) {
    if (macro.directive !== "define") continue;
    const text = textOf(macro);
    const type = ENDS_POINTER_CAST.test(text) ? POINTER_CAST.exec(text)?.[1] : undefined;
    if (type && segment.macros.get(macro.name) === macro) addTo(index, type, macro.name);
  }
  for (const { first, end, names, typeNames, hasBody } of segment.chunks) {
    if (hasBody || typeNames.length > 0 || end - first > 48) continue;
    const tokens = segment.tokens.slice(first, end);
    const isObject =
      tokens.some(({ text }) => text === "=" || text === "@") || !tokens.some(({ text }) => text === "(");
    const type = isObject
      ? tokens.find(({ text }, i) => segment.isType(text) || tokens[i - 1]?.text === "struct")
      : undefined;
    if (type) for (const name of names) addTo(index, type.text, name);
  }
  return index;
});

/** The chunks that define a record, by each name that they give it. */
const recordChunksOf = memoize((segment: Segment) => {
  const index = new Map<string, Chunk>();
  for (const chunk of segment.chunks) {
    const hasMembers =
      chunk.tags.length > 0 ||
      (chunk.typeNames.length > 0 &&
        segment.tokens.slice(chunk.first, chunk.first + 8).some(({ text }) => text === "{"));
    if (hasMembers) for (const name of [...chunk.typeNames, ...chunk.tags]) index.set(name, chunk);
  }
  return index;
});

/** The names of a segment's records that seem to have a record as a member. */
const containerNamesOf = memoize((segment: Segment) =>
  memoize(({ names }: RecordType): string[] => {
    const mentionsIt = (body: Range): boolean => names.some((name) => textOf(body).includes(name));
    const declaresMember = ({ text }: Token, i: number, tokens: readonly Token[]): boolean =>
      names.includes(text) && tokens[i + 1]?.kind === "name" && i < tokens.length - 2;
    return [...recordChunksOf(segment)]
      .filter(([name, chunk]) => !names.includes(name) && segment.tokensOf(chunk, mentionsIt).some(declaresMember))
      .map(([name]) => name);
  }),
);

/** Finds where a translation unit places its structs, without reading the structs that nobody asks about. */
export class Instances {
  constructor(
    private readonly definitions: Definitions,
    private readonly declarations: Declarations,
  ) {}

  /** The names of the types that have instances, and the names of those instances. */
  readonly typeNames = once((): Map<string, string[]> => {
    const all = new Map<string, string[]>();
    for (const segment of this.definitions.segments)
      for (const [type, names] of candidatesOf(segment)) for (const name of names) addTo(all, type, name);
    return all;
  });

  typeNamed(name: string): Type | undefined {
    const { scope, macros } = this.definitions.unit;
    const alias = macros.get(name)?.replacement.body;
    if (alias?.length === 1 && alias[0] && !macros.get(alias[0].text)) return this.typeNamed(alias[0].text);
    const entity = scope.lookup(name);
    return entity?.kind === "type" ? entity.type : scope.lookupTag(name);
  }

  readonly of = memoize((record: RecordType): InstanceDeclaration[] => {
    const isOtherRecord = (type: string): boolean =>
      !record.names.includes(type) && this.definitions.segments.some((each) => recordChunksOf(each).has(type));
    const names = [...this.typeNames()].flatMap(([type, each]) =>
      !isOtherRecord(type) && recordOf(this.typeNamed(type)) === record ? each : [],
    );
    return [...new Set(names)]
      .flatMap((name) => this.named(name) ?? [])
      .filter((instance) => instance.record === record);
  });

  named(name: string): InstanceDeclaration | undefined {
    const declaration = this.declarations.of(name);
    return declaration?.kind === "instance" ? declaration : undefined;
  }

  /** The records that may have one of these as a member. */
  containersOf(record: RecordType): RecordType[] {
    return this.definitions.segments
      .flatMap((segment) => containerNamesOf(segment)(record))
      .flatMap((name) => recordOf(this.typeNamed(name)) ?? []);
  }
}
