// Deletes each register constant that a tree's authors wrote, and counts how often completion offers it there.
// See docs/accuracy.md.
import { Command } from "commander";
import { lineAround, locate, textOf } from "../../server/c/lines";
import type { Token } from "../../server/c/preprocess/token";
import { macrosOf } from "../../server/c/semantics/value";
import { addProjectOptions, displayPath, openProject } from "../../server/cli/options";
import { complete } from "../../server/features/completion/complete";
import { draftAt } from "../../server/features/completion/draft";
import type { Analysis } from "../../server/registers/analysis";
import { Service } from "../../server/service";

const command = addProjectOptions(
  new Command()
    .argument("<path...>")
    .option("--list")
    .option("--all")
    .option("--every <n>", "try only every n-th constant", "1"),
).parse();
const project = openProject(command.opts(), command.args);
const service = new Service(project);

/** The constants written in the file that meet a register: those that belong to some register, or with `--all`, any. */
function constantsIn(analysis: Analysis): Token[] {
  const tokens = analysis
    .accesses()
    .flatMap(({ operands }) => operands)
    .flatMap(({ named, value }) =>
      [...macrosOf(value).map(({ name }) => name), ...(value.kind === "name" ? [value.token] : [])]
        .filter(({ origin, source }) => !origin && source === analysis.source)
        .filter(({ text }) =>
          command.opts().all
            ? analysis.registerMap.definitions.get(text)?.constant !== undefined
            : text === named?.constant.name,
        ),
    );
  return [...new Map(tokens.map((token) => [token.start, token])).values()];
}

const median = (numbers: number[]) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;
const [times, lengths]: [number[], number[]] = [[], []];
let [seen, offered] = [0, 0];

for await (const analysis of service.analyseAll(project.sources(command.args), console.error)) {
  const { source } = analysis;
  for (const token of constantsIn(analysis).filter(() => seen++ % Number(command.opts().every) === 0)) {
    const text = source.text.slice(0, token.start) + source.text.slice(token.end);
    const started = performance.now();
    const draft = draftAt({ path: source.path, text }, token.start);
    const items = draft ? complete(await service.analyseText(source.path, draft.text), draft) : [];
    times.push(performance.now() - started);
    lengths.push(items.length);
    if (items.some(({ label }) => label === token.text)) offered++;
    else if (command.opts().list) {
      const place = `${displayPath(source.path)}:${locate(source, token.start).line}`;
      console.log(
        `${place} ${token.text} not among ${items.length}: ${textOf(lineAround(source, token.start)).trim()}`,
      );
    }
  }
}
const share = ((100 * offered) / times.length).toFixed(1);
console.log(
  `${offered} of ${times.length} offered (${share}%); medians: ${median(lengths)} items, ${median(times).toFixed(1)} ms`,
);
