import path from "node:path";
import type { Files } from "../files";
import { isSource } from "../paths";
import { Branches } from "./branches";
import { Budget } from "./budget";
import { type Build, build } from "./build";
import { holds } from "./cmake-condition";
import { evaluateWords, parseCommands, type Variables } from "./cmake-language";
import { readArguments, splitWords, within } from "./command-line";

const LIST_NAME = "CMakeLists.txt";
const KEYWORD = /^(PUBLIC|PRIVATE|INTERFACE|SYSTEM|BEFORE|AFTER)$/;
const PART_VARIABLE = /^(TARGET_)?(DEVICE|MCU|CHIP|PART)(_?(NAME|MODEL))?$/i;

/** A folder's CMakeLists.txt starts with a copy of what its parent's had. */
interface Scope {
  readonly folder: string;
  readonly variables: Variables;
  /** Compiler arguments for every target of the folder. */
  readonly words: string[];
}

interface Target {
  readonly scope: Scope;
  readonly words: string[];
  readonly sources: string[];
  readonly links: string[];
  isExecutable: boolean;
}

interface Reading {
  readonly files: Files;
  readonly targets: Map<string, Target>;
  readonly budget: Budget;
}

/** The flags of each executable, as far as they can be told without running CMake. */
export function readCmake(files: Files, file: string): Build[] {
  const folder = path.dirname(file);
  const isSubfolder =
    !/^[ \t]*project\s*\(/im.test(files.text(file)) && files.exists(path.join(folder, "..", LIST_NAME));
  if (isSubfolder) return [];

  const variables = new Map([
    ["CMAKE_SOURCE_DIR", folder],
    ["PROJECT_SOURCE_DIR", folder],
    ["CMAKE_CURRENT_SOURCE_DIR", folder],
  ]);
  const top: Scope = { folder, variables, words: [] };
  const reading: Reading = { files, targets: new Map(), budget: new Budget() };
  run(reading, top, file);

  const all = [...reading.targets.values()];
  const executables = [...reading.targets].filter(([, target]) => target.isExecutable);
  const { limitHit } = reading.budget;
  if (executables.length === 0) return [{ ...buildOf(file, top, all), limitHit }];
  return executables.map(([name, target]) => ({
    ...buildOf(file, target.scope, withLibraries(target, reading.targets)),
    target: name,
    limitHit,
  }));
}

/** The target, and all that it links directly or through others. */
function withLibraries(target: Target, targets: ReadonlyMap<string, Target>): Target[] {
  const linked = new Set([target]);
  for (const { links } of linked) {
    for (const library of links.flatMap((name) => targets.get(name) ?? [])) linked.add(library);
  }
  return [...linked];
}

function buildOf(file: string, { folder, variables, words }: Scope, targets: readonly Target[]): Build {
  const shared = splitWords(variables.get("CMAKE_C_FLAGS")?.replaceAll(";", " ") ?? "");
  const flags = readArguments([...shared, ...words, ...targets.flatMap((target) => target.words)], within(folder));
  const parts = [...variables].filter(([name]) => PART_VARIABLE.test(name)).map(([, value]) => value);
  return build(file, folder, {
    ...flags,
    parts: [...flags.parts, ...parts],
    sources: targets.flatMap((target) => target.sources),
  });
}

function run(reading: Reading, scope: Scope, file: string): void {
  if (!reading.budget.admits(file)) return;
  const branches = new Branches();
  for (const { name, words } of parseCommands(reading.files.text(file))) {
    scope.variables.set("CMAKE_CURRENT_LIST_DIR", path.dirname(file));
    const values = (): string[] => evaluateWords(words, scope.variables, reading.budget);
    const test = (): boolean => holds(values(), scope.variables);
    if (name === "if") branches.enter(test);
    else if (name === "elseif") branches.otherwise(test);
    else if (name === "else") branches.otherwise();
    else if (name === "function" || name === "macro") branches.enter(() => false);
    else if (/^end(if|function|macro)$/.test(name)) branches.leave();
    else if (branches.active) execute(reading, scope, name, values());
  }
}

function execute(reading: Reading, scope: Scope, command: string, words: readonly string[]): void {
  const [first = ""] = words;
  const resolve = within(scope.folder);
  if (command === "include") run(reading, scope, resolve(first));
  else if (command === "add_subdirectory") enterFolder(reading, scope, resolve(first));
  else if (/^(add_executable|add_library|target_\w+)$/.test(command)) addToTarget(reading, scope, command, words);
  else {
    assign(scope, command, words);
    for (const word of compilerWords(command, words, resolve)) scope.words.push(word);
  }
}

function enterFolder(reading: Reading, parent: Scope, folder: string): void {
  const variables = new Map(parent.variables).set("CMAKE_CURRENT_SOURCE_DIR", folder);
  run(reading, { folder, variables, words: [...parent.words] }, path.join(folder, LIST_NAME));
}

function addToTarget(
  { targets }: Reading,
  scope: Scope,
  command: string,
  [name = "", ...words]: readonly string[],
): void {
  const resolve = within(scope.folder);
  const target = targets.get(name) ?? { scope, words: [], sources: [], links: [], isExecutable: false };
  targets.set(name, target);
  target.isExecutable ||= command === "add_executable";
  for (const word of compilerWords(command, words, resolve)) target.words.push(word);
  for (const word of words) {
    if (command === "target_link_libraries") target.links.push(word);
    else if (isSource(word)) target.sources.push(resolve(word));
  }
}

function assign({ folder, variables }: Scope, command: string, [first = "", ...rest]: readonly string[]): void {
  const [second = "", ...others] = rest;
  if (command === "set") {
    const end = rest.findIndex((word) => word === "CACHE" || word === "PARENT_SCOPE");
    const isOnlyDefault = rest[end] === "CACHE" && variables.has(first);
    if (!isOnlyDefault) variables.set(first, (end < 0 ? rest : rest.slice(0, end)).join(";"));
  } else if (command === "option" && !variables.has(first)) {
    variables.set(first, others[0] ?? "OFF");
  } else if (command === "list" && first === "APPEND") {
    variables.set(second, (variables.has(second) ? `${variables.get(second)};` : "") + others.join(";"));
  } else if (command === "string" && first === "APPEND") {
    variables.set(second, (variables.get(second) ?? "") + others.join(""));
  } else if (command === "project") {
    variables.set("PROJECT_NAME", first).set("PROJECT_SOURCE_DIR", folder);
    if (!variables.has("CMAKE_PROJECT_NAME")) variables.set("CMAKE_PROJECT_NAME", first);
  }
}

function compilerWords(command: string, words: readonly string[], resolve: (written: string) => string): string[] {
  const values = words.flatMap((word) => word.split(";")).filter((word) => word && !KEYWORD.test(word));
  if (command.endsWith("include_directories")) return values.map((folder) => `-I${resolve(folder)}`);
  if (command.endsWith("compile_definitions")) return values.map((define) => `-D${define.replace(/^-D/, "")}`);
  const givesOptions = command === "add_definitions" || command.endsWith("compile_options");
  return givesOptions ? values.flatMap((option) => splitWords(option.replace(/^SHELL:/, ""))) : [];
}
