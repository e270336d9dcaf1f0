const PAGE = 32;

interface Page<T> {
  readonly owner: object;
  readonly items: (T | undefined)[];
}

/** An array whose copies share their pages until one is written, so that to copy and to compare them is cheap. */
export class Table<T> {
  private token: object = {};

  constructor(private readonly pages: (Page<T> | undefined)[] = []) {}

  /** Only this table has what is marked with it, and may change that in place. */
  get owner(): object {
    return this.token;
  }

  get(index: number): T | undefined {
    return this.pages[Math.floor(index / PAGE)]?.items[index % PAGE];
  }

  set(index: number, item: T | undefined): void {
    const number = Math.floor(index / PAGE);
    let page = this.pages[number];
    if (page?.owner !== this.token) this.pages[number] = page = { owner: this.token, items: page?.items.slice() ?? [] };
    page.items[index % PAGE] = item;
  }

  copy(): Table<T> {
    this.token = {};
    return new Table(this.pages.slice());
  }

  values(): T[] {
    return this.pages.flatMap((page) => page?.items.filter((item) => item !== undefined) ?? []);
  }

  /** Visits each index at which the two hold different objects. */
  differences(other: Table<T>, visit: (index: number, own: T | undefined, others: T | undefined) => void): void {
    for (let number = 0; number < Math.max(this.pages.length, other.pages.length); number++) {
      const [own, others] = [this.pages[number]?.items, other.pages[number]?.items];
      if (own === others) continue;
      for (let i = 0; i < PAGE; i++) if (own?.[i] !== others?.[i]) visit(number * PAGE + i, own?.[i], others?.[i]);
    }
  }
}
