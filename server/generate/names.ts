/** Hands out C identifiers that clash neither with each other nor with the languages. */

const KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t
  class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
  default defined delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline
  int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
  reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct switch template
  this thread_local throw true try typedef typeid typename typeof union unsigned using virtual void volatile while xor
  xor_eq NULL offsetof size_t ptrdiff_t wchar_t max_align_t`;
const WORDS = new Set(KEYWORDS.split(/\s+/));
const STDINT =
  /^(u?int\w*_t|(U?INT(\d+|_LEAST\d+|_FAST\d+|MAX|PTR)|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)_(MAX|MIN|WIDTH|C))$/;

/** The letters, digits and underscores of a name, for use after a prefix. */
export function word(name: string): string {
  return name.replace(/^\W+|\W+$/g, "").replace(/\W+/g, "_") || "unnamed";
}

export function identifier(name: string): string {
  // Names that start with two underscores, or with one and a capital, are the compiler's.
  const valid = word(name).replace(/^_+(?=[_A-Z])_?/, "") || "unnamed";
  if (/^\d/.test(valid)) return `_${valid}`;
  return WORDS.has(valid) || STDINT.test(valid) ? `${valid}_` : valid;
}

function firstFree(wanted: string, isFree: (name: string) => boolean): string {
  if (isFree(wanted)) return wanted;
  // An underscore, since `_2` would look like a bit or an index.
  for (let attempt = 1; ; attempt++) {
    const name = `${wanted}_${attempt === 1 ? "" : `v${attempt}`}`;
    if (isFree(name)) return name;
  }
}

export class Names {
  private readonly globals = new Set<string>();
  private readonly locals: Set<string>;

  /** `locals` are the members and parameters that the header spells out itself. */
  constructor(locals: readonly string[]) {
    this.locals = new Set(locals);
  }

  /** A stem from which each suffix makes a new macro, type or function name. */
  global(wanted: string, suffixes: readonly string[]): string {
    const isFree = (name: string): boolean => !this.globals.has(name) && !this.locals.has(name);
    const stem = firstFree(identifier(wanted), (candidate) => suffixes.every((suffix) => isFree(candidate + suffix)));
    for (const suffix of suffixes) this.globals.add(stem + suffix);
    return stem;
  }

  /** A member beside `siblings`, which it joins. A macro of the same name would replace it. */
  member(wanted: string, siblings: Set<string>): string {
    const name = firstFree(identifier(wanted), (candidate) => !siblings.has(candidate) && !this.globals.has(candidate));
    siblings.add(name);
    this.locals.add(name);
    return name;
  }
}
