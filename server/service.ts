import { setImmediate } from "node:timers/promises";
import { FrontEnd, isCurrent } from "./c/front-end";
import type { Problem } from "./c/preprocess/token";
import type { Segment } from "./c/segment";
import type { Source } from "./c/source";
import { loadGrammar } from "./c/syntax/grammar";
import { readWasm } from "./project/bundled";
import { isSource } from "./project/paths";
import type { Project } from "./project/project";
import type { Setup } from "./project/setup";
import { Analysis } from "./registers/analysis";

/** A source file with all that it includes. */
interface Unit {
  readonly analysis: Analysis;
  readonly setup: Setup;
}

/** Each holds a file's own tokens and syntax; what its headers take is shared. */
const UNITS_KEPT = 8;

function includedBy({ preprocessor, base }: Segment): Source[] {
  return [...(base ? includedBy(base) : []), ...preprocessor.included];
}

/** The one facade under the language server and the command line: it gives the analysis that every feature reads. */
export class Service {
  private readonly frontEnd = new FrontEnd();
  private readonly units = new Map<string, Unit>();
  /** The analyses that are known to hold, since nothing has changed after they were last asked for. */
  private readonly current = new Map<string, Analysis>();

  private constructor(readonly project: Project) {}

  static start(project: Project): Promise<Service> {
    // The grammar compiles while the first file is being read.
    loadGrammar("c", readWasm).catch(() => undefined);
    const service = new Service(project);
    project.onChange(({ paths }) => {
      service.current.clear();
      // A file that was edited or closed holds on to its headers for nothing.
      for (const path of paths) service.units.delete(path);
    });
    return Promise.resolve(service);
  }

  /** A header is analysed as a source that includes it sees it, if there is one. Throws if the file cannot be read. */
  async analyse(path: string): Promise<Analysis> {
    const analysis = this.current.get(path) ?? (await this.read(path));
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
      main === source ? this.frontEnd.read(main, flags, language) : new FrontEnd().read(main, withText, language);
    return Analysis.of(source, unit, devices, hints);
  }

  /**
   * Each of the files once. A header comes with the first source among them that includes it.
   * A file that cannot be read goes to `onError`, and the others go on. What is kept for open files is left alone.
   */
  async *analyseAll(
    paths: readonly string[],
    onError: (error: Error) => void,
    { skipExcluded = false } = {},
  ): AsyncGenerator<Analysis> {
    const batch = new Service(this.project);
    const waiting = new Set(paths);
    const isWanted = (path: string): boolean =>
      waiting.delete(path) && !(skipExcluded && this.project.setup(path).excluded);
    for (const path of [...paths.filter(isSource), ...paths.filter((each) => !isSource(each))]) {
      let analysis: Analysis;
      try {
        if (!isWanted(path)) continue;
        analysis = await batch.read(path);
      } catch (error) {
        onError(error instanceof Error ? error : new Error(String(error)));
        continue;
      }
      yield analysis;
      // What a weak reference has been asked for stays alive until the event loop turns.
      await setImmediate();
      for (const header of includedBy(analysis.unit)) {
        if (!isSource(header.path) && isWanted(header.path)) yield new Analysis(header, analysis.atlas);
      }
    }
  }

  /** Missing includes, active `#error` lines and limits that were hit. */
  async problems(path: string): Promise<Problem[]> {
    return (await this.analyse(path)).unit.problems;
  }

  private async read(path: string): Promise<Analysis> {
    const includers = isSource(path) ? [] : this.project.includers(path);
    for (const each of [path, ...includers]) await loadGrammar(this.project.setup(each).language, readWasm);
    const source = this.project.read(path);
    return this.throughIncluder(source, includers) ?? this.unitOf(source).analysis;
  }

  private throughIncluder(header: Source, includers: readonly string[]): Analysis | undefined {
    for (const path of includers) {
      const { analysis } = this.unitOf(this.project.read(path));
      if (includedBy(analysis.unit).includes(header)) return new Analysis(header, analysis.atlas);
    }
    return undefined;
  }

  private unitOf(source: Source): Unit {
    const setup = this.project.setup(source.path);
    const { flags, devices, hints, language } = setup;
    const known = this.units.get(source.path);
    const sameSetup = known?.setup.flags === flags && known.setup.devices === devices && known.setup.hints === hints;
    const holds = known && sameSetup && known.analysis.source === source && isCurrent(known.analysis.unit, flags);
    const unit = holds
      ? known
      : { setup, analysis: Analysis.of(source, this.frontEnd.read(source, flags, language), devices, hints) };
    this.units.delete(source.path);
    this.units.set(source.path, unit);
    for (const oldest of [...this.units.keys()].slice(0, -UNITS_KEPT)) this.units.delete(oldest);
    return unit;
  }
}
