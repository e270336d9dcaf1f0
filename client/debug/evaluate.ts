import type { DebugProtocol } from "@vscode/debugprotocol";
import { ask, type Link } from "./adapter";

/** `64`, `0x40`, `64 '@'`, `(uint32_t) 64`, `(uint32_t) $0 = 64` or `0x40 <symbol>`. */
const PRINTED_INTEGER = /^(?:\([^()]*\)\s*)?(?:\$\d+ = )?(-?)(0x[\da-f]+|0b[01]+|\d+)(?:\s+['"<(].*)?$/is;

export function parsePrinted(text: string): bigint | undefined {
  const [, minus, digits] = PRINTED_INTEGER.exec(text.trim()) ?? [];
  if (digits === undefined) return undefined;
  const value = BigInt(digits.replace(/^0(?=[0-7]+$)/, "0o"));
  return minus ? -value : value;
}

/** Several adapters report a failure as a success whose result is the message. */
export async function evaluateInteger(link: Link, expression: string, frame?: number): Promise<bigint> {
  const args: DebugProtocol.EvaluateArguments = {
    expression,
    frameId: frame ?? (await link.frameId()),
    context: "watch",
  };
  const { result = "" } = await ask<DebugProtocol.EvaluateResponse["body"]>(link, "evaluate", args);
  const value = parsePrinted(result);
  if (value === undefined) throw new Error(result || "The debugger gave no value.");
  return value;
}

/** Names, members, subscripts, pointer casts and arithmetic: nothing that calls, assigns or starts a command. */
export function isHarmless(expression: string): boolean {
  const text = expression.replace(/->|::/g, ".").replace(/\* *\)/g, "*");
  return /^ *[\w(*&][\w .[\]()*&|<>+-]*$/.test(text) && !/\+\+|--|[\w\])>] *\(/.test(text);
}

/** As an integer, because a debugger that prints a pointer to bytes also reads them as a string. */
export function addressExpression(lvalue: string): string {
  return `(unsigned long)&(${lvalue})`;
}
