import path from "node:path";
import { type Command, Option } from "commander";
import { Project } from "../project/project";
import { rootOfWorkingFolder } from "../project/roots";

/** What `addProjectOptions` adds to a command's options. */
export interface ProjectOptions {
  readonly device?: string;
  readonly svd?: string[];
  readonly include?: string[];
  readonly define?: string[];
}

export interface FormatOptions<Extra extends string = never> {
  readonly format: "text" | "json" | Extra;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addProjectOptions(command: Command): Command {
  return command
    .option("--device <part>", "the chip's part number, such as STM32F407VG")
    .option("--svd <file>", "the device's SVD file; repeat for several", collect)
    .option("-I, --include <dir>", "look for includes in this folder first; repeatable", collect)
    .option("-D, --define <name[=value]>", "define a macro; repeatable", collect);
}

export function addFormatOption(command: Command, ...extraFormats: string[]): Command {
  const formats = ["text", "json", ...extraFormats];
  return command.addOption(new Option("--format <format>", "how to print the result").choices(formats).default("text"));
}

/**
 * The project for a command that works on `paths`, or without any on the working folder.
 * Throws, which ends the command with status 2, if a path is missing or explicit configuration is broken.
 */
export function openProject(options: ProjectOptions, paths: readonly string[] = []): Project {
  const project = uncheckedProject(options);
  const folders = project.sources(paths).map((file) => path.dirname(file));
  const warnings = [...new Set(folders.length > 0 ? folders : [process.cwd()])].flatMap((each) =>
    project.validate(each),
  );
  for (const warning of new Set(warnings)) console.error(`reglens: ${warning}`);
  return project;
}

export function uncheckedProject(options: ProjectOptions): Project {
  return new Project([{ path: rootOfWorkingFolder(process.cwd()) }], options);
}

/** A path as output shows it: relative to the working folder. */
export function displayPath(file: string): string {
  return path.relative(process.cwd(), file).replaceAll(path.sep, "/") || ".";
}
