export const TYPE_WORDS: ReadonlySet<string> = new Set([
  "void",
  "char",
  "short",
  "int",
  "long",
  "signed",
  "unsigned",
  "float",
  "double",
  "_Bool",
  "bool",
]);

export const RECORD_WORDS: ReadonlySet<string> = new Set(["struct", "union", "class", "enum"]);

export const STATEMENT_WORDS: ReadonlySet<string> = new Set([
  "if",
  "else",
  "for",
  "while",
  "do",
  "switch",
  "case",
  "default",
  "return",
  "break",
  "continue",
  "goto",
]);

/** Words that may stand in a declaration without being the type or the name. */
export const SPECIFIER_WORDS: ReadonlySet<string> = new Set([
  "const",
  "volatile",
  "static",
  "extern",
  "inline",
  "typedef",
  "register",
  "auto",
  "constexpr",
  "consteval",
  "constinit",
  "mutable",
  "virtual",
  "explicit",
  "friend",
  "typename",
]);

const OTHER_WORDS: ReadonlySet<string> = new Set([
  "sizeof",
  "using",
  "namespace",
  "template",
  "operator",
  "new",
  "delete",
  "throw",
  "noexcept",
  "override",
  "final",
  "public",
  "private",
  "protected",
  "decltype",
  "typeof",
  "and",
  "or",
  "not",
  "xor",
  "bitand",
  "bitor",
  "compl",
  "co_return",
  "co_await",
  "co_yield",
  "requires",
  "concept",
]);

export function isKeyword(word: string): boolean {
  return (
    TYPE_WORDS.has(word) ||
    RECORD_WORDS.has(word) ||
    STATEMENT_WORDS.has(word) ||
    SPECIFIER_WORDS.has(word) ||
    OTHER_WORDS.has(word)
  );
}

/** The name under which a class has its `operator uint32_t()`. */
export const CONVERSION = "operator cast";

/** The binary operators, loosest first. */
const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];

export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, i) => level.split(" ").map((operator): [string, number] => [operator, i + 1])),
);

export const ASSIGNMENTS: ReadonlySet<string> = new Set([
  "=",
  "|=",
  "&=",
  "^=",
  "+=",
  "-=",
  "*=",
  "/=",
  "%=",
  "<<=",
  ">>=",
]);
