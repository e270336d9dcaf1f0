import { FrontEnd, isCurrent } from "./c/front-end";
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
export const UNITS_KEPT = 8;

/** The translation units that were last read. One is read again when it, a header or its set-up has changed. */
export class Units {
  readonly frontEnd = new FrontEnd();
  private readonly units = new Map<string, Unit>();

  constructor(private readonly project: Project) {}

  forget(path: string): void {
    this.units.delete(path);
  }

  /** A header is analysed as a source that includes it sees it, if there is one. */
  async analyse(path: string): Promise<Analysis> {
    const includers = isSource(path) ? [] : this.project.includers(path);
    for (const each of [path, ...includers]) await loadGrammar(this.project.setup(each).language, readWasm);
    const source = this.project.read(path);
    return this.throughIncluder(source, includers) ?? this.unitOf(source).analysis;
  }

  private throughIncluder(header: Source, includers: readonly string[]): Analysis | undefined {
    for (const path of includers) {
      const { analysis } = this.unitOf(this.project.read(path));
      if (analysis.unit.included.includes(header)) return new Analysis(header, analysis.registerMap);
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
