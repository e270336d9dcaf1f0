import { memoize } from "../../../base/memoize";
import type { Range } from "../../c/lines";
import type { Access } from "../../registers/access/model";
import type { Analysis } from "../../registers/analysis";
import type { Register } from "../../registers/register";
import { subjectAt, type Subject } from "../subject";
import { effectHover } from "./effect";
import { constantHover, fieldHover } from "./field";
import { peripheralHover } from "./peripheral";
import { registerHover } from "./register";
import { valueHover } from "./value";

export interface Hover {
  readonly markdown: string;
  readonly range: Range;
}

const MOST_EFFECTS = 6;

/** The diagram makes it the dearest hover, and users come back to it. */
const hoverOfAccess = memoize((access: Access) => memoize((register: Register) => registerHover(register, access)));

function render(subject: Subject): string | undefined {
  switch (subject.kind) {
    case "peripheral":
      return peripheralHover(subject.peripheral);
    case "register":
      return subject.access ? hoverOfAccess(subject.access)(subject.register) : registerHover(subject.register);
    case "field":
      return fieldHover(subject.register, subject.field);
    case "constant":
      return constantHover(subject);
    case "value":
      return valueHover(subject.access, subject.term);
    case "effect": {
      const { accesses } = subject;
      return accesses
        .slice(0, MOST_EFFECTS)
        .map((access) => effectHover(access, accesses.length === 1))
        .join("\n\n---\n\n");
    }
  }
}

export function hover(analysis: Analysis, offset: number): Hover | undefined {
  const subject = subjectAt(analysis, offset);
  const markdown = subject && render(subject);
  return subject && markdown ? { markdown, range: subject.range } : undefined;
}
