import os from "node:os";
import path from "node:path";
import type { Files } from "../files";
import { isSource } from "../paths";
import { Branches } from "./branches";
import { Budget } from "./budget";
import { type Build, build } from "./build";
import { readArguments, splitWords, within } from "./command-line";
import { MakeVariables, splitArguments } from "./make-variables";

const FLAG_VARIABLE = /^(?!AS|LD|HOST)(\w*_)?((C|CC|CPP|CXX)_?FLAGS)$|^(C_?)?(DEFS|DEFINES|INCS?|INCLUDES?)$/;
const OTHER_TOOLS_VARIABLE = /^(AS|LD|HOST)/;
const PART_VARIABLE = /^(TARGET_)?(DEVICE|MCU|CHIP|PART)(_?NAME)?$/i;
const SVD_VARIABLE = /SVD/i;
const ASSIGNMENT = /^(?:(?:override|export)\s+)*([^\s:+?!=]+)\s*(:{1,3}=|[+?]?=)\s*(.*)$/;

type Variable = readonly [name: string, value: string];

interface Reading {
  readonly files: Files;
  readonly folder: string;
  readonly variables: MakeVariables;
  /** The recipe lines that run a C or C++ compiler. */
  readonly commands: string[];
  readonly budget: Budget;
}

/** The flags of a plain `make`, as far as they can be told without running anything. */
export function readMakefile(files: Files, file: string, folder = path.dirname(file)): Build[] {
  const reading = read(files, file, folder, []);
  const { variables, budget } = reading;
  const names = [...variables.values.keys()];
  const wordsOf = (test: (name: string) => boolean): string[] =>
    names.filter(test).flatMap((name) => splitWords(variables.expand(`$(${name})`)));
  const resolve = within(folder);
  const compiled = [
    ...wordsOf((name) => FLAG_VARIABLE.test(name)),
    ...reading.commands.flatMap((line) => splitWords(variables.expand(line))),
  ];
  const everything = wordsOf((name) => !OTHER_TOOLS_VARIABLE.test(name));
  // Where the rules are in a file that is not here, nothing shows which variables reach the compiler.
  const flags = readArguments(compiled.some((word) => /^-[DI]/.test(word)) ? compiled : everything, resolve);
  return [
    build(file, folder, {
      ...flags,
      sources: everything.filter(isSource).map(resolve),
      parts: [...flags.parts, ...wordsOf((name) => PART_VARIABLE.test(name)).filter((word) => !word.startsWith("-"))],
      svds: wordsOf((name) => SVD_VARIABLE.test(name))
        .filter((word) => /\.svd$/i.test(word))
        .map(resolve),
      limitHit: budget.limitHit,
    }),
  ];
}

/** The names of the sources that a Makefile lists with these variables set. `obj-$(UNSET)` is a list of those left out. */
export function sourceNames(files: Files, file: string, preset: readonly Variable[]): Set<string> {
  const { variables } = read(files, file, path.dirname(file), preset);
  const lists = [...variables.values.keys()].slice(preset.length).filter((name) => !name.endsWith("-"));
  const listed = lists.flatMap((name) => splitWords(variables.expand(`$(${name})`)));
  return new Set(listed.map((word) => path.parse(word).name));
}

function read(files: Files, file: string, folder: string, preset: readonly Variable[]): Reading {
  const budget = new Budget();
  const variables = new MakeVariables(budget);
  const given: Variable[] = [...preset, ["CURDIR", "."], ["PWD", "."], ["HOME", os.homedir()]];
  for (const [name, value] of given) variables.values.set(name, value);
  const reading: Reading = { files, folder, variables, commands: [], budget };
  readLines(reading, file);
  return reading;
}

function readLines(reading: Reading, file: string): void {
  const { files, folder, variables, budget } = reading;
  if (!budget.admits(file)) return;
  const readBefore = variables.values.get("MAKEFILE_LIST") ?? "";
  variables.values.set("MAKEFILE_LIST", `${readBefore} ${path.relative(folder, file)}`);

  const branches = new Branches();
  let rule: string | undefined;
  for (const written of logicalLines(files.text(file))) {
    const line = written.replace(/(?<!\\)#.*/, "").trim();
    const [keyword = "", rest = ""] = /^(\S+)\s*(.*)$/.exec(line)?.slice(1) ?? [];
    if (/^ifn?(eq|def)\b/.test(keyword)) branches.enter(() => holds(variables, line));
    else if (keyword === "else") branches.otherwise(() => !rest || holds(variables, rest));
    else if (keyword === "define") branches.enter(() => false);
    else if (keyword === "endif" || keyword === "endef") branches.leave();
    else if (!branches.active || !line) continue;
    else if (written.startsWith("\t") && rule !== undefined) {
      if (compilesC(rule, line)) reading.commands.push(line);
    } else if (/^[-s]?include$/.test(keyword)) {
      for (const name of splitWords(variables.expand(rest))) {
        if (!name.endsWith(".d")) readLines(reading, within(folder)(name));
      }
    } else rule = assign(variables, line) ? undefined : line;
  }
}

export function logicalLines(text: string): string[] {
  return text.replace(/\\\r?\n/g, " ").split(/[\r\n]+/);
}

function compilesC(rule: string, line: string): boolean {
  return (
    /\$[({](CC|CXX|CPPC)[)}]|g(cc|\+\+)(\.exe|\s)|clang/.test(line) &&
    !/\$[({]MAKE[)}]/.test(line) &&
    !/%\.[sS]\b/.test(rule)
  );
}

/** False if the line is not an assignment. */
function assign(variables: MakeVariables, line: string): boolean {
  const [, written, operator, value = ""] = ASSIGNMENT.exec(line) ?? [];
  if (written === undefined) return false;
  const name = variables.expand(written);
  const before = variables.values.get(name);
  if (operator === "+=") variables.values.set(name, before ? `${before} ${value}` : value);
  else if (operator === "?=") variables.values.set(name, before ?? process.env[name] ?? value);
  else variables.values.set(name, operator === "=" ? value : variables.expand(value));
  return true;
}

function holds(variables: MakeVariables, line: string): boolean {
  const [, negated, test, rest = ""] = /^if(n?)(eq|def)\s*(.*)$/.exec(line) ?? [];
  if (test === "def") return Boolean(variables.values.get(variables.expand(rest))) !== Boolean(negated);
  const sides = rest.startsWith("(") ? splitArguments(rest.slice(1, -1)) : splitWords(rest);
  const [left, right] = sides.map((side) => variables.expand(side).trim());
  return (left === right) !== Boolean(negated);
}
