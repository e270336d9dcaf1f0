import type { BitRange } from "../../../svd/model";
import type { Span } from "../../c/preprocess/origin";
import type { Segment } from "../../c/segment";
import type { Scope } from "../../c/semantics/scope";
import type { RecordType, Type } from "../../c/semantics/types";
import type { Declaration, Declarator, Expression } from "../../c/syntax/ast";
import type { Shape } from "../values/operators";
import type { Scalar, Thing, Value } from "../values/value";

/** A function as the machine runs it: a list of instructions, over terms that have no effects of their own. */

/** A name for the linker to find. */
export interface Reference {
  /** With its namespaces or its class: `Uart::start`. */
  readonly name: string;
  readonly unit: Segment;
  /** For a function in C++, the types of its parameters, which tell overloads apart. */
  readonly signature?: string;
  /** An instance of a template, or a method defined in its class, which no name would find. */
  readonly definition?: Definition;
}

/** A function with its body, or a variable with its initialiser. */
export interface Definition {
  readonly name: string;
  readonly unit: Segment;
  readonly declaration: Declaration;
  readonly declarator: Declarator;
  readonly scope: Scope;
}

/** What lives in memory. One that is `static` in a function, or a string, brings its own first contents. */
export interface Variable extends Thing {
  readonly storage: "global" | "static" | "automatic" | "heap";
  readonly type: Type;
  readonly constant: boolean;
  /** Fills it before the program starts. It is given the variable's address. */
  readonly initializer?: () => Code;
}

/** An lvalue in the source. */
export interface Site {
  readonly expression: Expression;
  readonly scope: Scope;
  readonly unit: Segment;
}

export interface Place {
  readonly address: Term;
  readonly scalar: Scalar;
  /** For a bit-field. */
  readonly bits?: BitRange;
  readonly volatile: boolean;
  readonly isPointer?: boolean;
  readonly site?: Site;
  /** The struct that the pointer led to, and the bytes in it that this may be. */
  readonly within?: { readonly record: RecordType; readonly start: number; readonly end: number };
}

export type Term =
  | { readonly op: "constant"; readonly value: Value }
  | { readonly op: "local"; readonly slot: number; readonly scalar: Scalar | undefined }
  | { readonly op: "automatic"; readonly index: number }
  | { readonly op: "variable"; readonly reference: Reference }
  | { readonly op: "function"; readonly reference: Reference }
  | { readonly op: "load"; readonly place: Place }
  | { readonly op: "convert"; readonly operand: Term; readonly from: Scalar | undefined; readonly to: Scalar }
  | {
      readonly op: "binary";
      readonly operator: string;
      readonly left: Term;
      readonly right: Term;
      readonly kind: Scalar;
    }
  | {
      readonly op: "move";
      readonly pointer: Term;
      readonly bytes: Term;
      readonly kind: Scalar;
      readonly shape: Shape;
    };

/** The index of an instruction. */
export interface Label {
  at: number;
}

export interface Loop {
  readonly span: Span;
  readonly outer: Loop | undefined;
  readonly head: Label;
  /** The first instruction after it. */
  readonly exit: Label;
  /** Its condition is absent or a constant that holds. */
  readonly unconditional: boolean;
  /** No `if`, `switch` or loop is around it. */
  readonly topLevel: boolean;
  /** Its body has a `break`, `return` or `goto` that may leave it. */
  hasExit: boolean;
}

export interface Call {
  readonly op: "call";
  readonly callee: Term;
  readonly arguments: readonly Term[];
  /** For each argument, whether the prototype promises not to write through it. */
  readonly readOnly: readonly boolean[];
  /** The method to look for in the class of the first argument's object. */
  readonly virtual?: (record: RecordType) => { readonly reference: Reference; readonly offset: number } | undefined;
  /** For `new`, the type of the object that it makes. */
  readonly makes?: Type;
  readonly result: number;
  readonly span: Span;
}

export interface Branch {
  readonly op: "branch";
  readonly condition: Term;
  readonly yes: Label;
  readonly no: Label;
  /** The truth at which it heads for the way out of its loop. */
  readonly leaves: boolean | undefined;
  /** Were the condition a time-out, its truth while there is still time. */
  readonly inTime: boolean | undefined;
}

export interface Store {
  readonly op: "store";
  readonly place: Place;
  readonly value: Term;
  readonly span: Span;
}

export type Operation =
  | { readonly op: "set"; readonly slot: number; readonly value: Term }
  | Store
  /** Without a size, the whole of what the address leads to. */
  | { readonly op: "fill"; readonly address: Term; readonly size: number | undefined; readonly zero: boolean }
  | { readonly op: "copy"; readonly to: Term; readonly from: Term; readonly size: number; readonly span: Span }
  | Call
  | Branch
  | { readonly op: "jump"; readonly to: Label }
  | { readonly op: "enter"; readonly loop: Loop }
  /** A jump backwards. */
  | { readonly op: "repeat"; readonly loop: Loop }
  | { readonly op: "return"; readonly value: Term | undefined }
  /** Code that cannot be followed. It may do anything, also with these values. */
  | { readonly op: "unseen"; readonly reason: string; readonly operands: readonly Term[]; readonly span: Span };

export interface Instruction {
  readonly operation: Operation;
  /** The innermost loop around it. */
  readonly loop: Loop | undefined;
  /** It reads or writes something volatile, so it may notice what an interrupt did. */
  readonly volatile: boolean;
}

export interface Code {
  readonly name: string;
  readonly unit: Segment;
  readonly span: Span;
  /** The arguments arrive in the first slots. A struct comes, and goes back, by its address. */
  readonly parameters: number;
  readonly slots: number;
  /** The locals that have an address. */
  readonly automatics: readonly Variable[];
  readonly instructions: readonly Instruction[];
  /** The instructions at which paths may meet. */
  readonly meetings: ReadonlySet<number>;
  /** Where each statement starts, in order. */
  readonly statements: readonly { readonly span: Span; readonly at: number }[];
  /** The fixed addresses that it names as pointers. */
  readonly addresses: ReadonlySet<bigint>;
}
