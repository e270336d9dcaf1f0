import path from "node:path";
import type { Device } from "../../svd/model";
import { locate } from "../c/lines";
import type { BuildFlags, Source } from "../c/source";
import type { Hints } from "../registers/model";
import { nearestConfiguration } from "./configuration";
import { type ConfigurationProblem, problemsOf } from "./configuration-problems";
import {
  type Context,
  contextOf,
  type Overrides,
  rootOf,
  statementsFor,
  type Workspace,
  type WorkspaceFolder,
} from "./context";
import type { Part } from "./devices/part";
import { DeviceStore } from "./devices/store";
import { FileError, kindOf } from "./disk";
import { Files } from "./files";
import { includersOf } from "./includes/includers";
import { directivesOf } from "./includes/outline";
import { includeFinder, readHeader } from "./includes/search";
import { LIMITS } from "./limits";
import { Interner } from "./memos";
import { canonical, isCode, languageOf } from "./paths";
import { type Plan, planOf } from "./plan";
import { representativesOf } from "./representatives";
import type { Reads, Setup } from "./setup";
import { walk } from "./walk";
import { type Edit, rewriteFile, writeAtomically } from "./write";

export type { Overrides, WorkspaceFolder };

export interface Change {
  /** `document`: an editor's text. `disk`: files or folders. `workspace`: the folders or their settings. */
  readonly kind: "document" | "disk" | "workspace";
  readonly paths: readonly string[];
}

/** The files of a workspace and how each is built. Nothing is read until it is asked for. */
export class Project {
  readonly files = new Files();
  private readonly listeners = new Set<(change: Change) => void>();
  private readonly store = new DeviceStore(this.files);
  private readonly flags = new Interner<BuildFlags>();
  private readonly hints = new Interner<Hints>();
  private readonly reads = new Interner<Reads>();
  /** What each source's plan was made from. */
  private readonly directives = new Map<string, string>();
  private current: Workspace;

  constructor(folders: readonly WorkspaceFolder[], overrides: Overrides = {}) {
    this.current = { folders: [], overrides };
    this.setFolders(folders);
  }

  get folders(): string[] {
    return this.workspace.folders.map((folder) => folder.path);
  }

  setFolders(folders: readonly WorkspaceFolder[]): void {
    const next = folders.map((folder) => ({ ...folder, path: canonical(folder.path) }));
    if (JSON.stringify(next) !== JSON.stringify(this.current.folders)) this.files.memos.invalidate("workspace");
    this.current = { ...this.current, folders: next };
    this.emit("workspace", this.folders);
  }

  setup(file: string): Setup {
    return this.files.memos.get(`setup ${file}`, () => {
      const plan = this.plan(file);
      const { context, search, defines, machine, forcedIncludes, svd, doubt } = plan;
      const { hints = {}, rules = {}, reads = { neverRead: [], alwaysRead: [] } } = context.configuration ?? {};
      return {
        language: languageOf(file),
        flags: this.flags.get([search, defines, machine, forcedIncludes, !doubt], () => this.flagsOf(plan, file)),
        devices: this.store.list(svd.chosen.map((each) => each.file)),
        hints: this.hints.get(hints, () => hints),
        reads: this.reads.get(reads, () => reads),
        rules,
      };
    });
  }

  /** Whether its reglens.json leaves the file out of the checks. The file itself is not read. */
  isExcluded(file: string): boolean {
    const source = canonical(file);
    return nearestConfiguration(this.files, path.dirname(source))?.excludes(source) ?? false;
  }

  /** How the file is built, and what that rests on. An edit that leaves its directives alone costs no new search. */
  plan(file: string): Plan {
    const { files } = this;
    const source = canonical(file);
    const context = this.contextOf(source);
    // With its flags and its SVD stated, nothing rests on a source's text.
    const isStated = context.isComplete && context.statements.some(({ svd }) => svd);
    const text = isStated ? undefined : files.tryRead(source);
    const directives = text ? directivesOf(text) : "";
    if (this.directives.get(source) !== directives) files.memos.invalidate(`plan ${source}`);
    this.directives.set(source, directives);
    const load = (svd: string): Device | Error => this.store.load(svd);
    return files.memos.get(`plan ${source}`, () =>
      planOf({ files, context: this.contextOf(source), source: { path: source, text: directives }, load }),
    );
  }

  /** The chip that a source is built for, or that a folder's first program is; none if only a guess would tell. */
  part(target: string): Part | undefined {
    const place = canonical(target);
    const sources = kindOf(place) === "folder" ? representativesOf(this.files, place) : [place];
    for (const source of sources) {
      const part = this.files.memos.get(`part ${source}`, () => this.plan(source).part());
      if (part) return part;
    }
    return undefined;
  }

  contextOf(source: string): Context {
    return this.files.memos.get(`context ${source}`, () => contextOf(this.files, this.workspace, source));
  }

  /** The editor's text if the file is open, else the disk's. Throws a `FileError`. */
  read(file: string): Source {
    return this.files.read(canonical(file));
  }

  /** The device that an SVD file describes. Throws if the file cannot be read or is no SVD. */
  device(file: string): Device {
    const device = this.store.load(canonical(file));
    if (device instanceof Error) throw device;
    return device;
  }

  /** The devices of the code in a folder, or without one in every workspace folder. */
  devices(folder?: string): readonly Device[] {
    const folders = folder === undefined ? this.folders : [canonical(folder)];
    const svds = folders.flatMap((each) => {
      const stated = statementsFor(this.files, this.workspace, each).find(({ svd }) => svd)?.svd;
      if (stated && folder !== undefined) return stated.map((file) => this.files.locate(file) ?? file);
      const sources = [...(stated ? [path.join(each, "*.c")] : []), ...representativesOf(this.files, each)];
      return sources.flatMap((source) => this.plan(source).svd.chosen.map(({ file }) => file));
    });
    return this.store.list([...new Set(svds)]);
  }

  /** What is wrong with a reglens.json. */
  configurationProblems(file: string): ConfigurationProblem[] {
    return problemsOf(this.files, canonical(file), (svd) => this.device(svd));
  }

  /** Throws if what was stated for this folder is broken, or names an SVD that cannot be used. Gives the warnings. */
  validate(folder: string): string[] {
    const [winner] = statementsFor(this.files, this.workspace, canonical(folder)).filter(({ svd }) => svd);
    const configuration = nearestConfiguration(this.files, canonical(folder));
    const file = configuration?.file ?? "";
    const problems = configuration
      ? problemsOf(this.files, file, (svd) => winner?.origin === file && this.device(svd))
      : [];
    const placed = (severity: ConfigurationProblem["severity"]): string[] =>
      problems
        .filter((problem) => problem.severity === severity)
        .map(({ start, message }) => {
          const { line, column } = locate({ path: file, text: this.files.text(file) }, start);
          return `${file}:${line}:${column}: ${message}`;
        });
    const errors = placed("error");
    if (errors.length > 0) throw new Error(errors.join("\n"));
    for (const svd of winner?.svd ?? []) this.device(this.files.locate(svd) ?? svd);
    return placed("warning");
  }

  /** The files among the paths, and the C and C++ sources and headers below the folders among them; sorted. */
  sources(paths: readonly string[]): string[] {
    const found = paths.flatMap((written) => {
      const target = canonical(written);
      const kind = kindOf(target);
      if (!kind) throw new FileError(written, "no such file or folder");
      if (kind === "file") return [target];
      const { files, complete } = walk(this.files, target);
      if (!complete)
        throw new FileError(written, `holds more than the limit of ${LIMITS.workspaceEntries} files and folders`);
      return files.filter(isCode);
    });
    return [...new Set(found)].sort();
  }

  /** A few sources that are likely to include the header, best first. */
  includers(header: string): string[] {
    const file = canonical(header);
    const root = rootOf(this.files, this.workspace, path.dirname(file)).path;
    const elsewhere = this.folders.includes(root) ? [] : this.files.openFiles();
    return this.files.memos.get(`includers ${file} ${elsewhere.join()}`, () =>
      includersOf(this.files, file, root, elsewhere),
    );
  }

  /** Why an include of a source gave nothing, if the file is there. */
  whyUnreadable(source: string, name: string, from: string): FileError | undefined {
    const found = includeFinder(this.files, this.plan(source).search)({ name, from, angled: false, next: false });
    const loaded = found && this.files.load(found.file);
    return loaded instanceof FileError ? loaded : undefined;
  }

  /** An editor has opened the file or changed its text. */
  setDocument(file: string, text: string): void {
    if (this.files.setDocument(canonical(file), text)) this.emit("document", [canonical(file)]);
  }

  closeDocument(file: string): void {
    this.files.closeDocument(canonical(file));
    this.emit("document", [canonical(file)]);
  }

  /** These paths were created, changed or deleted. */
  diskChanged(paths: readonly string[]): void {
    this.emit(
      "disk",
      paths.map((file) => canonical(file)).filter((file) => this.files.forget(file)),
    );
  }

  /** Looks for changes on disk that nobody has reported. */
  refresh(): void {
    this.emit("disk", this.files.refresh());
  }

  /** Calls the listener after anything that may change a result. Returns a function that stops that. */
  onChange(listener: (change: Change) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Applies edits, with offsets into `read(file).text`, atomically and without touching any other byte. */
  rewrite(file: string, edits: readonly Edit[]): void {
    rewriteFile(canonical(file), this.read(file).text, edits);
    this.diskChanged([file]);
  }

  /** Creates or replaces a file, atomically. */
  write(file: string, text: string): void {
    writeAtomically(file, text);
    this.diskChanged([file]);
  }

  get workspace(): Workspace {
    this.files.memos.dependOn("workspace");
    return this.current;
  }

  private flagsOf({ search, defines, machine, forcedIncludes, doubt }: Plan, file: string): BuildFlags {
    const find = includeFinder(this.files, search);
    return {
      defines,
      machine,
      forcedIncludes,
      isChipGuessed: doubt !== undefined,
      part: () => this.part(file)?.name,
      findInclude: (request) => {
        const found = find(request)?.file;
        return found === undefined ? undefined : readHeader(this.files, found);
      },
    };
  }

  private emit(kind: Change["kind"], paths: readonly string[]): void {
    if (kind === "workspace" || paths.length > 0) for (const listener of this.listeners) listener({ kind, paths });
  }
}
