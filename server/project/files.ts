import path from "node:path";
import { addTo } from "../../base/lists";
import type { Source } from "../c/source";
import { checkSize, type Entry, FileError, fileError, kindOf, readEntries, readStart, readText, stampOf } from "./disk";
import { decode } from "./encoding";
import { Memos } from "./memos";
import { ancestors, resolveWritten } from "./paths";

const START_BYTES = 8192;

/** A view of the disk with the editor's unsaved text laid over it. Whatever is derived from it goes in `memos`. */
export class Files {
  readonly memos = new Memos();
  private readonly documents = new Map<string, Source>();
  /** Kept past a change, so that a save or a touch that leaves the text as it was also leaves the object. */
  private readonly latest = new Map<string, Source>();
  private readonly fileStamps = new Map<string, string>();
  private readonly folderStamps = new Map<string, string>();

  read(file: string): Source {
    const result = this.load(file);
    if (result instanceof FileError) throw result;
    return result;
  }

  tryRead(file: string): Source | undefined {
    const result = this.load(file);
    return result instanceof FileError ? undefined : result;
  }

  /** Empty if the file cannot be read. */
  text(file: string): string {
    return this.tryRead(file)?.text ?? "";
  }

  load(file: string): Source | FileError {
    return this.memos.get(`text ${file}`, () => {
      this.memos.dependOn(`file ${file}`);
      const document = this.documents.get(file);
      try {
        if (document) {
          checkSize(file, document.text.length);
          return document;
        }
        const { text, stamp } = readText(file);
        this.fileStamps.set(file, stamp);
        return this.sourceFor(file, text);
      } catch (error) {
        if (!document) this.fileStamps.set(file, stampOf(file));
        this.latest.delete(file);
        return fileError(file, error);
      }
    });
  }

  /** The first few thousand characters, for telling what a file is without reading or keeping all of it. */
  start(file: string): string {
    this.memos.dependOn(`file ${file}`);
    const document = this.documents.get(file);
    if (document) return document.text.slice(0, START_BYTES);
    if (!this.fileStamps.has(file)) this.fileStamps.set(file, stampOf(file));
    return decode(readStart(file, START_BYTES));
  }

  entries(folder: string): readonly Entry[] {
    return this.memos.get(`entries ${folder}`, () => {
      this.folderStamps.set(folder, stampOf(folder));
      return readEntries(folder);
    });
  }

  /** Whether there is a file of exactly this name. Unlike `locate`, it does not depend on the rest of the folder. */
  exists(file: string): boolean {
    return this.memos.get(`exists ${file}`, () => {
      this.memos.dependOn(`file ${file}`);
      if (!this.fileStamps.has(file)) this.fileStamps.set(file, stampOf(file));
      return this.documents.has(file) || kindOf(file) === "file";
    });
  }

  /** The file's path as the disk spells it. Projects from Windows name files in any letter case. */
  locate(file: string): string | undefined {
    return this.memos.get(`locate ${file}`, () => this.entryLike(file, "file"));
  }

  /** As `locate`, for a path that a file in `folder` has written. */
  locateFrom(folder: string, written: string): string | undefined {
    const isName = /^\w[^/\\:]*$/.test(written);
    return isName ? this.entryIn(folder, written, "file") : this.locate(resolveWritten(folder, written));
  }

  locateFolder(folder: string): string | undefined {
    return this.memos.get(`locate folder ${folder}`, () => {
      // Taking a folder that has entries as it is spelled saves listing, and then watching, every folder above it.
      return this.entries(folder).length > 0 ? folder : this.entryLike(folder, "folder");
    });
  }

  /** The files that an editor holds. */
  openFiles(): string[] {
    return [...this.documents.keys()];
  }

  /** Lays an editor's text over the file. Returns whether that changes what has been read. */
  setDocument(file: string, text: string): boolean {
    const before = this.latest.get(file);
    const source = this.sourceFor(file, text.replace(/^\uFEFF/, ""));
    this.documents.set(file, source);
    if (source !== before) this.memos.invalidate(`file ${file}`);
    return source !== before;
  }

  closeDocument(file: string): void {
    this.documents.delete(file);
    this.memos.invalidate(`file ${file}`);
  }

  /** Forgets what is known of a path that was created, changed or deleted. Returns whether anything was known. */
  forget(file: string): boolean {
    // Its folders may be new as well.
    const above = ancestors(path.dirname(file)).filter((folder) => this.isStaleFolder(folder));
    const known = [this.forgetFile(file), ...[file, ...above].map((folder) => this.forgetFolder(folder))];
    return known.includes(true);
  }

  /** Compares everything that was read with the disk, forgets what differs, and returns those paths. */
  refresh(): string[] {
    const files = [...this.fileStamps].filter(([file, stamp]) => stampOf(file) !== stamp).map(([file]) => file);
    const folders = [...this.folderStamps.keys()].filter((folder) => this.isStaleFolder(folder));
    return [...files.filter((file) => this.forgetFile(file)), ...folders.filter((folder) => this.forgetFolder(folder))];
  }

  private isStaleFolder(folder: string): boolean {
    if (!this.folderStamps.has(folder)) return false;
    const stamp = stampOf(folder);
    if (stamp === this.folderStamps.get(folder)) return false;
    // Saving through a temporary file touches the folder and leaves its entries as they were.
    const same = JSON.stringify(this.entries(folder)) === JSON.stringify(readEntries(folder));
    if (same) this.folderStamps.set(folder, stamp);
    return !same;
  }

  private forgetFile(file: string): boolean {
    if (!this.fileStamps.delete(file) || this.documents.has(file)) return false;
    this.memos.invalidate(`file ${file}`);
    return true;
  }

  private forgetFolder(folder: string): boolean {
    this.memos.invalidate(`entries ${folder}`);
    return this.folderStamps.delete(folder);
  }

  private entryLike(file: string, kind: Entry["kind"]): string | undefined {
    const folder = path.dirname(file);
    return folder === file ? undefined : this.entryIn(folder, path.basename(file), kind);
  }

  private entryIn(written: string, name: string, kind: Entry["kind"]): string | undefined {
    const folder = this.locateFolder(written);
    const named = folder === undefined ? undefined : this.byLowerName(folder).get(name.toLowerCase());
    const alike = named?.filter((entry) => entry.kind === kind);
    const entry = alike?.find((candidate) => candidate.name === name) ?? alike?.[0];
    return entry && folder && folder + (folder.endsWith(path.sep) ? "" : path.sep) + entry.name;
  }

  private byLowerName(folder: string): ReadonlyMap<string, readonly Entry[]> {
    return this.memos.get(`names ${folder}`, () => {
      const names = new Map<string, Entry[]>();
      for (const entry of this.entries(folder)) {
        const key = entry.name.toLowerCase();
        addTo(names, key, entry);
      }
      return names;
    });
  }

  private sourceFor(file: string, text: string): Source {
    const known = this.latest.get(file);
    const source = known?.text === text ? known : { path: file, text };
    this.latest.set(file, source);
    return source;
  }
}
