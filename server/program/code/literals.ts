import type { Span } from "../../c/preprocess/origin";
import type { Token } from "../../c/preprocess/token";
import { readCharacter, readInteger } from "../../c/semantics/integers";
import { integerType, type Type } from "../../c/semantics/types";
import type { Target } from "../../c/target";
import { STANDARD_BAUD_RATES } from "../figures/baud-rates";
import { convert } from "../values/operators";
import { bits, exact, pointerTo } from "../values/value";
import { Builder } from "./builder";
import type { Term, Variable } from "./model";
import { constant, count, move, rvalue, store, unknownOf, type Operand } from "./operands";

const CHARACTER = integerType({ size: 1, signed: false });
const ONE_CHARACTER = /\\x[\da-fA-F]+|\\[0-7]{1,3}|\\.|./gs;

export function numberLiteral({ kind, text }: Token, target: Target): Operand {
  const integer = kind === "character" ? readCharacter(text, target) : readInteger(text, target);
  if (integer) {
    const baud = Number(integer.value);
    const notes = STANDARD_BAUD_RATES.includes(baud) ? { rate: { baud, divides: false } } : undefined;
    return rvalue(integerType(integer), constant(bits(integer.value, 0n, notes)));
  }
  const type = { kind: "float", size: /f$/i.test(text) ? 4 : target.double } as const;
  const value = Number(text.replace(/[fl]$/i, ""));
  return Number.isNaN(value) ? unknownOf(type) : rvalue(type, constant(convert({ kind: "real", value }, type)));
}

export function isString({ tokens, first, last }: Span): boolean {
  return tokens[first]?.kind === "string" && tokens.slice(first, last + 1).every(({ kind }) => kind === "string");
}

/** With its final zero. Nothing for wide text, or where the compiler's encoding decides. */
export function bytesOf({ tokens, first, last }: Span, target: Target): bigint[] | undefined {
  const parts = tokens.slice(first, last + 1).map(({ text }) => text);
  if (parts.some((part) => !/^"[\t -~]*"$/.test(part))) return undefined;
  const characters = parts.flatMap((part) => part.slice(1, -1).match(ONE_CHARACTER) ?? []);
  return [...characters.map((each) => readCharacter(`'${each}'`, target).value & 0xffn), 0n];
}

export function storeBytes(code: Builder, address: Term, bytes: readonly bigint[], span: Span): void {
  bytes.forEach((byte, i) => {
    const place: Operand = { kind: "memory", type: CHARACTER, address: move(address, count(i), code.target) };
    store(code, place, rvalue(CHARACTER, constant(exact(byte))), span);
  });
}

export function stringLiteral(span: Span, { unit, target }: Builder): Operand {
  const bytes = bytesOf(span, target);
  const type: Type = { kind: "array", of: { ...CHARACTER, const: true }, length: bytes?.length };
  const initializer: Variable["initializer"] = () => {
    const code = new Builder(unit, span);
    const address: Term = { op: "local", slot: code.slot(), scalar: undefined };
    if (bytes) storeBytes(code, address, bytes, span);
    else code.emit({ op: "fill", address, size: undefined, zero: false });
    return code.finish("a string", 1);
  };
  const string: Variable = { name: "a string", storage: "static", type, constant: true, initializer };
  return { kind: "memory", type, address: constant(pointerTo(string)) };
}
