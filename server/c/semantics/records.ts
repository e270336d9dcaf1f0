import type { Attributes, RecordSyntax } from "../syntax/ast";
import { declare } from "./declare";
import { layOut, type UnplacedMember } from "./layout";
import type { Scope } from "./scope";
import { baseType, constantOf, declaredType, namedType } from "./type-of";
import { namedMembers, qualified, type Layout, type RecordType, type Type } from "./types";

const INCOMPLETE: Layout = { members: [], size: undefined, align: 1, packed: false };

export function alignmentOf({ aligned }: Attributes, scope: Scope): number | undefined {
  return aligned === true ? scope.dialect.target.maxAlign : constantOf(aligned, scope);
}

/** Reads its members when first asked, since most of a header's records are never used. */
class DefinedRecord implements RecordType {
  readonly tag: string | undefined;
  readonly names: string[];
  readonly union: boolean;
  private readonly own: Scope;
  private read: Layout | undefined;

  constructor(
    readonly definition: RecordSyntax,
    private readonly outer: Scope,
    private readonly pack: number,
  ) {
    this.tag = definition.tag?.token.text;
    this.names = this.tag ? [this.tag] : [];
    this.union = definition.union;
    this.own = outer.nested(this);
  }

  get scope(): Scope {
    void this.layout;
    return this.own;
  }

  get layout(): Layout {
    if (this.read) return this.read;
    // What a record that holds itself finds.
    this.read = INCOMPLETE;
    const { attributes, damaged, members = [] } = this.definition;
    const { target, language } = this.outer.dialect;
    const start = damaged ? NaN : members.some((member) => member.virtual) ? target.pointer : 0;
    const aligned = alignmentOf(attributes, this.outer) ?? 1;
    const options = {
      union: this.union,
      packed: !!attributes.packed,
      pack: this.pack,
      aligned,
      start,
      leastSize: Number(language === "cpp"),
    };
    this.read = layOut([...this.bases(), ...this.members()], options, target);
    for (const { name } of language === "cpp" ? namedMembers(this) : [])
      if (name) this.own.define(name.text, { kind: "member", record: this });
    return this.read;
  }

  private bases(): UnplacedMember[] {
    return this.definition.bases.map((name) => {
      const type = namedType(name, this.outer);
      if (type.kind === "record") this.own.opened.push(type.record.scope);
      return { name: undefined, type };
    });
  }

  private members(): UnplacedMember[] {
    // In C, the tags and enumerators inside a struct belong to the scope around it.
    const scope = this.outer.dialect.language === "c" ? this.outer : this.own;
    return (this.definition.members ?? []).flatMap((declaration): UnplacedMember[] => {
      const { base, declarators, storage } = declaration;
      if (
        storage ||
        declaration.templateParameters ||
        declarators.some(({ derivations }) => derivations.at(-1)?.kind === "function")
      ) {
        declare(declaration, this.own);
        return [];
      }
      if (declaration.body) return [];
      const shared = qualified(baseType(base, scope, this.pack), declaration);
      if (declarators.length === 0)
        return base.kind === "record" && !base.tag ? [{ name: undefined, type: shared, declaration }] : [];
      return declarators.map((declarator) => ({
        name: declarator.name?.token,
        type: declaredType(shared, declarator, scope),
        width: declarator.width && (constantOf(declarator.width, scope) ?? NaN),
        packed: declarator.attributes.packed,
        aligned: alignmentOf(declarator.attributes, scope),
        initializer: declarator.initializer,
        declaration,
        declarator,
      }));
    });
  }
}

export function recordType(syntax: RecordSyntax, scope: Scope, pack: number): Type {
  const tag = syntax.tag?.token.text;
  if (!syntax.members) {
    const declared = {
      tag,
      names: tag ? [tag] : [],
      union: syntax.union,
      definition: undefined,
      layout: INCOMPLETE,
      scope: scope.nested(),
    };
    return (tag === undefined ? undefined : scope.lookupTag(tag)) ?? { kind: "record", record: declared };
  }
  const type: Type = { kind: "record", record: new DefinedRecord(syntax, scope, pack) };
  // A specialisation must not hide its template.
  if (!tag || syntax.tag?.templateArguments) return type;
  scope.defineTag(tag, type);
  if (scope.dialect.language === "cpp") scope.define(tag, { kind: "type", type });
  return type;
}

/** A header may only declare a struct that the source file goes on to define. */
export function completed(type: Type, scope: Scope): RecordType | undefined {
  if (type.kind !== "record") return undefined;
  const defined = !type.record.definition && type.record.tag ? scope.lookupTag(type.record.tag) : undefined;
  return defined?.kind === "record" ? defined.record : type.record;
}
