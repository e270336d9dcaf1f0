import { lineAround, locate, type Range } from "../../c/lines";
import { writtenRangeOf, type Span } from "../../c/preprocess/origin";
import { chainOf, type Access, type Frame } from "../../program/machine/trace";
import { isVendors } from "../../program/vendors";
import type { Fix, Related } from "../rule";

/** Where to report an access that lies at the end of a chain of calls. */

export interface Blame {
  readonly at: Range;
  readonly frame: Frame;
  /** The calls that lead there, and on to the access. */
  readonly related: Related[];
}

/** How far a register may lie from the pointer that the code has for its peripheral. */
const PERIPHERAL_SIZE = 0x400n;

export function relatedAt(span: Span, message: string): Related {
  const { source, start } = writtenRangeOf(span);
  return { place: locate(source, start), message };
}

/** The innermost of the user's own functions that names the peripheral. */
export function blame(access: Access): Blame {
  const { register, kind } = access;
  const chain = chainOf(access.frame);
  const steps = chain.map((frame, i) => ({ frame, span: chain[i + 1]?.call ?? access.span, callee: chain[i + 1] }));
  const users = steps.filter(({ span }) => !isVendors(writtenRangeOf(span).source));
  const namesIt = ({ frame, callee }: (typeof steps)[number]): boolean =>
    (!callee && access.isDirect) ||
    [...frame.code.addresses].some((base) => base <= register.address && register.address - base < PERIPHERAL_SIZE);
  const chosen = users.findLast(namesIt) ?? users.at(-1) ?? (steps.at(-1) as (typeof steps)[number]);
  const related = steps
    .filter((step) => step !== chosen)
    .map(({ frame, span, callee }) =>
      relatedAt(
        span,
        callee ? `${frame.code.name} calls ${callee.code.name}` : `${frame.code.name} ${kind}s ${register.path}`,
      ),
    );
  return { at: writtenRangeOf(chosen.span), frame: chosen.frame, related };
}

/** Puts a statement on a line before the one at a range, where that line is a statement of a block. */
export function insertBefore({ source, start }: Range, statement: string, title: string): Fix | undefined {
  const { text } = source;
  const line = lineAround(source, start);
  const head = text.slice(line.start, start);
  const earlier = text.slice(Math.max(0, line.start - 400), line.start).replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  if (!/^\s*(if\s*\(\s*)?$/.test(head) || !/[;{}]\s*$/.test(earlier)) return undefined;
  const indent = /^\s*/.exec(head)?.[0] ?? "";
  const lineBreak = text.startsWith("\r\n", line.end) ? "\r\n" : "\n";
  return { title, edits: [{ start: line.start, end: line.start, text: indent + statement + lineBreak }] };
}
