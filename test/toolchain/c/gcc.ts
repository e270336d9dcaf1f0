import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { startPreprocessor } from "../../../server/c/front-end";
import { lex } from "../../../server/c/preprocess/lexer";
import { Segment } from "../../../server/c/segment";
import { namedMembers, type RecordType } from "../../../server/c/semantics/types";
import type { BuildFlags, Source } from "../../../server/c/source";
import { targetOf } from "../../../server/c/target";
import "../../server/c/unit";

/** Holds the front end against arm-none-eabi-gcc, given the compiler's own macros and include folders. */

export function gcc(args: string[], input?: string): string {
  return execFileSync("arm-none-eabi-gcc", args, { input, encoding: "latin1", maxBuffer: 1 << 28, stdio: "pipe" });
}

const sources = new Map<string, Source>();

function read(file: string): Source {
  if (!sources.has(file)) sources.set(file, { path: file, text: fs.readFileSync(file, "latin1") });
  return sources.get(file)!;
}

const installed = (folder: string) => path.resolve(gcc([`-print-file-name=${folder}`]).trim());
const SYSTEM = [installed("include"), installed("include-fixed"), installed("../../../arm-none-eabi/include")];
const predefined = new Map<string, string[]>();

export function readLikeGcc(source: Source, args: string[]): Segment {
  const folders = [...args.filter((arg) => arg.startsWith("-I")).map((arg) => arg.slice(2)), ...SYSTEM];
  const key = args.join(" ");
  if (!predefined.has(key)) {
    const lines = gcc([...args, "-dM", "-E", "-"], "")
      .trim()
      .split("\n");
    predefined.set(
      key,
      lines.map((line) => line.replace(/^#define (\S+) ?/, "$1=")),
    );
  }
  const flags: BuildFlags = {
    defines: [],
    forcedIncludes: [],
    findInclude({ name, angled, from, next }) {
      const after = folders.findIndex((folder) => from.startsWith(folder + path.sep)) + 1;
      const searched = next ? folders.slice(after) : angled ? folders : [path.dirname(from), ...folders];
      const file = searched.map((folder) => path.resolve(folder, name)).find((each) => fs.existsSync(each));
      return file ? read(file) : undefined;
    },
  };
  const preprocessor = startPreprocessor(flags, predefined.get(key)!, source.path);
  preprocessor.read(source);
  return new Segment(source, preprocessor, {
    language: "c",
    target: targetOf(args.includes("-mbig-endian") ? ["__ARMEB__"] : []),
  });
}

/** `file` is a path, or with `text` only a name. */
export function bothTokenLists(file: string, args: string[], text?: string) {
  const output = gcc([...args, "-E", "-P", ...(text === undefined ? [file] : ["-"])], text).replace(
    /^\s*#\s*pragma.*/gm,
    "",
  );
  const unit = readLikeGcc(text === undefined ? read(file) : { path: file, text }, args);
  return {
    unit,
    ours: unit.preprocessor.withBodies(unit.tokens).map((token) => token.text),
    theirs: lex({ path: file, text: output }).map((token) => token.text),
  };
}

/** Every record that a typedef or a tag names, as C spells it. */
export function recordsOf(unit: Segment): [string, RecordType][] {
  return unit.chunks.flatMap(({ typeNames, tags }) => [
    ...typeNames.flatMap((name): [string, RecordType][] => {
      const entity = unit.scope.lookup(name);
      return entity?.kind === "type" &&
        entity.type.kind === "record" &&
        entity.type.record.definition &&
        !entity.type.align
        ? [[name, entity.type.record]]
        : [];
    }),
    ...tags.flatMap((tag): [string, RecordType][] => {
      const type = unit.scope.lookupTag(tag);
      return type?.kind === "record" ? [[`${type.record.union ? "union" : "struct"} ${tag}`, type.record]] : [];
    }),
  ]);
}

/** Our size, alignment and member offsets of each record, for the compiler to confirm. */
export function layoutAssertions(unit: Segment): string[] {
  return recordsOf(unit).flatMap(([name, record]) =>
    [
      `sizeof(${name}) == ${record.layout.size}`,
      `_Alignof(${name}) == ${record.layout.align}`,
      ...namedMembers(record).flatMap(({ name: member, bits, offset }) =>
        bits ? [] : `__builtin_offsetof(${name}, ${member!.text}) == ${offset}`,
      ),
    ].map((claim) => `_Static_assert(${claim}, "${claim}");`),
  );
}
