import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { addTo } from "../../../base/lists";
import { lists } from "../builds/coverage";
import { kindOf } from "../disk";
import { canonical, isHeader, isSource } from "../paths";
import type { Plan } from "../plan";
import type { Project } from "../project";
import { representativesOf } from "../representatives";
import { codeProblems } from "./code-problems";
import type { Analyse, Report, ReportProblem, Section, ShowPath } from "./model";
import { definesOf, describeOrigin, devicesOf, foldersOf } from "./origins";
import { setupProblems } from "./setup-problems";
import { whyNothing } from "./yield";

/** Each is preprocessed, which takes up to a second for the first of its kind. */
const MOST_EXAMINED = 30;

export async function reportOn(
  project: Project,
  paths: readonly string[],
  analyse: Analyse,
  show: ShowPath,
): Promise<Report> {
  const groups = new Map<string, string[]>();
  let count = 0;
  for (const target of paths) {
    const code = project.sources([target]);
    const sources = code.some(isSource) ? code.filter(isSource) : code;
    count += sources.length;
    const takesAll = sources.length > 0 && sources.length <= MOST_EXAMINED;
    for (const file of takesAll ? sources : sample(project, canonical(target), sources))
      addTo(groups, likenessOf(planFor(project, file)), file);
  }
  const sections: Section[] = [];
  for (const files of groups.values()) sections.push(await sectionOf(project, files, analyse, show));
  return { sources: count, sections };
}

/** A header is built as the sources that include it are. */
export function planFor(project: Project, file: string): Plan {
  return project.plan((isHeader(file) ? project.includers(file)[0] : undefined) ?? file);
}

/** The same for files that are built alike. */
function likenessOf({ context, search, defines, svd }: Plan): string {
  const { configuration, builds } = context;
  return JSON.stringify([configuration?.file, builds.length > 0, search.folders.toSorted(), defines, svd]);
}

/** Vendors' trees hold samples and ports that the project does not build, and whose troubles are not the user's. */
function sample(project: Project, folder: string, sources: readonly string[]): string[] {
  const chosen = new Map(representativesOf(project.files, folder).map((file) => [path.dirname(file), file]));
  for (const file of sources) {
    if (chosen.size >= MOST_EXAMINED) break;
    if (chosen.has(path.dirname(file))) continue;
    const [build] = project.contextOf(file).builds;
    if (!build || build.sources.length === 0 || lists(build, file)) chosen.set(path.dirname(file), file);
  }
  return [...chosen.values()].slice(0, MOST_EXAMINED);
}

async function sectionOf(project: Project, all: readonly string[], analyse: Analyse, show: ShowPath): Promise<Section> {
  const plans = all.map((file) => planFor(project, file));
  const [plan] = plans as [Plan, ...Plan[]];
  const { context } = plan;
  const [build] = context.builds;
  const files = all.filter((file) => kindOf(file) === "file" || project.files.tryRead(file));

  const part = plan.part();
  return {
    files: files.map(show),
    configuration: context.configuration && show(context.configuration.file),
    build: build && { file: show(build.file), target: build.target },
    part: part && { name: part.name, origin: describeOrigin(part.origin, show) },
    parts: plan.doubt?.parts,
    devices: devicesOf(project, plan, show),
    candidates: plan.svd.tied.map(({ file }) => show(file)),
    include: foldersOf(project, plan, plans, show),
    define: definesOf(plan, show),
    problems: await problemsOf(project, plan, files, analyse, show),
  };
}

/** Of files that are built alike. That they yield nothing is said only where nothing else explains it. */
export async function problemsOf(
  project: Project,
  plan: Plan,
  files: readonly string[],
  analyse: Analyse,
  show: ShowPath,
): Promise<ReportProblem[]> {
  const problems = setupProblems(project, plan, show);
  let barren: ReportProblem[] | undefined = [];
  for (const file of files) {
    for (const problem of await codeProblems(project, planFor(project, file), file, analyse, show))
      problems.push(problem);
    const isOpen: boolean = barren !== undefined && problems.every(({ severity }) => severity === "info");
    const nothing: ReportProblem | undefined = isOpen ? whyNothing(await analyse(file), show) : undefined;
    barren = nothing && [...(barren ?? []), nothing];
    // Hovers get their turn between files.
    await setImmediate();
  }
  return [...new Map([...problems, ...(barren ?? [])].map((problem) => [problem.message, problem])).values()];
}
