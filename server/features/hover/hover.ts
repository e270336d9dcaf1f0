import { memoize } from "../../../base/memoize";
import type { Range } from "../../c/lines";
import { effectOf } from "../../meanings/changes";
import type { Access } from "../../registers/access/model";
import type { Analysis } from "../../registers/analysis";
import { numberOf } from "../decodable";
import { subjectAt, type Subject } from "../subject";
import { effectHover } from "./effect";
import { constantHover, fieldHover } from "./field";
import { leadOf, type Context } from "./lead";
import { paragraphs } from "./parts";
import { peripheralHover } from "./peripheral";
import { registerHover } from "./register";
import { valueHover } from "./value";

export interface Hover {
  readonly markdown: string;
  readonly range: Range;
}

export interface HoverOptions {
  /** Plain lines that stand under an access's sentence. */
  remarksOn?(access: Access): readonly string[];
  /** The address that opens the Decoder on the number at an offset, for an editor that has one. */
  decoderAt?(offset: number): string;
}

const MOST_EFFECTS = 6;

/** The diagram makes them dear, and users come back to them. */
const rendered = memoize<Access, Map<string, string | undefined>>(() => new Map());

function render(subject: Subject, contextOf: (access?: Access) => Context): string | undefined {
  if (subject.kind === "effect") {
    const contexts = subject.accesses.slice(0, MOST_EFFECTS).map(contextOf);
    return contexts
      .flatMap((context) => (context.effect ? effectHover(context.effect, context, contexts.length === 1) : []))
      .join("\n\n---\n\n");
  }
  const context = contextOf(subject.access);
  const led = (markdown: string | undefined): string | undefined => markdown && paragraphs(leadOf(context), markdown);
  switch (subject.kind) {
    case "peripheral":
      return led(peripheralHover(subject.peripheral));
    case "register":
      return registerHover(subject.register, context);
    case "field":
      return led(fieldHover(subject.register, subject.field));
    case "constant":
      return led(constantHover(subject));
    case "value":
      return valueHover(subject.access, subject.term, context);
  }
}

export function hover(analysis: Analysis, offset: number, options: HoverOptions = {}): Hover | undefined {
  const subject = subjectAt(analysis, offset);
  if (!subject) return undefined;
  const { range } = subject;
  const decoderLink = numberOf(subject) && options.decoderAt?.(range.start);
  const contextOf = (access?: Access): Context => ({
    effect: access && effectOf(access, analysis.at(offset)),
    remarks: (access && options.remarksOn?.(access)) ?? [],
    decoderLink,
  });
  const access = subject.kind === "effect" ? undefined : subject.access;
  const known = access ? rendered(access) : new Map<string, string | undefined>();
  const key = [range.start, decoderLink, ...contextOf(access).remarks].join("\n");
  if (!known.has(key)) known.set(key, render(subject, contextOf));
  const markdown = known.get(key);
  return markdown ? { markdown, range } : undefined;
}
