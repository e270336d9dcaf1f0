// What share of a project's register lines resolve, and name a field. See docs/accuracy.md.
import { Command } from "commander";
import { locate } from "../../server/c/lines";
import { writtenRangeOf } from "../../server/c/preprocess/origin";
import { addProjectOptions, displayPath, openProject } from "../../server/cli/options";
import { readText } from "../../server/project/disk";
import { isHeader, isSource } from "../../server/project/paths";
import type { Access } from "../../server/registers/access/model";
import { fieldsReached } from "../../server/registers/access/touched";
import { Service } from "../../server/service";
import { type RegisterLine, registerLines, registerNamesIn } from "./lines-in-text";

const command = addProjectOptions(new Command().argument("<path...>"))
  .option("--headers <path...>", "where else the registers' names are declared")
  .option("--every <n>", "take every nth source", Number, 1)
  .option("--files", "give the figures of each file")
  .option("--list", "list the lines that do not resolve")
  .option("--fieldless", "list the lines that resolve and name no field")
  .parse();
const options = command.opts();
const project = openProject(options, command.args);
const own = project.sources(command.args);
const declaring = [...own, ...project.sources(options.headers ?? []).filter(isHeader)];
const names = registerNamesIn(declaring.map((file) => readText(file).text));

const sources = own.filter(isSource).filter((_, index) => index % options.every === 0);
const wanted = new Map(sources.map((file) => [file, registerLines(project.read(file).text, names)]));
const outcomes = new Map<RegisterLine, "resolved" | "named">();

/** An accessor's name, by which the text tells a register line, may stand lines before the argument with the register. */
function startOf({ range, place, node }: Access): number {
  const use = writtenRangeOf(node.kind === "call" || node.kind === "assign" ? node : place);
  const isAround = use.source === range.source && use.start < range.start;
  const text = range.source.text.slice(Math.max(0, range.start - 200), range.start);
  const opening = /\(\s*$/.test(text) ? range.source.text.lastIndexOf("(", range.start) : range.start;
  return isAround ? Math.min(use.start, opening) : opening;
}

function figures(lines: readonly RegisterLine[]): string {
  const share = (count: number) => `${count} (${((100 * count) / (lines.length || 1)).toFixed(1)}%)`;
  const resolved = lines.filter((each) => outcomes.has(each));
  const named = resolved.filter((each) => outcomes.get(each) === "named");
  return `${lines.length} lines, ${share(resolved.length)} resolve, ${share(named.length)} name a field`;
}

const withLines = sources.filter((file) => wanted.get(file)?.length);
for await (const analysis of new Service(project).analyseAll(withLines, console.error)) {
  const { source } = analysis;
  const [resolved, named] = [new Set<number>(), new Set<number>()];
  for (const access of analysis
    .readings()
    .flatMap((each) => each.accesses())
    .filter(({ via }) => via !== "copy")) {
    const last = locate(source, access.range.end).line;
    for (let line = locate(source, startOf(access)).line; line <= last; line++) {
      resolved.add(line);
      if (fieldsReached(access).length > 0) named.add(line);
    }
  }
  const lines = wanted.get(source.path) ?? [];
  const texts = source.text.split("\n");
  for (const each of lines) {
    const { line } = each;
    if (resolved.has(line)) outcomes.set(each, named.has(line) ? "named" : "resolved");
    if (resolved.has(line) ? options.fieldless && !named.has(line) : options.list)
      console.log(`${displayPath(source.path)}:${line}: ${texts[line - 1]?.trim()}`);
  }
  if (options.files) console.log(`${displayPath(source.path)}: ${figures(lines)}`);
}
const all = [...wanted.values()].flat();
console.log(`all: ${figures(all)}; explicit: ${figures(all.filter(({ isExplicit }) => isExplicit))}`);
