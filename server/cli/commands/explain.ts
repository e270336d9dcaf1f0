import type { Command } from "commander";
import { explain, type Explanation } from "../../features/explain";
import { Service } from "../../service";
import {
  addFormatOption,
  addProjectOptions,
  displayPath,
  openProject,
  type FormatOptions,
  type ProjectOptions,
} from "../options";
import { Troubles } from "../troubles";

function asText(explanations: readonly Explanation[]): string {
  const places = explanations.map(({ file, line, column }) => `${file}:${line}:${column}`);
  const widest = (texts: readonly string[]): number => texts.reduce((most, { length }) => Math.max(most, length), 0);
  const [placeWidth, registerWidth] = [widest(places), widest(explanations.map(({ register }) => register))];
  const lines = explanations.map(({ register, address = "", summary }, i) => {
    return `${places[i]?.padEnd(placeWidth)}  ${register.padEnd(registerWidth)}  ${address.padEnd(10)}  ${summary}`;
  });
  return lines.length > 0
    ? lines.join("\n")
    : "No register accesses were found. `reglens doctor` shows what is missing.";
}

export function addExplain(program: Command): void {
  const command = program
    .command("explain")
    .description("list every register access, and what it does")
    .argument("<path...>", "sources, headers or folders");
  addFormatOption(addProjectOptions(command)).action(
    async (paths: string[], options: ProjectOptions & FormatOptions) => {
      const project = openProject(options, paths);
      const service = await Service.start(project);
      const troubles = new Troubles();
      const byFile = new Map<string, Explanation[]>();
      const files = project.sources(paths);
      for await (const analysis of service.analyseAll(files, troubles.fail)) {
        byFile.set(
          analysis.source.path,
          explain(analysis).map((each) => ({ ...each, file: displayPath(each.file) })),
        );
        troubles.note(analysis);
      }
      const all = files.flatMap((file) => byFile.get(file) ?? []);
      console.log(options.format === "json" ? JSON.stringify(all, null, 2) : asText(all));
      troubles.report();
    },
  );
}
