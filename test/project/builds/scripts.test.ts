import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitWords } from "../../../server/project/builds/command-line";
import { projectWith } from "../firmware";
import { COMMON, PLATFORMIO, TOOLS } from "../tools";

const definesOf = (name: string, text: string, others = {}) =>
  projectWith({ "src/main.c": "", [name]: text, ...others }).found().defines;

test.each([
  ['-DNAME=\\"x\\" -I"a b"', ['-DNAME="x"', "-Ia b"]],
  ["-DNAME='\"x y\"' -Ia\\ b", ['-DNAME="x y"', "-Ia b"]],
  ['-IC:\\sdk\\inc "-IC:\\Program Files\\x"', ["-IC:\\sdk\\inc", "-IC:\\Program Files\\x"]],
])("the words of %s", (line, words) => expect(splitWords(line)).toEqual(words));

describe("a Makefile", () => {
  test.each([
    [
      "conditions",
      "B ?= two\nifeq ($(B),one)\nCFLAGS += -DONE\nelse ifeq ($(B), two)\nCFLAGS += -DTWO\nelse\nCFLAGS += -DNONE\nendif",
      ["TWO"],
    ],
    ["ifdef", "ifdef UNSET\nCFLAGS += -DA\nendif\nifndef UNSET\n\tCFLAGS += -DB\nendif", ["B"]],
    [
      "functions",
      "D = A B\nCFLAGS = $(addprefix -D,$(D)) $(D:%=-D%_1) $(foreach d,$(D),-D$(d)_2) ${patsubst %,-D%_3,A}",
      ["A", "B", "A_1", "B_1", "A_2", "B_2", "A_3"],
    ],
    [
      "filters",
      "CFLAGS := -DA -DB_1 -Werror\nCFLAGS := $(filter-out -Werror -DB%,$(CFLAGS)) $(filter -D%,-DC -O2)",
      ["A", "C"],
    ],
    ["a loop's variable, after the loop", "d = A\nL := $(foreach d,X Y,$(d))\nCFLAGS = -D$(d)", ["A"]],
    ["unused variables and comments", "DEBUG_ONLY = -DDEBUG\nCFLAGS = -DA # -DB", ["A"]],
    ["a recipe", "main.o: main.c\n\tarm-none-eabi-gcc -DA -c main.c\nother:\n\t$(MAKE) X=-DB", ["A"]],
    ["variables for rules that are elsewhere", "OPTIONS = -DA\ninclude absent/rules.mk", ["A"]],
    ["a variable that holds itself", "CFLAGS = $(CFLAGS) -DA", ["A"]],
  ])("%s", (_, text, defines) => expect(definesOf("Makefile", text)).toEqual(defines));

  test("included files count, and may include each other", () => {
    expect(definesOf("Makefile", "include a.mk", { "a.mk": "include Makefile\nCFLAGS += -DA" })).toEqual(["A"]);
  });
});

describe("a CMakeLists.txt", () => {
  test.each([
    [
      "conditions",
      'option(FAST "" ON)\nset(B two)\nif(FAST AND NOT B STREQUAL "one")\nadd_definitions(-DA)\nelse()\nadd_definitions(-DB)\nendif()',
      ["A"],
    ],
    [
      "brackets in conditions",
      "set(Y ON)\nif(UNSET AND (UNSET OR Y))\nadd_definitions(-DA)\nelseif(NOT (UNSET OR Y))\nadd_definitions(-DB)\nelseif((Y))\nadd_definitions(-DC)\nendif()",
      ["C"],
    ],
    [
      "lists and flags",
      'list(APPEND D A B=1)\nadd_compile_definitions(${D} C_${UNSET})\nset(CMAKE_C_FLAGS "${CMAKE_C_FLAGS} -DF")',
      ["F", "A", "B=1"],
    ],
    [
      "comments and functions",
      "#[[\nadd_definitions(-DA)\n]]\nfunction(f)\nadd_definitions(-DB)\nendfunction()\nADD_DEFINITIONS(-DC)",
      ["C"],
    ],
    [
      "two executables",
      "add_executable(a other.c)\nadd_executable(b src/main.c)\ntarget_compile_definitions(a PRIVATE A)\ntarget_compile_definitions(b PRIVATE B)",
      ["B"],
    ],
    ["a folder that adds itself", "add_subdirectory(.)\nadd_definitions(-DA)", ["A"]],
    ["a variable that doubles", `set(V x)\n${'set(V "${V}${V}")\n'.repeat(60)}add_definitions(-DA)`, ["A"]],
  ])("%s", (_, text, defines) => expect(definesOf("CMakeLists.txt", `project(p)\n${text}`)).toEqual(defines));
});

test("no damage to a build file stops the headers from being found", () => {
  const files = [...Object.values(TOOLS), { "platformio.ini": PLATFORMIO.project["platformio.ini"] }].flatMap(
    Object.entries,
  );
  const { project, at, include } = projectWith({ ...COMMON, ...Object.fromEntries(files.map(([name]) => [name, ""])) });
  const insertion = fc.oneof(
    fc.string(),
    fc.constantFrom("$(", "${", ")", '"', "<", "</", "[", "{", "\\", "\n", "*", "null"),
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...files),
      fc.nat(),
      fc.nat(400),
      insertion,
      ([name, text], position, length, inserted) => {
        const start = position % text.length;
        project.setDocument(at(name), text.slice(0, start) + inserted + text.slice(start + length));
        expect(include("zx32f4xx.h")).toBe("Drivers/Include/zx32f4xx.h");
        project.closeDocument(at(name));
      },
    ),
    { numRuns: 500 },
  );
});
