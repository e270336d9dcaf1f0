import { closingBracket } from "../preprocess/substitute";
import { tokenAt, type Token } from "../preprocess/token";
import type { Attributes } from "./ast";
import { parseConstant } from "./constant-parser";
import { lengthOfC51Word, specialTypeAt } from "./special-registers";

/** Takes the extensions of GCC, Keil, IAR, SDCC, TI and Microchip out of a token stream, and keeps what they say about layout. */

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const DROPPED =
  words(`__extension__ __restrict __restrict__ restrict __inline __inline__ __forceinline _Noreturn __noreturn
  __irq __fiq __weak __pure __value_in_regs __softfp __global_reg __task __no_init __root __ramfunc __interrupt __monitor
  __intrinsic __nested __stackless __arm __thumb __interwork __absolute __ro_placement __nounwind __near __far __huge __tiny
  __flash __eeprom __io __ext_io __regvar __sfr __xdata __idata __pdata __code __reentrant __critical __naked __unaligned
  __thread _Thread_local thread_local __cdecl __stdcall __little_endian __big_endian`);
const DROPPED_WITH_ARGUMENTS = words(
  "__declspec __swi __svc __svc_indirect __smc _Static_assert static_assert __pragma",
);
const ATTRIBUTES = words("__attribute__ __attribute");
const ALIGNMENTS = words("_Alignas alignas __align __ALIGNED");
const MODES = new Map(Object.entries({ QI: 1, byte: 1, HI: 2, SI: 4, DI: 8 }));
const ASSEMBLY = words("asm __asm __asm__ __ASM");
const ASSEMBLY_QUALIFIERS = words("volatile __volatile__ __volatile goto inline");

/** Other spellings of keywords, and the CMSIS macros, which must still read right when the core header is missing. */
const SYNONYMS = new Map<string, readonly string[]>(
  Object.entries({
    volatile: "__volatile__ __volatile __IO __IOM __O __OM",
    "volatile const": "__I __IM",
    const: "__const __const__",
    signed: "__signed __signed__",
    "long long": "__int64",
    typeof: "__typeof__ __typeof",
    _Alignof: "__alignof__ __alignof __ALIGNOF__ alignof",
    static: "__STATIC_INLINE __STATIC_FORCEINLINE",
    __packed: "__PACKED",
    "__packed struct": "__PACKED_STRUCT",
    "__packed union": "__PACKED_UNION",
  }).flatMap(([meaning, spellings]) =>
    spellings.split(" ").map((spelling): [string, string[]] => [spelling, meaning.split(" ")]),
  ),
);

export interface PlainTokens {
  readonly tokens: readonly Token[];
  /** Attributes, by the token that they followed. The key is absent for those before the first token. */
  readonly attributes: ReadonlyMap<Token | undefined, Attributes>;
}

function readAttributes(inside: readonly Token[], isType: (name: string) => boolean): Attributes {
  let attributes: Attributes = {};
  for (let i = 0; i < inside.length; i++) {
    const word = inside[i]?.text.replace(/^__|__$/g, "");
    const close = inside[i + 1]?.text === "(" ? closingBracket(inside, i + 1) : i;
    const argument = (): Attributes["at"] => parseConstant(inside.slice(i + 2, close), isType);
    if (word === "packed") attributes = { ...attributes, packed: true };
    else if (word === "mode")
      attributes = { ...attributes, mode: MODES.get(inside[i + 2]?.text.replace(/^__|__$/g, "") ?? "") };
    else if (word === "aligned") attributes = { ...attributes, aligned: close > i ? argument() : true };
    else if (word === "at" || word === "address" || word === "io") attributes = { ...attributes, at: argument() };
    else if (word === "sfr") attributes = { ...attributes, special: true };
    i = close;
  }
  return attributes;
}

/** Leaves the C operands of `asm (…)` as the arguments of a call, since they may be registers or be written to. */
function assemblyOperands(inside: readonly Token[], keyword: Token): Token[] {
  const mark = (text: string): Token => tokenAt(keyword, "punctuator", text);
  const operands: Token[] = [];
  for (let i = 0; i < inside.length; i++) {
    const constraint = inside[i] as Token;
    if (constraint.kind !== "string" || inside[i + 1]?.text !== "(") continue;
    const close = closingBracket(inside, i + 1);
    if (operands.length > 0) operands.push(mark(","));
    if (/^"[=+]/.test(constraint.text)) operands.push(mark("&"));
    operands.push(...inside.slice(i + 1, close + 1));
    i = close;
  }
  return operands.length > 0 ? [tokenAt(keyword, "name", "__assembly"), mark("("), ...operands, mark(")")] : [];
}

/** GCC's headers for the MSP430 place a register by giving it a number for its name: `P1OUT asm("0x0021")`. */
function addressInLabel([label, ...more]: readonly Token[]): Token | undefined {
  const number = more.length === 0 ? /^"(0x[\da-f]+)u?"$/i.exec(label?.text ?? "")?.[1] : undefined;
  return label && number ? tokenAt(label, "number", number) : undefined;
}

export function withoutExtensions(input: readonly Token[], isType: (name: string) => boolean): PlainTokens {
  const tokens: Token[] = [];
  const attributes = new Map<Token | undefined, Attributes>();
  const note = (found: Attributes): void =>
    void attributes.set(tokens.at(-1), { ...attributes.get(tokens.at(-1)), ...found });

  for (let i = 0; i < input.length; i++) {
    const token = input[i] as Token;
    const { text } = token;
    const special = specialTypeAt(input, i, isType);
    const skipped = lengthOfC51Word(input, i);
    if (special) {
      tokens.push(...special.tokens);
      note(special.attributes);
      i = special.last;
    } else if (skipped > 0) i += skipped - 1;
    else if (text === "__at") {
      const close = input[i + 1]?.text === "(" ? closingBracket(input, i + 1) : i + 1;
      note({ at: parseConstant(input.slice(i + 1, close + 1), isType) });
      i = close;
    } else if (text === "cregister" || text === "__cregister") note({ special: true });
    else if (text === "@") {
      const end = input.findIndex((each, k) => k > i && (each.text === ";" || each.text === "=" || each.text === "{"));
      if (end > 0) note({ at: parseConstant(input.slice(i + 1, end), isType) });
      i = Math.max(i, end - 1);
    } else if (text === "[" && input[i + 1]?.text === "[") {
      const close = closingBracket(input, i);
      note(readAttributes(input.slice(i + 2, close - 1), isType));
      i = close;
    } else if (token.kind !== "name" || !isExtensionWord(text)) tokens.push(token);
    else if (ASSEMBLY.has(text)) {
      while (ASSEMBLY_QUALIFIERS.has(input[i + 1]?.text ?? "")) i++;
      const opener = input[i + 1]?.text;
      // Keil writes whole functions in assembly: `__asm void f(void) { … }`.
      const open = opener === "(" || opener === "{" ? i + 1 : input.findIndex((each, k) => k > i && each.text === "{");
      if (open < 0) continue;
      const close = closingBracket(input, open);
      const address = opener === "(" ? addressInLabel(input.slice(open + 1, close)) : undefined;
      if (address) note({ at: parseConstant([address], isType) });
      else if (opener === "(") tokens.push(...assemblyOperands(input.slice(open + 1, close), token));
      else tokens.push(...input.slice(i + 1, open + 1), ...input.slice(close, close + 1));
      i = close;
    } else if (
      input[i + 1]?.text === "(" &&
      (ATTRIBUTES.has(text) || ALIGNMENTS.has(text) || DROPPED_WITH_ARGUMENTS.has(text))
    ) {
      const close = closingBracket(input, i + 1);
      if (ATTRIBUTES.has(text)) note(readAttributes(input.slice(i + 3, close - 1), isType));
      else if (ALIGNMENTS.has(text)) note({ aligned: parseConstant(input.slice(i + 2, close), isType) });
      i = close;
    } else if (text === "__packed" || SYNONYMS.has(text)) {
      for (const word of SYNONYMS.get(text) ?? [text]) {
        if (word === "__packed") note({ packed: true });
        else tokens.push(tokenAt(token, "name", word));
      }
    } else if (!DROPPED.has(text)) tokens.push(token);
  }
  return { tokens, attributes };
}

const WITH_ARGUMENTS = new Set([...ATTRIBUTES, ...ALIGNMENTS, ...DROPPED_WITH_ARGUMENTS, ...ASSEMBLY, "__at"]);
const EXTENSIONS = new Set([...WITH_ARGUMENTS, ...DROPPED, ...SYNONYMS.keys(), "__packed"]);

/** Whether a bracket after this word belongs to an extension, not to a function's declarator. */
export function takesExtensionArguments(word: string): boolean {
  return WITH_ARGUMENTS.has(word);
}

export function isExtensionWord(word: string): boolean {
  return EXTENSIONS.has(word);
}
