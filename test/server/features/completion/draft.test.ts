import fc from "fast-check";
import { expect, test } from "vitest";
import { draftAt, HOLE } from "../../../../server/features/completion/draft";

const draftOf = (marked: string) => draftAt({ path: "/main.c", text: marked.replace("$0", "") }, marked.indexOf("$0"));

test("a draft is the same while one word is typed", () => {
  const [empty, partly] = ["$0", "US$0ART"].map((word) => draftOf(`void f() { A->B |= ${word}; }`)!);
  expect(partly!.text).toBe(empty!.text);
  expect(partly!.word).toEqual({ start: 19, end: 24 });
});

test("other functions lose their code, but not their directives or a lone return", () => {
  const { text } = draftOf(`void a() { gone("}"); /* } */\n#define KEPT 1\n gone('{'); }
T *b() { return PORT; }
void f() { A->B = $0; }
void c() { gone(); }`)!;
  expect(text).not.toContain("gone");
  expect(text).toContain("\n#define KEPT 1\n");
  expect(text).toContain("return PORT;");
});

test("the function keeps its declarations and what shares a variable with the cursor's statement", () => {
  const { text } = draftOf(
    "void f() { T *p = P; a = 1; if (gone->x) gone(1); else a |= $0; b = a; c = gone; p->R = b; }",
  )!;
  expect(text).not.toContain("gone");
  for (const kept of ["T *p = P;", "a = 1;", "b = a;", "p->R = b;"]) expect(text).toContain(kept);
});

test("whatever the text, a draft has its hole where it says", () => {
  const parts = fc.constantFrom(..."{ } ( ) ; = -> a if else for \n #if #else #endif /* */ // \" ' \\".split(" "), " ");
  const code = fc.array(parts, { maxLength: 20 }).map((each) => each.join(""));
  fc.assert(
    fc.property(code, code, (before, after) => {
      const draft = draftOf(`void f() {${before}; a = $0 ${after}}`);
      if (draft) expect(draft.text.slice(draft.hole)).toMatch(new RegExp(`^${HOLE}`));
    }),
    { numRuns: 1000 },
  );
});
