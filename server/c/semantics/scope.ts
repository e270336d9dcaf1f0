import type { Token } from "../preprocess/token";
import type { Language } from "../source";
import type { Declaration, Declarator } from "../syntax/ast";
import type { Target } from "../target";
import type { RecordType, Type } from "./types";
import type { Value } from "./value";

export interface Variable {
  readonly kind: "variable";
  readonly name: Token;
  readonly type: Type;
  /** A local or a parameter, whose value is followed through its function. */
  readonly automatic: boolean;
  /** What it holds for good: the initialiser of a constant, or of a pointer that nothing assigns to. */
  readonly fixed?: () => Value | undefined;
  /** Where the program placed it, with `@` or an attribute. */
  readonly address?: bigint;
  /** For a variable that is one bit of the byte at `address`, that bit's number. */
  readonly bit?: number;
  /** The compiler is told that it is a register. */
  readonly special?: boolean;
  readonly declaration?: Declaration;
  /** The last token of its declarator. */
  readonly end?: Token;
}

export interface Enumerator {
  readonly kind: "enumerator";
  readonly name: Token;
  readonly type: Type;
  readonly value: Value | undefined;
  readonly constant: bigint | undefined;
  readonly end: Token;
}

export interface FunctionEntity {
  readonly kind: "function";
  readonly name: Token;
  readonly type: Type;
  readonly declaration: Declaration;
  readonly declarator: Declarator;
  readonly scope: Scope;
  readonly overloaded?: boolean;
  /** Every declaration of its name in its scope, those without a body too. */
  readonly overloads: FunctionEntity[];
}

export interface Template {
  readonly kind: "template";
  readonly declaration: Declaration;
  readonly scope: Scope;
  readonly instances: Map<string, Entity | undefined>;
}

/** What a name stands for. */
export type Entity =
  | Variable
  | Enumerator
  | FunctionEntity
  | Template
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "namespace"; readonly scope: Scope }
  | { readonly kind: "member"; readonly record: RecordType };

export interface Dialect {
  readonly language: Language;
  readonly target: Target;
}

export class Scope {
  private readonly entities = new Map<string, Entity>();
  private readonly tags = new Map<string, Type>();
  /** Base classes, and namespaces that a `using` directive opened. */
  readonly opened: Scope[] = [];
  /** It gives a template its arguments. */
  instantiates = false;

  constructor(
    readonly parent: Scope | undefined,
    readonly dialect: Dialect,
    /** The class whose members it holds. */
    readonly record?: RecordType,
  ) {}

  nested(record?: RecordType): Scope {
    return new Scope(this, this.dialect, record);
  }

  define(name: string, entity: Entity): void {
    this.entities.set(name, entity);
  }

  defineTag(name: string, type: Type): void {
    this.tags.set(name, type);
  }

  /** Without looking further, or reading anything that is not read yet. */
  defined(name: string): Entity | undefined {
    return this.entities.get(name);
  }

  /** As in `scope::name`. */
  inside(name: string, visited?: Set<Scope>): Entity | undefined {
    const own = this.entities.get(name);
    if (own || this.opened.length === 0 || visited?.has(this)) return own;
    const seen = (visited ?? new Set<Scope>()).add(this);
    return this.opened.reduce<Entity | undefined>((found, scope) => found ?? scope.inside(name, seen), undefined);
  }

  lookup(name: string): Entity | undefined {
    return this.inside(name) ?? this.parent?.lookup(name);
  }

  lookupTag(name: string): Type | undefined {
    const inClass = this.record && this.record.scope !== this ? this.record.scope.tags.get(name) : undefined;
    return this.tags.get(name) ?? inClass ?? this.parent?.lookupTag(name);
  }

  /** The class that `this` points to here. */
  get enclosingRecord(): RecordType | undefined {
    return this.record ?? this.parent?.enclosingRecord;
  }

  /** Whether it lies in a template that has been given its arguments. */
  get isInInstance(): boolean {
    return this.instantiates || !!this.parent?.isInInstance;
  }

  /** Whether the file might assign to a variable of this name outside its declaration. */
  mayAssign(name: Token): boolean {
    return this.parent?.mayAssign(name) ?? true;
  }
}
