import { expect, test } from "vitest";
import snippets from "../../../../syntaxes/svd.snippets.json";
import { pathsOf, read } from "../../../svd/fixtures";

const used = new Set<string>();

/** A snippet with its defaults accepted, and `inner` typed at its last stop. */
function expand(prefix: string, ...inner: string[]) {
  used.add(prefix);
  const { body } = Object.values(snippets).find((snippet) => snippet.prefix === prefix)!;
  return body
    .join("\n")
    .replace(/\$\{\d[:|]([^,|}]*)[^}]*\}/g, "$1")
    .replace("$0", inner.join("\n"));
}

test("the snippets together make an SVD with no problems", () => {
  const fields = [expand("field", expand("enumeratedValues", expand("enumeratedValue"))), expand("field-flag")];
  const members = [expand("register", ...fields), expand("register-array"), expand("cluster", expand("register"))];
  const timer = expand("peripheral", ...members).replace("<registers>", `${expand("interrupt")}$&`);
  const chip = read(expand("device", timer, expand("peripheral-derived")));
  expect(chip.problems()).toEqual([]);
  expect(pathsOf(chip)).toContain("TIMER1.CH[3].CTRL");
  expect(used.size).toBe(Object.keys(snippets).length);
});
