import type { Command } from "commander";
import { reportOn } from "../../project/report/report";
import { reportText } from "../../project/report/text";
import { Service } from "../../service";
import {
  addFormatOption,
  addProjectOptions,
  displayPath,
  type FormatOptions,
  type ProjectOptions,
  uncheckedProject,
} from "../options";
import { FOUND } from "../status";

export function addDoctor(program: Command): void {
  addFormatOption(addProjectOptions(program.command("doctor")))
    .description("report which SVD, include folders and defines were found where, and what is missing")
    .argument("[paths...]", "sources or folders", ["."])
    .action(async (paths: string[], options: ProjectOptions & FormatOptions) => {
      const project = uncheckedProject(options);
      const service = new Service(project);
      const report = await reportOn(project, paths, (file) => service.analyse(file), displayPath);
      process.stdout.write(
        options.format === "json" ? `${JSON.stringify(report, undefined, 2)}\n` : reportText(report),
      );
      const problems = report.sections.flatMap((section) => section.problems);
      if (problems.some(({ severity }) => severity !== "info")) process.exitCode = FOUND;
    });
}
