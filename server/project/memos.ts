/**
 * Remembers results together with the inputs that were read to get them, so that a change to one file or folder
 * forgets exactly what was derived from it.
 */
export class Memos {
  private readonly values = new Map<string, unknown>();
  private readonly dependents = new Map<string, Set<string>>();
  private readonly ids = new Map<string, number>();
  private readonly computing: string[] = [];

  get<T>(key: string, compute: () => T): T {
    this.dependOn(key);
    if (this.values.has(key)) return this.values.get(key) as T;
    this.computing.push(key);
    try {
      const value = compute();
      this.values.set(key, value);
      return value;
    } finally {
      this.computing.pop();
    }
  }

  /** A short stand-in for a value within keys. Equal values get the same. */
  idOf(value: unknown): number {
    const text = JSON.stringify(value);
    const id = this.ids.get(text) ?? this.ids.size;
    this.ids.set(text, id);
    return id;
  }

  /** Records that the result being computed reads the input `key`. */
  dependOn(key: string): void {
    const reader = this.computing.at(-1);
    if (reader === undefined) return;
    const readers = this.dependents.get(key);
    if (readers) readers.add(reader);
    else this.dependents.set(key, new Set([reader]));
  }

  invalidate(key: string): void {
    this.values.delete(key);
    const readers = this.dependents.get(key) ?? [];
    this.dependents.delete(key);
    for (const reader of readers) this.invalidate(reader);
  }
}

/** Hands out one object for each key, so that equal values are identical. */
export class Interner<T> {
  private readonly values = new Map<string, T>();

  get(key: unknown, create: () => T): T {
    const text = JSON.stringify(key);
    const value = this.values.get(text) ?? create();
    this.values.set(text, value);
    return value;
  }
}
