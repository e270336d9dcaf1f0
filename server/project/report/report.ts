import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { lists } from "../builds/find";
import { kindOf } from "../disk";
import { canonical, isHeader, isSource } from "../paths";
import type { Plan } from "../plan";
import type { Project } from "../project";
import { representativesOf } from "../representatives";
import type { Report, Section, ShowPath } from "./model";
import { codeProblems, setupProblems, type SourceProblems } from "./problems";

/** Each is preprocessed, which takes up to a second for the first of its kind. */
const MOST_EXAMINED = 30;

export async function reportOn(
  project: Project,
  paths: readonly string[],
  problemsIn: SourceProblems,
  show: ShowPath,
): Promise<Report> {
  const groups = new Map<string, string[]>();
  let count = 0;
  for (const target of paths) {
    const code = project.sources([target]);
    const sources = code.some(isSource) ? code.filter(isSource) : code;
    count += sources.length;
    for (const file of sources.length > MOST_EXAMINED || sources.length === 0
      ? sample(project, canonical(target), sources)
      : sources) {
      const { context, search, defines, svd } = planFor(project, file);
      const key = JSON.stringify([
        context.configuration?.file,
        context.builds.length > 0,
        search.folders.toSorted(),
        defines,
        svd,
      ]);
      groups.set(key, [...(groups.get(key) ?? []), file]);
    }
  }
  const sections: Section[] = [];
  for (const files of groups.values()) sections.push(await sectionOf(project, files, problemsIn, show));
  return { sources: count, sections };
}

/** A header is built as the sources that include it are. */
export function planFor(project: Project, file: string): Plan {
  return project.plan((isHeader(file) ? project.includers(file)[0] : undefined) ?? file);
}

export function devicesOf(project: Project, { svd }: Plan, show: ShowPath): Section["devices"] {
  return svd.chosen.flatMap(({ file, origin }) => {
    try {
      return { name: project.device(file).name, file: show(file), origin: describeOrigin(origin, show) };
    } catch {
      return [];
    }
  });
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

const describeOrigin = (origin: string, show: ShowPath): string => (path.isAbsolute(origin) ? show(origin) : origin);

async function sectionOf(
  project: Project,
  all: readonly string[],
  problemsIn: SourceProblems,
  show: ShowPath,
): Promise<Section> {
  const plans = all.map((file) => planFor(project, file));
  const [plan] = plans as [Plan, ...Plan[]];
  const { context, search, inferred, pack } = plan;
  const [build] = context.builds;
  const files = all.filter((file) => kindOf(file) === "file" || project.files.tryRead(file));

  const originOfFolder = (folder: string): string =>
    context.statements.find(({ include }) => include?.some((each) => project.files.locateFolder(each) === folder))
      ?.origin ??
    build?.file ??
    "";
  const originOfDefine = (define: string): string => {
    const inference = inferred.find(({ macro }) => macro === define);
    if (inference)
      return `${inference.isGuess ? "guessed" : "inferred"}: ${path.basename(inference.testedIn)} tests for it`;
    const stated = context.statements.find((each) => each.define?.includes(define))?.origin;
    return (
      stated ?? [build, ...context.markers].find((each) => each?.defines.includes(define))?.file ?? pack?.pdsc ?? ""
    );
  };
  const byName = new Set(plans.flatMap(({ foundByName }) => foundByName.map((header) => path.dirname(header))));
  const problems = setupProblems(project, plan, show);
  for (const file of files) {
    for (const problem of await codeProblems(project, file, problemsIn, show)) problems.push(problem);
    // Hovers get their turn between files.
    await setImmediate();
  }
  return {
    files: files.map(show),
    configuration: context.configuration && show(context.configuration.file),
    build: build && { file: show(build.file), target: build.target },
    devices: devicesOf(project, plan, show),
    candidates: plan.svd.tied.map(({ file }) => show(file)),
    include: [
      ...search.folders.map((folder) => ({
        folder: show(folder),
        origin: describeOrigin(originOfFolder(folder), show),
      })),
      ...[...byName].map((folder) => ({ folder: show(folder), origin: "found by name" })),
    ],
    define: plan.defines.map((define) => ({ define, origin: describeOrigin(originOfDefine(define), show) })),
    problems: [...new Map(problems.map((problem) => [problem.message, problem])).values()],
  };
}
