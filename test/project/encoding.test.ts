import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENCODINGS } from "./encodings";
import { projectWith } from "./firmware";

describe.each(Object.entries(ENCODINGS))("%s", (_, { comment, encode }) => {
  const [before, after] = ["int a = 1; // ", "\r\nint b = 2;\r\n"];

  test("is read", () => {
    const { project, at } = projectWith({ "a.c": encode(before, after) });
    expect(project.read(at("a.c")).text).toBe(before + comment + after);
  });

  test("keeps every other byte through edits on both sides of the comment", () => {
    const { project, at } = projectWith({ "a.c": "" });
    const editIn = (text: string) => fc.tuple(fc.nat(text.length), fc.nat(3), fc.stringMatching(/^[a-z ~|]{0,6}$/));
    const apply = (text: string, [start, length, inserted]: [number, number, string]) =>
      text.slice(0, start) + inserted + text.slice(start + length);
    fc.assert(
      fc.property(editIn("int a ="), editIn(after.slice(0, -3)), (first, second) => {
        fs.writeFileSync(at("a.c"), encode(before, after));
        project.diskChanged([at("a.c")]);
        const edit = ([start, length, text]: typeof first, base: number) => ({
          start: base + start,
          end: base + start + length,
          text,
        });
        project.rewrite(at("a.c"), [edit(second, before.length + comment.length), edit(first, 0)]);
        expect(fs.readFileSync(at("a.c"))).toEqual(encode(apply(before, first), apply(after, second)));
      }),
      { numRuns: 15 },
    );
  });
});
