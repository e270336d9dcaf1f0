import type { ProgramPlace, ProgramRequests } from "../../../protocol/program";
import type { Range } from "../../c/lines";
import { callHover } from "../../features/state/call";
import { remarkOn, remarksOn } from "../../features/state/remarks";
import { stateText } from "../../features/state/report";
import { expectedAt, liveFigures } from "../../features/state/values";
import { Chip } from "../../program/chip/chip";
import { crystalOf } from "../../program/figures/crystal";
import type { Run } from "../../program/program";
import { programsOf, type Programs } from "../../programs";
import { stateOf, type Answer } from "../../programs/state";
import { kindOf } from "../../project/disk";
import { isInside, portableRelative } from "../../project/paths";
import type { Access } from "../../registers/access/model";
import type { Analysis } from "../../registers/analysis";
import type { Shell } from "../shell";

export interface Remarks {
  remarksOn(access: Access): readonly string[];
  remarkOn(access: Access): string | undefined;
  callAt(offset: number): { readonly markdown: string; readonly range: Range } | undefined;
}

type Handlers = {
  readonly [M in keyof ProgramRequests]: (
    params: Parameters<ProgramRequests[M]>[0],
  ) => Promise<ReturnType<ProgramRequests[M]>>;
};

/** Keeps the runs of the open files' programs at hand. */
export class Follower {
  private readonly programs: Programs;
  /** By the path of a translation unit's source. One that is part of no program has an entry with no run. */
  private runs = new Map<string, Run | undefined>();

  constructor(private readonly shell: Shell) {
    this.programs = programsOf(shell.service);
    shell.project.onChange(() => (this.runs = new Map()));
  }

  /** Gives whether there is anything new to show. */
  async follow(paths: readonly string[]): Promise<boolean> {
    const { runs } = this;
    const count = runs.size;
    for (const path of paths) {
      const { file } = (await this.shell.service.analyse(path)).unit;
      if (runs === this.runs && !runs.has(file.path)) runs.set(file.path, await this.programs.runFor(file));
    }
    return runs === this.runs && runs.size > count;
  }

  remarksFor(analysis: Analysis): Remarks | undefined {
    const { path } = analysis.unit.file;
    if (!this.runs.has(path)) return undefined;
    const runAt = (offset: number): Run | undefined => this.programs.runAt(analysis, offset, this.runs.get(path));
    const withRun = <T>(offset: number, use: (run: Run) => T): T | undefined => {
      const run = runAt(offset);
      return run && use(run);
    };
    return {
      remarksOn: (access) => withRun(access.range.start, (run) => remarksOn(run, access)) ?? [],
      remarkOn: (access) => withRun(access.range.start, (run) => remarkOn(run, access)),
      callAt: (offset) =>
        /^\w*\s*\(/.test(analysis.source.text.slice(offset, offset + 200))
          ? withRun(offset, (run) => callHover(run, analysis.source, offset))
          : undefined,
    };
  }

  readonly requests: Handlers = {
    "reglens/state": async (place) => {
      const { run, point } = await this.answer(place);
      return `${stateText(run, point, this.show)}\n`;
    },
    "reglens/expected": async (place) => {
      const { run, point } = await this.answer(place);
      return expectedAt(run, point);
    },
    "reglens/liveFigures": async ({ path, address, values }) => {
      const { unit, registerMap } = await this.shell.service.analyse(path);
      const stated = this.shell.project.contextOf(path).configuration?.crystal;
      const run = await this.programs.runFor(unit.file);
      const chip = run?.chip ?? new Chip([unit], registerMap.devices, registerMap.hints);
      return liveFigures(chip.family, run?.crystal ?? crystalOf(chip, [unit], stated), address, values);
    },
  };

  private readonly show = (path: string): string => {
    const folder = this.shell.project.folders.find((each) => isInside(each, path));
    return folder ? portableRelative(folder, path) || "." : path;
  };

  /** A change stops a run, and then it is begun again. */
  private async answer({ path, line }: ProgramPlace): Promise<Answer> {
    for (;;) {
      const { runs } = this;
      try {
        const source = kindOf(path) === "folder" ? path : (await this.shell.service.analyse(path)).unit.file.path;
        const answer = await stateOf(
          this.shell.service,
          { path: source, at: line ? { path, line } : undefined },
          this.show,
        );
        if (runs === this.runs) return answer;
      } catch (error) {
        if (runs === this.runs) throw error;
      }
    }
  }
}
