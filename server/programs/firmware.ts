import { memoize } from "../../base/memoize";
import { isCurrent, type FrontEnd } from "../c/front-end";
import type { Segment } from "../c/segment";
import type { BuildFlags, Source } from "../c/source";
import { loadGrammar } from "../c/syntax/grammar";
import type { Firmware } from "../program/program";
import { readWasm } from "../project/bundled";
import { lists } from "../project/builds/coverage";
import { languageOf } from "../project/paths";
import type { Project } from "../project/project";
import type { Analysis } from "../registers/analysis";
import { readSharing } from "./shared-headers";
import { filesOf } from "./sources";

function statedFor(project: Project, { path }: Source): Pick<Firmware, "crystal" | "isGuess"> {
  return { crystal: project.contextOf(path).configuration?.crystal, isGuess: !!project.plan(path).doubt };
}

const isSketch = ({ path }: Source): boolean => path.endsWith(".ino");

/** Only a sketch is given its core's header unasked. */
const unforced = memoize((flags: BuildFlags): BuildFlags => ({ ...flags, forcedIncludes: [] }));

/** The translation units of one program, which are kept from run to run while they hold. */
export class ProgramUnits {
  private units = new Map<string, { readonly unit: Segment; readonly flags: BuildFlags }>();

  constructor(
    private readonly project: Project,
    private readonly frontEnd: FrontEnd,
  ) {}

  async firmware(main: Source): Promise<Firmware> {
    const { project } = this;
    const { flags, devices, hints, language } = project.setup(main.path);
    const earlier = this.units;
    // What this run does not ask for is let go with the next one.
    const units = (this.units = new Map(
      [...earlier].filter(([, { unit }]) => project.files.tryRead(unit.file.path) === unit.file),
    ));
    const checked = new Set<Segment>();
    const unitOf = (source: Source): Segment => {
      const known = units.get(source.path);
      if (known && checked.has(known.unit)) return known.unit;
      const own = this.hasOwnFlags(main, source)
        ? project.setup(source.path).flags
        : isSketch(main) && !isSketch(source)
          ? unforced(flags)
          : flags;
      const holds = known?.unit.file === source && known.flags === own && isCurrent(known.unit, own);
      const unit = holds
        ? known.unit
        : readSharing(source, own, source === main ? language : languageOf(source.path), this.frontEnd);
      units.set(source.path, { unit, flags: own });
      checked.add(unit);
      return unit;
    };
    const files = filesOf(project, main, () => [...checked].flatMap((unit) => unit.included));
    const languages = new Set([language, "c" as const, ...files.own.map(({ path }) => languageOf(path))]);
    for (const each of languages) await loadGrammar(each, readWasm);
    const libraries = (): Source[] => files.libraries().filter(({ path }) => languages.has(languageOf(path)));
    return {
      ...files,
      libraries,
      main,
      unitOf,
      devices,
      hints,
      ...statedFor(project, main),
    };
  }

  /** Only a database of commands builds a program's sources in different ways. */
  private hasOwnFlags(main: Source, { path }: Source): boolean {
    const [build] = this.project.contextOf(main.path).builds;
    return !!build?.file.endsWith("compile_commands.json") && lists(build, path);
  }
}

/** One file as if it were the whole program, for functions that no entry is known to call. */
export function alone(project: Project, { unit, registerMap: { devices, hints } }: Analysis): Firmware {
  const main = unit.file;
  return {
    main,
    own: [main],
    libraries: () => [],
    assembly: () => [],
    rank: () => 0,
    unitOf: () => unit,
    devices,
    hints,
    ...statedFor(project, main),
  };
}
