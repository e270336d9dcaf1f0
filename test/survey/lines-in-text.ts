// Which lines of a source use a register, told from the text alone: it uses nothing that RegLens has worked out.

const OPAQUE = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n]){1,4}'/g;
const DIRECTIVE = /^[ \t]*#(?:\\\r?\n|.)*/gm;
const blank = (text: string) => text.replace(/[^\n]/g, " ");

const VOLATILE = String.raw`(?:volatile|__IO?M?|__OM?|v_?u(?:int)?\d+(?:_t)?)`;
const DEREFERENCE = String.raw`\*[\s(]*\(\s*(?:\w+\s+)*${VOLATILE}\b[\w\s]*\*\s*(?:const\s*)?\)`;
const ACCESSOR = String.raw`\b(?:(?:get|put|modify|mod)reg\d+|HWREG\w*|MMIO\d+|_SFR_(?:IO|MEM)\d+|REG_(?:READ|WRITE|[GS]ET_\w+|CLR_BIT)|(?:READ|WRITE|SET|CLEAR|GET)_PERI_REG\w*|read[lwb]|write[lwb])\s*\(`;
const USE = new RegExp(`${DEREFERENCE}|${ACCESSOR}`);
/** An address that is stored or given to an assembler, and Linux's accessors on a variable, access no register. */
const ONLY_AN_ADDRESS = /(?:=|\*\s*\)|\breturn)\s*&\s*\(?[\w>.-]+|_SFR_\w+_ADDR\(\w+|\b(?:read|write)[lwb]\s*\(\s*&/g;
const AT_ADDRESS = /^[\s(]*\*[\s(]*\([\w\s]+\*\s*\)[\s(]*0x/i;
const PLACED =
  /\b(?:(?:const_)?sfr_?[bwal]|SFR_\d+BIT)\s*\(\s*(\w+)|\b(?:sfr|sbit)\s+(\w+)\s*=|\bvolatile\b[\w\s]*?(\w+)\s*(?:__at\b|@)/g;

export interface RegisterNames {
  /** Macros and variables that are a register. */
  readonly alone: Set<string>;
  /** The members of structs that are mostly volatile. */
  readonly members: Set<string>;
}

export function registerNamesIn(texts: Iterable<string>): RegisterNames {
  const names: RegisterNames = { alone: new Set(), members: new Set() };
  const macros: [name: string, body: string][] = [];
  for (const written of texts) {
    const text = written.replace(OPAQUE, " ");
    for (const [, name = "", body = ""] of text.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(.*[A-Za-z].*)/gm))
      macros.push([name, body]);
    const code = text.replace(DIRECTIVE, "");
    for (const [, a, b, c] of code.matchAll(PLACED)) names.alone.add(a ?? b ?? c ?? "");
    for (const member of volatileMembers(code)) names.members.add(member);
  }
  // The second round finds a board's names for the registers of the first.
  for (let round = 0; round < 2; round++) {
    for (const [name, body] of macros) {
      const isLvalue = !/[=;{&|<]|^\(*\s*\(\s*\w+\s*\)/.test(body);
      if (isLvalue && (AT_ADDRESS.test(body) || usesRegister(body, names))) names.alone.add(name);
    }
  }
  return names;
}

function volatileMembers(code: string): string[] {
  const isVolatile = new RegExp(String.raw`\b${VOLATILE}\b[^*(]*$`);
  return [...code.matchAll(/(\bvolatile\s+)?\bstruct\b[^;(){}=]*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}/g)].flatMap(
    ([, whole, body = ""]) => {
      const members = body.split(";").filter((each) => /\w\s+\w/.test(each) && !/reserved|rsvd|:/i.test(each));
      const marked = members.filter((each) => whole ?? isVolatile.test(each));
      const isBlock = marked.length >= 2 && marked.length >= 0.8 * members.length;
      return isBlock ? marked.flatMap((each) => /(\w+)\s*(?:\[[^]*)?$/.exec(each)?.[1] ?? []) : [];
    },
  );
}

function namesRegister(code: string, { alone, members }: RegisterNames): boolean {
  return [...code.matchAll(/(->\s*|\.\s*)?\b([A-Za-z_]\w*)/g)].some(([, operator, name = ""]) =>
    // After a dot, a lower-case name is far more often a member of a variable.
    operator ? members.has(name) && (operator.startsWith("->") || /^[A-Z][A-Z\d_]+$/.test(name)) : alone.has(name),
  );
}

const usesRegister = (code: string, names: RegisterNames): boolean => USE.test(code) || namesRegister(code, names);

/** Whether the text itself tells which register, and does more than take its address. */
function isExplicit(code: string, names: RegisterNames): boolean {
  const use = USE.exec(code);
  const hasConstant = use !== null && /\b([A-Z][A-Z\d_]{2,}|0x[\dA-Fa-f]+)/.test(code.slice(use.index + use[0].length));
  return hasConstant || namesRegister(code.replace(/([(,?:{]|^)\s*&\s*\(?[\w>.-]+/g, "$1"), names);
}

export interface RegisterLine {
  /** Counted from 1. */
  readonly line: number;
  readonly isExplicit: boolean;
}

/** The lines that lie in a function and use a register. Branches of every `#if` count. */
export function registerLines(text: string, names: RegisterNames): RegisterLine[] {
  const lines = text.replace(OPAQUE, blank).replace(DIRECTIVE, blank).split("\n");
  let depth = 0;
  let isInFunction = false;
  let before = "";
  return lines.flatMap((line, index) => {
    let code = "";
    for (const character of line) {
      if (character === "{" && !isInFunction && before === ")") [isInFunction, depth] = [true, 0];
      if (isInFunction) code += character;
      if (character === "{") depth++;
      if (character === "}" && --depth === 0) isInFunction = false;
      if (character.trim()) before = character;
    }
    // Branches of an #if may each open a brace; one in the first column ends the function whatever the count.
    if (/^\}\s*$/.test(line)) isInFunction = false;
    code = code.replace(ONLY_AN_ADDRESS, " ");
    return usesRegister(code, names) ? { line: index + 1, isExplicit: isExplicit(code, names) } : [];
  });
}
