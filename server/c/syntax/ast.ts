import type { Span } from "../preprocess/origin";
import type { Token } from "../preprocess/token";

/** The syntax of C and of firmware's C++, as plain data. Every node leads back to its tokens. */

export interface Name {
  readonly token: Token;
  /** The `a::b<…>::` before it, outermost first. */
  readonly qualifiers: readonly Name[];
  readonly templateArguments?: readonly (Expression | Declaration)[];
}

export interface Initializer {
  /** `.member` and `[index]`, outermost first. */
  readonly designators: readonly (Token | Expression)[];
  readonly value: Expression;
}

export type Expression = Span &
  (
    | { readonly kind: "literal"; readonly token: Token }
    | { readonly kind: "name"; readonly name: Name }
    | { readonly kind: "group"; readonly inner: Expression }
    | { readonly kind: "unary"; readonly operator: Token; readonly operand: Expression }
    | { readonly kind: "step"; readonly operator: Token; readonly operand: Expression }
    | {
        readonly kind: "binary" | "assign";
        readonly operator: Token;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly kind: "conditional";
        readonly condition: Expression;
        readonly whenTrue: Expression;
        readonly whenFalse: Expression;
      }
    | { readonly kind: "cast"; readonly to: Declaration; readonly operand: Expression }
    | { readonly kind: "measure"; readonly what: "size" | "alignment"; readonly of: Expression | Declaration }
    | { readonly kind: "member"; readonly object: Expression; readonly arrow: boolean; readonly member: Token }
    | { readonly kind: "index"; readonly array: Expression; readonly index: Expression }
    | { readonly kind: "call"; readonly callee: Expression; readonly arguments: readonly Expression[] }
    | { readonly kind: "list"; readonly items: readonly Initializer[] }
    | { readonly kind: "statements"; readonly body: Statement }
    | { readonly kind: "lambda"; readonly parameters: readonly Declaration[]; readonly body: Statement }
    | { readonly kind: "other"; readonly parts: readonly Expression[] }
  );

export interface Attributes {
  readonly packed?: boolean;
  /** `true` asks for the target's largest alignment. */
  readonly aligned?: Expression | true;
  /** The size in bytes that GCC's `mode` gives an integer. */
  readonly mode?: number;
  /** IAR's `@ address`, Keil's `at(address)` and the like. */
  readonly at?: Expression;
  /** `at` is a bit's address: an 8051's adds the bit's number to its register's, and a PIC's to eight times that. */
  readonly bit?: "added" | "counted";
  /** The compiler is told that it is a special function register. */
  readonly special?: boolean;
}

export interface RecordSyntax extends Span {
  readonly kind: "record";
  readonly union: boolean;
  readonly tag: Name | undefined;
  readonly bases: readonly Name[];
  /** Absent where the record is only named. */
  readonly members: readonly Declaration[] | undefined;
  readonly attributes: Attributes;
  /** Part of the body could not be read, so offsets are not to be trusted. */
  readonly damaged: boolean;
}

export interface EnumSyntax {
  readonly kind: "enum";
  readonly tag: Name | undefined;
  readonly scoped: boolean;
  readonly underlying: BaseType | undefined;
  readonly enumerators:
    readonly { readonly token: Token; readonly value: Expression | undefined; readonly end: Token }[] | undefined;
}

export type BaseType =
  | { readonly kind: "keywords"; readonly words: readonly string[] }
  | { readonly kind: "named"; readonly name: Name }
  | { readonly kind: "auto" }
  | { readonly kind: "typeof"; readonly of: Expression | Declaration }
  | RecordSyntax
  | EnumSyntax;

export interface Qualifiers {
  readonly const?: boolean;
  readonly volatile?: boolean;
}

export type Derivation =
  | ({ readonly kind: "pointer" } & Qualifiers)
  | { readonly kind: "reference" }
  | { readonly kind: "array"; readonly length: Expression | undefined }
  | { readonly kind: "function"; readonly parameters: readonly Declaration[]; readonly returns?: Declaration };

export interface Declarator extends Span {
  readonly name: Name | undefined;
  /** Applied to the base type in order. */
  readonly derivations: readonly Derivation[];
  readonly width?: Expression;
  readonly initializer?: Expression;
  readonly attributes: Attributes;
}

/** Also a parameter, a member, a function's definition, and the type in a cast (one declarator, with no name). */
export interface Declaration extends Span, Qualifiers {
  readonly kind: "declaration";
  readonly base: BaseType;
  readonly storage?: "typedef" | "static" | "extern";
  readonly virtual?: boolean;
  readonly declarators: readonly Declarator[];
  readonly body?: Statement;
  /** A constructor's. Their expressions are the first statements of its body too. */
  readonly memberInitializers?: readonly { readonly name: Token; readonly value: Expression }[];
  readonly templateParameters?: readonly Declaration[];
  readonly damaged?: boolean;
}

export type Statement =
  | Declaration
  | { readonly kind: "block"; readonly body: readonly Statement[] }
  | { readonly kind: "expression" | "return"; readonly value: Expression | undefined; readonly damaged: boolean }
  | { readonly kind: "if"; readonly condition: Condition; readonly then: Statement; readonly otherwise: Statement }
  | {
      readonly kind: "loop";
      readonly condition: Condition;
      readonly body: Statement;
      readonly step: Statement;
      readonly testsFirst: boolean;
      readonly span: Span;
    }
  | { readonly kind: "switch"; readonly condition: Condition; readonly body: Statement }
  | { readonly kind: "case"; readonly value: Expression | undefined }
  | { readonly kind: "label" | "goto"; readonly name: Token | undefined }
  | { readonly kind: "break" | "continue" };

export interface Condition {
  readonly value: Expression | undefined;
  readonly damaged: boolean;
}
