// Draws commented register writes from tutorial code, and shows each beside what RegLens says without the comments.
// See docs/meanings.md.
import fs from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { openProject, type ProjectOptions } from "../../server/cli/options";
import { hover } from "../../server/features/hover/hover";
import { inlayHints } from "../../server/features/inlay-hints";
import { plainText } from "../../server/lsp/code/plain-text";
import { Service } from "../../server/service";

const command = new Command()
  .argument("<plan>", "a JSON list of {folder, include, define}")
  .option("--count <number>", "how many to draw", "100")
  .option("--seed <number>", "of the draw", "1")
  .option("--skip <number>", "leave out the first of the draw, for a fresh sample", "0")
  .option("--draw", "only list the draw, and analyse nothing")
  .parse();
const { count, seed, skip, draw } = command.opts<{ count: string; seed: string; skip: string; draw?: boolean }>();
const plan: (ProjectOptions & { folder: string })[] = JSON.parse(fs.readFileSync(command.args[0]!, "utf8"));

/** Told by its text alone, so that a write which RegLens does not find counts against it. */
const WRITE =
  /^(\s*(?:[A-Z]\w*\s*->\s*[A-Z]\w*(?:\[\w+\])?|(?:DDR|PORT|PIN|TC|OC|IC|TI|UC|UB|UD|AD|DID|SP|TW|EI|PC|GI|MCU|WD|EE|AC|SM|PRR|CLK|GT|PLL|USI)[A-Z\d]*)\s*)[|&^]?=[^=;]*;\s*(?:\/[/*](.*))?$/;
const COMMENT_LINE = /^\s*(?:\/\/(.*)|\/\*(.*)\*\/\s*)$/;
const COMMENTS = /"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g;
const VENDORS = /(^|\/)(system_|startup|stm32\w+\.c$|Drivers\/|CMSIS\/|Libraries\/)/i;

const withoutComments = (text: string) =>
  text.replace(COMMENTS, (found) => (found.startsWith('"') ? found : found.replace(/[^\r\n]/g, " ")));

/** A comment on the line, or on the line above if the next line is no further write. Repeats count once. */
function writesIn(entry: (typeof plan)[number]) {
  const files = (fs.readdirSync(entry.folder, { recursive: true }) as string[]).filter(
    (file) => /\.c$/.test(file) && !VENDORS.test(file),
  );
  return files.sort().flatMap((name) => {
    const file = path.resolve(entry.folder, name);
    const text = fs.readFileSync(file, "latin1");
    const [lines, code] = [text, withoutComments(text)].map((each) => each.split(/\r?\n/)) as [string[], string[]];
    return lines.flatMap((line, i) => {
      const found = code[i]?.trim() ? WRITE.exec(line) : null;
      const above = WRITE.test(lines[i + 1] ?? "")
        ? undefined
        : COMMENT_LINE.exec(lines[i - 1] ?? "")
            ?.slice(1)
            .join("");
      const comment = (found?.[2] ?? above ?? "").replace("*/", "").trim();
      const isProse = /[a-z]{3}/i.test(comment) && !/[|&]=|;$/.test(comment);
      return found && isProse ? { entry, file, line: i, column: found[1]!.length, code: code[i]!.trim(), comment } : [];
    });
  });
}

const all = [
  ...new Map(plan.flatMap(writesIn).map((each) => [(each.code + each.comment).replace(/\s/g, ""), each])).values(),
];
let state = Number(seed);
const random = () => (state = (state * 48271) % 2147483647);
const sample = all
  .map((write) => ({ write, rank: random() }))
  .sort((a, b) => a.rank - b.rank)
  .slice(Number(skip), Number(skip) + Number(count))
  .map(({ write }) => write)
  .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
console.log(`${sample.length} of ${all.length} commented writes`);

for (const [i, { entry, file, line, column, code, comment }] of sample.entries()) {
  console.log(`${i + 1}. ${path.relative(entry.folder, file)}:${line + 1}  ${code}\n   author: ${comment}`);
  if (draw) continue;
  const project = openProject(entry, [file]);
  const text = withoutComments(project.read(file).text);
  const analysis = await new Service(project).analyseText(file, text);
  const start = text
    .split("\n")
    .slice(0, line)
    .reduce((sum, { length }) => sum + length + 1, 0);
  const hints = inlayHints(analysis, start, text.indexOf("\n", start)).map(({ label }) => label);
  const [first = "(none)"] = hover(analysis, start + column)?.markdown.split("\n") ?? [];
  console.log(`   hover:  ${plainText(first)}${hints.length > 0 ? `\n   hint:   ${hints.join(" | ")}` : ""}`);
}
