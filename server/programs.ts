import { setImmediate } from "node:timers/promises";
import { memoize } from "../base/memoize";
import { FrontEnd } from "./c/front-end";
import type { Source } from "./c/source";
import type { Definition } from "./program/code/model";
import { finished, type Work } from "./program/machine/run";
import { follow, type Firmware, type Request, type Run } from "./program/program";
import { definitionOf, isReached, rootsIn } from "./program/roots";
import { alone, ProgramUnits } from "./programs/firmware";
import { mainFor, sourcesAround } from "./programs/sources";
import { isSource } from "./project/paths";
import type { Project } from "./project/project";
import type { Analysis } from "./registers/analysis";
import { review } from "./rules/program/review";
import type { Finding, RuleSettings } from "./rules/rule";
import type { Service } from "./service";

/** Each holds the translation units that its run has read. */
const PROGRAMS_KEPT = 2;
/** The longest that a run keeps other work waiting, but for reading one file or function. */
const SLICE_MS = 4;
/** The most other files that are read to see whether any looks at a flag. */
const MOST_READERS = 12;

interface Program {
  readonly units: ProgramUnits;
  /** Absent after a change. It gives nothing if a change stopped it. */
  run?: Promise<Run | undefined>;
}

/** Follows the project's programs, and keeps what that shows until something changes. */
export class Programs {
  private readonly programs = new Map<string, Program>();
  private readonly mains = new Map<string, Source | undefined>();
  private readonly project: Project;
  private readonly frontEnd = new FrontEnd();
  private changes = 0;

  constructor(private readonly service: Service) {
    this.project = service.project;
    this.project.onChange(() => {
      this.changes++;
      this.mains.clear();
      for (const program of this.programs.values()) program.run = undefined;
    });
  }

  /** The source with the entry of the program that a source is part of. */
  mainFor(source: Source): Source | undefined {
    if (!this.mains.has(source.path))
      this.mains.set(source.path, isSource(source.path) ? mainFor(this.project, source) : undefined);
    return this.mains.get(source.path);
  }

  firmware(main: Source): Promise<Firmware> {
    return this.programOf(main).units.firmware(main);
  }

  /** A run of its own, which is not kept. It gives nothing if a change stopped it, or there is no entry. */
  async follow(main: Source, request: Request): Promise<Run | undefined> {
    const { changes } = this;
    return this.paced(follow(await this.firmware(main), request), changes);
  }

  /** The whole program that a source is part of, from reset. */
  async runFor(source: Source): Promise<Run | undefined> {
    const main = this.mainFor(source);
    return main && (this.programOf(main).run ??= this.follow(main, {}));
  }

  /** One function from an unknown state, with the functions of its own file. */
  runAlone(analysis: Analysis, entry: Definition, request: Request = {}): Run | undefined {
    return finished(follow(alone(this.project, analysis), { ...request, entry, fromUnknown: true }));
  }

  private readonly runsAlone = memoize((analysis: Analysis) =>
    memoize((entry: Definition) => this.runAlone(analysis, entry)),
  );

  /** The run that says most of the code at an offset: the program's if that comes there, or else its function's. */
  runAt(analysis: Analysis, offset: number, whole: Run | undefined): Run | undefined {
    const section = analysis.sectionAt(offset);
    if (!section || isReached(section, whole)) return whole;
    const entry = definitionOf(section);
    return entry && this.runsAlone(analysis)(entry);
  }

  /** Adds what the rules along the program find in a file, and settles the findings that rest on the state. It gives nothing if a change stopped it. */
  async review(
    analysis: Analysis,
    findings: readonly Finding[],
    settings: RuleSettings,
  ): Promise<Finding[] | undefined> {
    const { changes } = this;
    const whole = await this.runFor(analysis.unit.file);
    const runs = whole ? [whole] : [];
    for (const entry of rootsIn(analysis, whole)) {
      const run = await this.paced(follow(alone(this.project, analysis), { entry, fromUnknown: true }), changes);
      if (run) runs.push(run);
    }
    const all = await review(analysis, findings, {
      runs,
      settings,
      mentioning: (words) => this.mentioning(analysis, words),
    });
    return changes === this.changes ? all : undefined;
  }

  /** The project's other sources that have one of these words. */
  private async *mentioning({ source }: Analysis, words: readonly string[]): AsyncGenerator<Analysis> {
    const { project } = this;
    const pattern = new RegExp(String.raw`\b(${words.map((word) => word.replace(/\W/g, "")).join("|")})\b`);
    const others = sourcesAround(project, source).filter(
      (each) => each.path !== source.path && pattern.test(each.text),
    );
    for (const { path, text } of others.slice(0, MOST_READERS)) yield await this.service.analyseText(path, text);
  }

  private programOf({ path }: Source): Program {
    const program = this.programs.get(path) ?? { units: new ProgramUnits(this.project, this.frontEnd) };
    this.programs.delete(path);
    this.programs.set(path, program);
    for (const oldest of [...this.programs.keys()].slice(0, -PROGRAMS_KEPT)) this.programs.delete(oldest);
    return program;
  }

  private async paced<T>(work: Work<T>, changes: number): Promise<T | undefined> {
    for (let since = performance.now(); changes === this.changes;) {
      const step = work.next();
      if (step.done) return step.value;
      if (performance.now() - since < SLICE_MS) continue;
      await setImmediate();
      since = performance.now();
    }
    return undefined;
  }
}

export const programsOf = memoize((service: Service) => new Programs(service));
