import { writtenRange } from "../../c/preprocess/origin";
import type { Token } from "../../c/preprocess/token";
import type { Segment } from "../../c/segment";
import type { Source } from "../../c/source";
import { segmentsOf } from "../../program/code/declarations";
import type { Definition } from "../../program/code/model";
import { functionsIn, lacksOwnHeader } from "../../program/link/linker";
import { namesDefinedIn, withoutComments } from "../../program/link/top-level";
import { vectorTableOf, type Interrupt } from "../../program/link/vectors";
import type { Write } from "../../program/machine/trace";
import type { Run } from "../../program/program";
import { isInRam } from "../../registers/headers/addresses";
import { fix, replace } from "../fixes/edits";
import { blame, relatedAt } from "./blame";
import { noVector } from "./no-vector";
import type { ProgramReport } from "./rule";

const VECTOR_TABLE_OFFSET = 0xe000_ed08n;
const LIKE_A_HANDLER = /(_?IRQ)?_?(Handl?er|Handle|Hander|ISR)$/i;

function hasWord({ text }: Source, word: string): boolean {
  return new RegExp(`\\b${word}\\b`).test(text);
}

function movesVectorTable({ trace }: Run): boolean {
  return trace.writes.some(
    ({ register, value }) => register.address === VECTOR_TABLE_OFFSET && (value.unknown !== 0n || isInRam(value.value)),
  );
}

/** Whether `extern "C"` is around some declaration of the name. The outline leaves those words between its chunks. */
function hasCLinkage(unit: Segment, name: string): boolean {
  return segmentsOf(unit).some(({ chunks, tokens }) => {
    const blocks: boolean[] = [];
    return chunks.some(({ first, names }, i) => {
      const gap = tokens.slice(chunks[i - 1]?.end ?? 0, first).map(({ text }) => text);
      gap.forEach((text, k) => (text === "{" ? blocks.push(gap[k - 1] === '"C"') : text === "}" && blocks.pop()));
      return names.includes(name) && (blocks.includes(true) || gap.at(-1) === '"C"');
    });
  });
}

function nameOf({ declarator }: Definition): Token {
  return declarator.name?.token as Token;
}

function unseenByLinker(
  run: Run,
  { name }: Interrupt,
  definition: Definition,
  home: Segment,
  by: Write,
): ProgramReport | undefined {
  const { declaration } = definition;
  const isSure = !vectorTableOf(run.linker) && !lacksOwnHeader(home);
  const isMangled = home.dialect.language === "cpp" && !hasCLinkage(home, definition.name);
  if (!isSure || (!isMangled && declaration.storage !== "static")) return undefined;
  const first = writtenRange(declaration.tokens[declaration.first] as Token);
  const why = declaration.storage === "static" ? "is static" : "has C++ linkage";
  return {
    at: writtenRange(nameOf(definition)),
    message: `${definition.name} ${why}, so the vector table does not find it, and ${name} goes to the default handler.`,
    fixes: [
      declaration.storage
        ? undefined
        : fix('Declare it extern "C"', [replace({ ...first, end: first.start }, 'extern "C" ')]),
    ],
    related: [relatedAt(by.span, `${name} is enabled here`)],
  };
}

/** A function that nothing calls, whose name is like the handler's and is no other interrupt's. */
function misspelt({ firmware, linker, vectors }: Run, { name }: Interrupt): Definition | undefined {
  const stemOf = (word: string): string[] => word.replace(LIKE_A_HANDLER, "").toUpperCase().split("_");
  const wanted = stemOf(name);
  const isLike = (word: string): boolean => {
    const stem = stemOf(word);
    const sameButForS = (a: string, b: string): boolean => a.replace("USART", "UART") === b.replace("USART", "UART");
    return sameButForS(stem.join(""), wanted.join("")) || stem.every((part) => wanted.includes(part));
  };
  for (const source of firmware.own) {
    for (const word of [...namesDefinedIn(source)].filter((each) => LIKE_A_HANDLER.test(each) && isLike(each))) {
      const isCalled = firmware.own.some((each) =>
        new RegExp(String.raw`(?<!void\s+)\b${word}\b(?!\s*\(\s*void)`).test(withoutComments(each)),
      );
      if (isCalled || vectors?.isHandlerName(word) || firmware.assembly().some((each) => hasWord(each, word))) continue;
      const [definition] = functionsIn(linker.load(source), word);
      if (definition) return definition;
    }
  }
  return undefined;
}

/** A macro, assembly, or a source that is left out may still give it. */
function mayBeElsewhere({ firmware, linker }: Run, names: readonly string[]): boolean {
  const headers = new Set([...linker.units].flatMap((unit) => unit.included));
  const words = names.join("|");
  const isInMacro = new RegExp(String.raw`#\s*define\b.*\b(${words})\b`);
  const isLabel = new RegExp(String.raw`^\s*(${words})(:|\s+PROC)`, "m");
  return (
    [...headers, ...firmware.own].some(({ text }) => isInMacro.test(text)) ||
    [...firmware.own, ...firmware.libraries()].some((source) =>
      names.some((name) => namesDefinedIn(source).has(name)),
    ) ||
    firmware.assembly().some((source) => !hasWord(source, "Reset_Handler") && isLabel.test(source.text))
  );
}

/** A script that makes the vector table from the interrupts' numbers names each handler after one. */
function mayBeInGeneratedTable({ firmware }: Run, { name }: Interrupt): boolean {
  return firmware.own.some((source) => [...namesDefinedIn(source)].some((each) => each.startsWith(`${name}_IRQn`)));
}

/** Without start-up code, a folder that has to borrow its drivers is a few files of a program. */
function isWhollySeen({ trace, linker, firmware }: Run, hasStartUp: boolean): boolean {
  const isOwn = ({ file }: Segment): boolean => firmware.own.includes(file);
  return trace.unknowns.length === 0 && (hasStartUp || [...linker.units].every(isOwn));
}

export function* noHandler(run: Run): Iterable<ProgramReport> {
  if (!run.isFromReset || movesVectorTable(run)) return;
  yield* noVector(run);
  for (const { interrupt, by } of run.interrupts) {
    const { name, handlerNames, number, enable } = interrupt;
    if (!by || number === undefined || !enable || !run.afterSetUp || run.afterSetUp.registers.read(enable) === 0n)
      continue;
    const { definition, home } = interrupt.handler() ?? {};
    const hidden = definition && home && unseenByLinker(run, interrupt, definition, home, by);
    if (hidden) yield hidden;
    const startUp = run.firmware.assembly().filter((source) => hasWord(source, "Reset_Handler"));
    const expected =
      startUp.length > 0
        ? handlerNames.find((each) => startUp.some((source) => hasWord(source, each)))
        : handlerNames[0];
    if (definition || !expected || mayBeElsewhere(run, handlerNames)) continue;
    if (startUp.length === 0 && mayBeInGeneratedTable(run, interrupt)) continue;
    const wrong = misspelt(run, interrupt);
    if (wrong) {
      yield {
        at: writtenRange(nameOf(wrong)),
        message: `${wrong.name} is never called: the vector table names ${expected}.`,
        fixes: [fix(`Rename it ${expected}`, [replace(nameOf(wrong), expected)])],
        related: [relatedAt(by.span, `${name} is enabled here`)],
      };
    } else if (isWhollySeen(run, startUp.length > 0) && !(number < 0 && run.afterSetUp.kind === "scheduler")) {
      const { at, related } = blame(by);
      yield {
        at,
        message: `This enables ${name}, but the program has no ${expected}, so it goes to the default handler.`,
        related,
      };
    }
  }
}
