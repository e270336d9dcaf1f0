import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parse } from "jsonc-parser";

const readJson = (file) => (fs.existsSync(file) ? parse(fs.readFileSync(file, "utf8")) : undefined);

/** The C library's headers that the target's GCC uses. Without that GCC, clang's own freestanding ones serve. */
function systemFlags(target) {
  const { stderr } = spawnSync(`${target}-gcc`, ["-xc", "-E", "-v", "-"], { input: "", encoding: "utf8" });
  const folders = /<\.\.\.> search starts here:\n([^]*?)End of search/.exec(stderr ?? "")?.[1].trim();
  const library = folders?.split(/\s*\n\s*/).find((folder) => fs.existsSync(path.join(folder, "stdio.h")));
  return library ? ["-isystem", library] : ["-ffreestanding"];
}

/** The project's own compilation database or one made from its reglens.json, with the target made plain to clangd. */
function compileCommands(root, configuration, sources, { target, cpu }) {
  const extra = [`--target=${target}`, `-mcpu=${cpu}`, ...systemFlags(target)];
  const own = readJson(path.resolve(root, configuration.compileCommands ?? "compile_commands.json"));
  if (own) {
    return own.map(({ command, arguments: words, ...entry }) =>
      words ? { ...entry, arguments: [...words, ...extra] } : { ...entry, command: [command, ...extra].join(" ") },
    );
  }
  const { include = [], define = [] } = configuration;
  const flags = [...extra, ...include.map((folder) => `-I${folder}`), ...define.map((macro) => `-D${macro}`)];
  return sources.map((file) => ({ directory: root, file, arguments: ["clang", ...flags, "-c", file] }));
}

/** A register that is named in a statement on a line of its own, from the middle of the file on. */
function probeIn(file, at) {
  const text = fs.readFileSync(file, "utf8");
  const lines = text.split(/\r?\n/);
  const found = lines.flatMap((content, line) => {
    const match = /^(\s+(?!else|return)[A-Za-z_].*?->)([A-Z][A-Z\d_]+)\b.*;\s*$/.exec(content);
    const fits = match && (at ? content.includes(at) : /([;{}]|\*\/|^)\s*$/.test(lines[line - 1] ?? ""));
    return fits ? [{ line, character: match[1].length, name: match[2] }] : [];
  });
  const probe = found[Math.floor(found.length / 2)];
  if (!probe) throw new Error(`${file} has no statement with ${at ?? "a register, as in P->REG"}; see --file and --at`);
  return { ...probe, text };
}

/** What the measures need to know of a project. clangd's database goes to a new folder under `scratch`. */
export function describeProject(folder, options, scratch) {
  const root = fs.realpathSync(folder);
  const configuration = readJson(path.join(root, "reglens.json")) ?? {};
  const sources = fs
    .readdirSync(root, { recursive: true })
    .filter((file) => /\.(c|cc|cpp)$/.test(file))
    .map((file) => path.join(root, file))
    .sort();
  const svd = options.svd ?? [configuration.svd].flat()[0];
  if (!sources[0]) throw new Error(`${root} has no C or C++ sources`);
  if (!svd) throw new Error(`${root} has no reglens.json that names an SVD; give one with --svd`);

  const database = fs.mkdtempSync(path.join(scratch, "clangd-"));
  const commands = compileCommands(root, configuration, sources, options);
  fs.writeFileSync(path.join(database, "compile_commands.json"), JSON.stringify(commands));
  const file = path.resolve(root, options.file ?? sources[0]);
  return {
    root,
    sources,
    file,
    database,
    cache: path.join(scratch, "cache"),
    probe: probeIn(file, options.at),
    svd: path.resolve(root, svd),
    loadedSvd: options.loadSvd ? path.resolve(options.loadSvd) : path.resolve(root, svd),
    clangd: options.clangd,
  };
}
