import { setImmediate } from "node:timers/promises";
import { analysesOf, Batch, headersOf } from "./batch";
import { FrontEnd } from "./c/front-end";
import { loadGrammar } from "./c/syntax/grammar";
import { readWasm } from "./project/bundled";
import { isSource } from "./project/paths";
import type { Project } from "./project/project";
import { Analysis } from "./registers/analysis";
import { Units, UNITS_KEPT } from "./units";

/** The one facade under the language server and the command line: it gives the analysis that every feature reads. */
export class Service {
  private readonly units: Units;
  /** The analyses that are known to hold, since nothing has changed after they were last asked for. */
  private readonly current = new Map<string, Analysis>();

  constructor(readonly project: Project) {
    this.units = new Units(project);
    // The grammar compiles while the first file is being read.
    loadGrammar("c", readWasm).catch(() => undefined);
    project.onChange(({ paths }) => {
      this.current.clear();
      // A file that was edited or closed holds on to its headers for nothing.
      for (const path of paths) this.units.forget(path);
    });
  }

  /** A header is analysed as a source that includes it sees it, if there is one. Throws if the file cannot be read. */
  async analyse(path: string): Promise<Analysis> {
    const analysis = this.current.get(path) ?? (await this.units.analyse(path));
    if (this.current.size >= UNITS_KEPT && !this.current.has(path)) this.current.clear();
    this.current.set(path, analysis);
    return analysis;
  }

  /** The file as it would be with other text. Nothing of it is kept. */
  async analyseText(path: string, text: string): Promise<Analysis> {
    const source = { path: this.project.read(path).path, text };
    const includer = isSource(path) ? undefined : (await this.analyse(path)).unit.file;
    const main = includer && includer.path !== source.path ? includer : source;
    const { language, flags, devices, hints } = this.project.setup(main.path);
    await loadGrammar(language, readWasm);
    const withText: typeof flags = {
      ...flags,
      findInclude(request) {
        const found = flags.findInclude(request);
        return found?.path === source.path ? source : found;
      },
    };
    const unit =
      main === source ? this.units.frontEnd.read(main, flags, language) : new FrontEnd().read(main, withText, language);
    return Analysis.of(source, unit, devices, hints);
  }

  /**
   * Each of the files once. A header comes with the first source among them that includes it.
   * A file that cannot be read goes to `onError`, and the others go on. What is kept for open files is left alone.
   */
  async *analyseAll(paths: readonly string[], onError: (error: Error) => void): AsyncGenerator<Analysis> {
    const units = new Units(this.project);
    const batch = new Batch(paths);
    for (const path of batch.turns()) {
      const analysis = await units.analyse(path).catch((error: unknown) => {
        onError(error instanceof Error ? error : new Error(String(error)));
      });
      const claimed = batch.claim(path, analysis ? headersOf(analysis) : []);
      if (analysis) yield* analysesOf(analysis, claimed);
      // What a weak reference has been asked for stays alive until the event loop turns.
      await setImmediate();
    }
  }
}
