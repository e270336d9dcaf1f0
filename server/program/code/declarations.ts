import { memoize } from "../../../base/memoize";
import { addTo } from "../../../base/lists";
import { closingBracket } from "../../c/preprocess/substitute";
import { tokenAt, type Token } from "../../c/preprocess/token";
import type { Segment } from "../../c/segment";
import type { Entity, Scope } from "../../c/semantics/scope";
import { baseType, declaredType } from "../../c/semantics/type-of";
import { qualified, recordOf, type RecordType, type Type } from "../../c/semantics/types";
import type { Declaration, Declarator, RecordSyntax } from "../../c/syntax/ast";
import type { Chunk } from "../../c/syntax/outline";
import { parseDeclarations } from "../../c/syntax/parse";
import type { Definition } from "./model";

/** Finds a unit's declarations by name, with their bodies whole. */

export interface Declared extends Definition {
  readonly chunk: Chunk;
}

export function segmentsOf(unit: Segment): Segment[] {
  return unit.base ? [unit, unit.base] : [unit];
}

const chunksByName = memoize((segment: Segment) => {
  const index = new Map<string, Chunk[]>();
  for (const chunk of segment.chunks) for (const name of new Set(chunk.names)) addTo(index, name, chunk);
  return index;
});

/** The grammar cannot read a type as an argument, so `va_arg(list, T)` becomes `((T) va_arg(list))`. */
function withoutVaArg(tokens: Token[]): Token[] {
  for (let i = tokens.length - 1; i >= 0; i--) {
    const word = tokens[i] as Token;
    if (!word.text.endsWith("va_arg") || tokens[i + 1]?.text !== "(") continue;
    const close = closingBracket(tokens, i + 1);
    const comma = tokens.findLastIndex(({ text }, k) => k < close && text === ",");
    const [open, shut] = ["(", ")"].map((text) => tokenAt(word, "punctuator", text)) as [Token, Token];
    if (comma > i)
      tokens.splice(
        i,
        close - i + 1,
        open,
        open,
        ...tokens.slice(comma + 1, close),
        shut,
        ...tokens.slice(i, comma),
        shut,
        shut,
      );
  }
  return tokens;
}

const parsedIn = memoize((segment: Segment) =>
  memoize((chunk: Chunk): readonly Declaration[] => {
    const context = { language: segment.dialect.language, isType: (name: string) => segment.isType(name) };
    return segment.guarded(chunk, () => parseDeclarations(withoutVaArg(segment.tokensOf(chunk)), context)) ?? [];
  }),
);

/** `start`, `~Uart` or `operator<<`. */
export function ownName({ name, tokens, first, last }: Declarator): string {
  const words = tokens.slice(first, last + 1).map(({ text }) => text);
  const head = words.slice(0, words.indexOf("(") >>> 0);
  const special = head.findIndex((word) => word === "operator" || word === "~");
  return special < 0 ? (name?.token.text ?? "") : head.slice(special).join("");
}

export function isFunction({ derivations }: Declarator): boolean {
  return derivations.at(-1)?.kind === "function";
}

export const declaredBy = memoize((segment: Segment) =>
  memoize((chunk: Chunk): Declared[] =>
    parsedIn(segment)(chunk).flatMap((declaration) =>
      declaration.declarators.map((declarator) => {
        const qualifiers = declarator.name?.qualifiers.map(({ token }) => token.text) ?? [];
        const name = [...chunk.namespace, ...qualifiers, ownName(declarator)].join("::");
        return { name, unit: segment, declaration, declarator, scope: segment.scope.namespace(chunk.namespace), chunk };
      }),
    ),
  ),
);

export function lastWord(name: string): string {
  return /\w*$/.exec(name)?.[0] ?? "";
}

/** A class's name is written without the namespaces around it. */
export function declarationsOf(
  unit: Segment,
  name: string,
  wanted: (chunk: Chunk) => boolean = () => true,
): Declared[] {
  return segmentsOf(unit)
    .flatMap((segment) => (chunksByName(segment).get(lastWord(name)) ?? []).filter(wanted).flatMap(declaredBy(segment)))
    .filter((each) => each.name === name || (name.includes("::") && each.name.endsWith(`::${name}`)));
}

export const typeOf = memoize(({ declaration, declarator, scope }: Definition): Type => {
  const entity = declarator.name?.qualifiers.length === 0 ? scope.inside(declarator.name.token.text) : undefined;
  // To read a struct's definition a second time would make a second type of it.
  if (entity?.kind === "variable" && entity.name === declarator.name?.token) return entity.type;
  return declaredType(qualified(baseType(declaration.base, scope), declaration), declarator, scope);
});

export function membersOf(record: RecordType): readonly Declaration[] {
  return (record.definition as RecordSyntax | undefined)?.members ?? [];
}

export function basesOf({ layout }: RecordType): { record: RecordType; offset: number }[] {
  return layout.members.flatMap(({ declaration, type, offset }) => {
    const record = declaration ? undefined : recordOf(type);
    return record && offset !== undefined ? [{ record, offset }] : [];
  });
}

function withInner(declaration: Declaration): Declaration[] {
  const members = declaration.base.kind === "record" ? (declaration.base.members ?? []) : [];
  return [declaration, ...members.flatMap(withInner)];
}

/** A declaration that was read for its type lacks the long bodies in it. This reads it again with them. */
export function withBody(definition: Definition): Definition | undefined {
  const { tokens, first } = definition.declarator;
  const token = tokens[first] as Token;
  const isIt = (each: Declarator): boolean =>
    each.tokens[each.first]?.start === token.start && each.tokens[each.first]?.source === token.source;
  for (const segment of segmentsOf(definition.unit)) {
    const index = segment.tokens.indexOf(token);
    const chunk = index < 0 ? undefined : segment.chunks.findLast((each) => each.first <= index);
    for (const declaration of chunk ? parsedIn(segment)(chunk).flatMap(withInner) : []) {
      const declarator = declaration.declarators.find(isIt);
      if (declarator) return { ...definition, declaration, declarator };
    }
  }
  return undefined;
}

const namespacesOf = memoize((segment: Segment): [string, Scope][] => {
  const paths = new Map(segment.chunks.map(({ namespace }) => [namespace.join("::"), namespace]));
  return [...paths].filter(([name]) => name).map(([name, path]) => [name, segment.scope.namespace(path)]);
});

/** The name of a function or a variable outside any class, with its namespaces. */
export function qualifiedName(entity: Entity, name: string, unit: Segment): string {
  if (unit.dialect.language === "c") return name;
  const found = segmentsOf(unit)
    .flatMap(namespacesOf)
    .find(([, scope]) => scope.defined(name) === entity);
  return found ? `${found[0]}::${name}` : name;
}
