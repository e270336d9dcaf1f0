import { addTo } from "../../../base/lists";
import type { Token } from "../preprocess/token";
import type { Chunk } from "../syntax/outline";
import { isAssignedAt } from "./assignments";
import { Scope, type Dialect, type Entity } from "./scope";
import type { Type } from "./types";

/** The part of a translation unit that a file scope reads from. */
export interface DeclarationSource {
  /** Its tokens, with at least those function bodies that mention the name. */
  tokensWith(name: string): readonly Token[];
  declare(chunk: Chunk, scope: Scope): void;
}

/** The global scope or a namespace. It reads a declaration when one of its names is first asked for. */
export class FileScope extends Scope {
  private readonly pendingNames = new Map<string, Chunk[]>();
  private readonly pendingTags = new Map<string, Chunk[]>();
  private readonly namespaces = new Map<string, FileScope>();
  private readonly done = new Set<Chunk>();

  /** `earlier` is the same scope as the leading includes left it. */
  constructor(
    private readonly source: DeclarationSource,
    parent: Scope | undefined,
    dialect: Dialect,
    private readonly earlier: FileScope | undefined,
  ) {
    super(parent, dialect);
    if (earlier) this.opened.push(earlier);
  }

  namespace(path: readonly string[]): FileScope {
    const [name, ...rest] = path;
    if (name === undefined) return this;
    let inner = this.namespaces.get(name);
    if (!inner) {
      inner = new FileScope(this.source, this, this.dialect, this.earlier?.namespaces.get(name));
      this.namespaces.set(name, inner);
      this.define(name, { kind: "namespace", scope: inner });
    }
    return inner.namespace(rest);
  }

  add(chunk: Chunk): void {
    const used = chunk.uses?.reduce<Entity | undefined>(
      (found, name, i) =>
        i === 0 ? this.lookup(name) : found?.kind === "namespace" ? found.scope.inside(name) : undefined,
      undefined,
    );
    if (used?.kind === "namespace") this.opened.push(used.scope);
    for (const name of chunk.names) addTo(this.pendingNames, name, chunk);
    for (const tag of chunk.tags) {
      addTo(this.pendingTags, tag, chunk);
      if (this.dialect.language === "cpp") addTo(this.pendingNames, tag, chunk);
    }
  }

  override inside(name: string, visited?: Set<Scope>): Entity | undefined {
    this.read(this.pendingNames.get(name));
    return super.inside(name, visited);
  }

  override lookupTag(name: string): Type | undefined {
    this.read(this.pendingTags.get(name));
    return super.lookupTag(name) ?? this.earlier?.lookupTag(name);
  }

  override mayAssign(name: Token): boolean {
    const tokens = this.source.tokensWith(name.text);
    return tokens.some((token, i) => token.text === name.text && token !== name && isAssignedAt(tokens, i));
  }

  /** Declares what the chunks hold, unless that is done. */
  read(chunks: readonly Chunk[] | undefined): void {
    for (const chunk of chunks ?? []) {
      if (this.done.has(chunk)) continue;
      this.done.add(chunk);
      this.source.declare(chunk, this);
    }
  }
}
