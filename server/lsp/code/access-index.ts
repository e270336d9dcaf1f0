import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { Source } from "../../c/source";
import { occurrencesIn, type Occurrence } from "../../features/search/occurrences";
import { isCode, isSource } from "../../project/paths";
import type { Change } from "../../project/project";
import type { Analysis } from "../../registers/analysis";
import type { Service } from "../../service";

interface Entry {
  /** The source that the file was analysed with: itself, or one that includes it. */
  readonly unit: string;
  readonly occurrences: readonly Occurrence[];
}

export interface Scan {
  readonly occurrences: readonly Occurrence[];
  readonly failures: readonly string[];
}

export function stopIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, "The search was cancelled.");
}

/** Every access in the workspace. A file is analysed when a search first needs it, and again after it changes. */
export class AccessIndex {
  private readonly entries = new Map<string, Entry>();
  /** The text that the entries rest on. An editor also reports a file that it only closes or saves. */
  private readonly read = new Map<string, WeakRef<Source>>();
  private readonly included = new Set<string>();
  private changes = 0;

  constructor(
    private readonly service: Service,
    private readonly giveWay: () => Promise<void>,
  ) {
    service.project.onChange((change) => this.forget(change));
  }

  async scan(
    openFiles: readonly string[],
    token: CancellationToken,
    onProgress: (done: number, total: number) => void,
  ): Promise<Scan> {
    const { project } = this.service;
    const files = [...new Set([...project.sources(project.folders), ...openFiles.filter(isCode)])];
    const found = new Map(this.entries);
    const missing = files.filter((file) => !found.has(file));
    const failures: string[] = [];
    const { changes } = this;
    let done = 0;
    for await (const analysis of this.service.analyseAll(missing, ({ message }) => failures.push(message))) {
      // A copy, so that no string is a slice that keeps a whole file's text alive.
      const entry = structuredClone({ unit: analysis.unit.file.path, occurrences: occurrencesIn(analysis) });
      found.set(analysis.source.path, entry);
      if (changes === this.changes) this.keep(analysis, entry);
      onProgress(++done, missing.length);
      await this.giveWay();
      stopIfCancelled(token);
    }
    return { occurrences: files.flatMap((file) => found.get(file)?.occurrences ?? []), failures };
  }

  private keep({ source, unit }: Analysis, entry: Entry): void {
    const headers = unit.included;
    for (const { path } of headers) if (path !== unit.file.path) this.included.add(path);
    for (const each of [unit.file, ...headers]) this.read.set(each.path, new WeakRef(each));
    this.entries.set(source.path, entry);
  }

  private forget({ kind, paths }: Change): void {
    const { files } = this.service.project;
    const isAsRead = (path: string): boolean => {
      const known = this.read.get(path)?.deref();
      return known !== undefined && known.text === files.tryRead(path)?.text;
    };
    const changed = paths.filter((path) => !isAsRead(path));
    if (kind !== "workspace" && changed.length === 0) return;
    this.changes++;
    if (kind === "workspace" || changed.some((path) => !isSource(path) || this.included.has(path))) {
      for (const table of [this.entries, this.read, this.included]) table.clear();
      return;
    }
    for (const [path, { unit }] of this.entries) if (changed.includes(unit)) this.entries.delete(path);
  }
}
