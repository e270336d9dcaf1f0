import path from "node:path";
import picomatch from "picomatch";
import type { Device } from "../../svd/model";
import { readDevice } from "../../svd/read";
import type { BuildFlags, Source } from "../c/source";
import type { Hints } from "../registers/model";
import { nearestConfiguration } from "./configuration";
import { FileError, kindOf } from "./disk";
import { Files } from "./files";
import { createFlags } from "./includes";
import { Interner } from "./memos";
import {
  ancestors,
  canonical,
  isCode,
  isInside,
  isSource,
  languageOf,
  nearestTo,
  portableRelative,
  resolveWritten,
} from "./paths";
import type { Setup } from "./setup";
import { walk } from "./walk";
import { type Edit, rewriteFile, writeAtomically } from "./write";

/** `--svd`, `-I` and `-D`, or the editor settings of the same meaning. */
export interface Overrides {
  readonly svd?: readonly string[];
  readonly include?: readonly string[];
  readonly define?: readonly string[];
}

export interface WorkspaceFolder {
  readonly path: string;
  /** The editor's settings, with paths relative to the folder. */
  readonly settings?: Overrides;
}

export interface Change {
  /** `document`: an editor's text. `disk`: files or folders. `workspace`: the folders or their settings. */
  readonly kind: "document" | "disk" | "workspace";
  readonly paths: readonly string[];
}

/** The files of a workspace and how each is built. Nothing is read until it is asked for. */
export class Project {
  private readonly files = new Files();
  private readonly listeners = new Set<(change: Change) => void>();
  private readonly parsed = new WeakMap<Source, Device>();
  private readonly flags = new Interner<BuildFlags>();
  private readonly hints = new Interner<Hints>();
  private readonly deviceLists = new Map<string, readonly Device[]>();
  private workspace: readonly WorkspaceFolder[] = [];
  private flagsMade = 0;

  constructor(
    folders: readonly WorkspaceFolder[],
    private readonly overrides: Overrides = {},
  ) {
    this.setFolders(folders);
  }

  get folders(): string[] {
    return this.workspace.map((folder) => folder.path);
  }

  setFolders(folders: readonly WorkspaceFolder[]): void {
    this.workspace = folders.map((folder) => ({ ...folder, path: canonical(folder.path) }));
    this.files.memos.invalidate("workspace");
    this.emit("workspace", this.folders);
  }

  setup(file: string): Setup {
    file = canonical(file);
    return this.files.memos.get(`setup ${file}`, () => {
      const folder = path.dirname(file);
      const configuration = nearestConfiguration(this.files, folder);
      const { path: root, settings } = this.folderOf(folder);
      const folders = [
        ...(this.overrides.include ?? []).map((written) => canonical(written)),
        ...(configuration?.include ?? settings?.include?.map((written) => resolveWritten(root, written)) ?? []),
      ];
      const defines = [...(configuration?.define ?? settings?.define ?? []), ...(this.overrides.define ?? [])];
      const hints = configuration?.hints ?? {};
      return {
        language: languageOf(file),
        flags: this.flags.get([root, folders, defines], () =>
          createFlags(this.files, { root, folders }, defines, [], this.flagsMade++),
        ),
        devices: this.devices(folder),
        hints: this.hints.get(hints, () => hints),
        rules: configuration?.rules ?? {},
        excluded:
          !!configuration &&
          picomatch([...configuration.exclude])(portableRelative(path.dirname(configuration.file), file)),
      };
    });
  }

  /** The editor's text if the file is open, else the disk's. Throws a `FileError`. */
  read(file: string): Source {
    return this.files.read(canonical(file));
  }

  /** The device that an SVD file describes. Throws if the file cannot be read. */
  device(file: string): Device {
    const source = this.read(file);
    const device = this.parsed.get(source) ?? readDevice(source.text, source.path);
    this.parsed.set(source, device);
    return device;
  }

  /** The devices that apply in a folder, or without one in every workspace folder. */
  devices(folder?: string): readonly Device[] {
    if (folder === undefined) return [...new Set(this.folders.flatMap((each) => this.devices(each)))];
    const { path: root, settings } = this.folderOf(canonical(folder));
    const named = this.overrides.svd?.length
      ? this.overrides.svd
      : nearestConfiguration(this.files, canonical(folder))?.svd;
    const paths = named ?? settings?.svd?.map((written) => resolveWritten(root, written)) ?? [];
    const devices = paths.filter((file) => this.files.tryRead(canonical(file))).map((file) => this.device(file));
    const known = this.deviceLists.get(paths.join("\n"));
    if (known?.length === devices.length && known.every((device, index) => device === devices[index])) return known;
    this.deviceLists.set(paths.join("\n"), devices);
    return devices;
  }

  /** Throws if what was stated for this file or folder is broken, or names an SVD that cannot be read. */
  validate(target: string): void {
    const configuration = nearestConfiguration(this.files, canonical(target));
    if (configuration?.errors.length) throw new Error(configuration.errors.join("\n"));
    for (const file of this.overrides.svd?.length ? this.overrides.svd : (configuration?.svd ?? [])) this.device(file);
  }

  /** The files among the paths, and the C and C++ sources and headers below the folders among them; sorted. */
  sources(paths: readonly string[]): string[] {
    const found = paths.flatMap((written) => {
      const target = canonical(written);
      const kind = kindOf(target);
      if (!kind) throw new FileError(written, "no such file or folder");
      return kind === "file" ? [target] : walk(this.files, target).files.filter(isCode);
    });
    return [...new Set(found)].sort();
  }

  /** A few sources that are likely to include the header, best first. */
  includers(header: string): string[] {
    header = canonical(header);
    const name = path.basename(header).toLowerCase();
    const sources = walk(this.files, this.folderOf(header).path)
      .files.filter(isSource)
      .sort(nearestTo(header))
      .slice(0, 50);
    const direct = sources.filter((file) => this.files.tryRead(file)?.text.toLowerCase().includes(name));
    return [...new Set([...direct, ...sources])].slice(0, 4);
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

  private folderOf(target: string): WorkspaceFolder {
    this.files.memos.dependOn("workspace");
    const around = this.workspace.filter((folder) => isInside(folder.path, target));
    return (
      around.sort((a, b) => b.path.length - a.path.length)[0] ?? {
        path: ancestors(target)[kindOf(target) === "folder" ? 0 : 1] ?? target,
      }
    );
  }

  private emit(kind: Change["kind"], paths: readonly string[]): void {
    if (kind === "workspace" || paths.length > 0) for (const listener of this.listeners) listener({ kind, paths });
  }
}
