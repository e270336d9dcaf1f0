import path from "node:path";
import { vi } from "vitest";
import { survey } from "../../server/project/includes/survey";
import { type Overrides, Project } from "../../server/project/project";
import { folderWith, type Tree } from "./folder";

export * from "./family";

/** The environment of a machine on which nothing is installed but what `home` holds. */
export function machineWith(home: Tree = {}) {
  const folder = folderWith(home);
  const unset = [
    "CMSIS_PACK_ROOT",
    "PLATFORMIO_CORE_DIR",
    "PICO_SDK_PATH",
    "IDF_PATH",
    "STM32CLT_PATH",
    "LOCALAPPDATA",
    "ZEPHYR_BASE",
    "ARDUINO_DIRECTORIES_DATA",
  ];
  // The system's own folders are looked for below SystemDrive, and beside those of PATH.
  const system = { SystemDrive: folder, PATH: "", XDG_CACHE_HOME: path.join(folder, ".cache") };
  return { HOME: folder, USERPROFILE: folder, ...system, ...Object.fromEntries(unset.map((name) => [name, ""])) };
}

/** A project of these files, and what it makes of a source in plain, relative terms. */
export function projectWith(files: Tree, { home, ...overrides }: Overrides & { home?: Tree } = {}) {
  const environment = machineWith(home);
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  const root = folderWith(files);
  const project = new Project([{ path: root }], overrides);
  const at = (file: string) => path.join(root, file);
  const relative = (file: string) => path.relative(root, file).replaceAll(path.sep, "/");

  function found(source = "src/main.c") {
    const { flags, devices } = project.setup(at(source));
    const { search, svd: choice, context, inferred } = project.plan(at(source));
    return {
      defines: flags.defines,
      forced: flags.forcedIncludes.map(relative),
      folders: search.folders.map(relative),
      devices: devices.map(({ name }) => name),
      tied: choice.tied.map(({ file }) => relative(file)),
      build: context.builds[0] && relative(context.builds[0].file),
      isGuess: inferred.some(({ isGuess }) => isGuess),
    };
  }

  function include(name: string, { source = "src/main.c", from = source, angled = false, next = false } = {}) {
    const header = project.setup(at(source)).flags.findInclude({ name, from: at(from), angled, next });
    return header && relative(header.path);
  }

  /** The names of the headers that the source's directives lead to. */
  function headers(source = "src/main.c") {
    return survey(project.files, project.read(at(source)), project.plan(at(source))).headers.map((file) =>
      path.basename(file),
    );
  }

  const doubt = (source = "src/main.c") => project.plan(at(source)).doubt;

  return { headers, doubt, root, home: environment.HOME, project, at, relative, found, include };
}
