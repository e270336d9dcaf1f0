import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { isInside } from "../../../server/project/paths";

const [LINK, SUBMODULE] = ["120000", "160000"];
const BLOBS_AT_ONCE = 2000;

/**
 * Lays a repository's commits out in a scratch folder, one after another, writing only what differs. The repository
 * is only read, may be bare, and has none of its hooks or filters run.
 */
export class Checkout {
  private laid = new Map<string, string>();

  constructor(
    private readonly repository: string,
    readonly folder: string,
  ) {}

  /** Those that a commit changes, adds or deletes. */
  changedFiles(commit: string): string[] {
    return this.names("diff-tree", "-r", "-z", "--name-only", "--no-renames", `${commit}^`, commit);
  }

  subjectOf(commit: string): string {
    return String(this.git(["log", "-1", "--no-show-signature", "--format=%s", commit, "--"])).trim();
  }

  /** Gives the files that the repository lacks, as a partial clone may. */
  lay(commit: string): string[] {
    const entries = this.names("ls-tree", "-r", "-z", "--full-tree", commit).map((line) => {
      const [, mode, id, file] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line)!;
      return { mode: mode!, id: id!, file: path.join(this.folder, file!), name: file! };
    });
    const wanted = new Map(entries.map(({ file, id }) => [file, id]));
    for (const [file, id] of this.laid) if (wanted.get(file) !== id) fs.rmSync(file, { force: true });
    const changed = entries.filter(({ file, id }) => this.laid.get(file) !== id && isInside(this.folder, file));
    this.laid = new Map([...wanted].filter(([file]) => isInside(this.folder, file)));

    const links: [target: string, file: string][] = [];
    for (const { mode, name, file } of changed)
      if (mode === SUBMODULE) links.push([path.join(this.repository, name), file]);
    const blobs = changed.filter(({ mode }) => mode !== SUBMODULE);
    const absent: string[] = [];
    for (let start = 0; start < blobs.length; start += BLOBS_AT_ONCE) {
      const some = blobs.slice(start, start + BLOBS_AT_ONCE);
      this.contents(some.map(({ id }) => id)).forEach((content, index) => {
        const { mode, file, name } = some[index]!;
        if (!content) absent.push(name);
        else if (mode === LINK) links.push([String(content), file]);
        else fs.writeFileSync(this.cleared(file), content);
      });
    }
    for (const [target, file] of links) fs.symlinkSync(target, this.cleared(file));
    return absent;
  }

  /** Copies a folder's files over the commit's, until the next commit is laid. */
  overlay(folder: string): void {
    for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const [from, to] = [path.join(folder, name), path.join(this.folder, name)];
      if (!fs.statSync(from).isFile()) continue;
      fs.copyFileSync(from, this.cleared(to));
      this.laid.set(to, from);
    }
  }

  /** An earlier commit may have left an empty folder in the file's place. */
  private cleared(file: string): string {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (fs.realpathSync(path.dirname(file)) !== path.dirname(file)) throw new Error(`${file} lies behind a link`);
    fs.rmSync(file, { recursive: true, force: true });
    return file;
  }

  private contents(ids: string[]): (Buffer | undefined)[] {
    let rest = this.git(["cat-file", "--batch"], ids.join("\n"));
    return ids.map(() => {
      const start = rest.indexOf("\n") + 1;
      const size = rest.toString("latin1", 0, start).split(" ")[2];
      const content = size === undefined ? undefined : rest.subarray(start, start + Number(size));
      rest = rest.subarray(content ? start + content.length + 1 : start);
      return content;
    });
  }

  private names(...words: string[]): string[] {
    return String(this.git(words)).split("\0").filter(Boolean);
  }

  private git(words: string[], input?: string): Buffer {
    const env = { ...process.env, GIT_NO_LAZY_FETCH: "1" };
    return execFileSync("git", ["-C", this.repository, ...words], { input, env, maxBuffer: Infinity, stdio: "pipe" });
  }
}
