import path from "node:path";
import type { Plan } from "../plan";
import type { Project } from "../project";
import type { Section, ShowPath } from "./model";

/** The devices, include folders and defines of a plan, each with where it came from. */

export function devicesOf(project: Project, { svd }: Plan, show: ShowPath): Section["devices"] {
  return svd.chosen.flatMap(({ file, origin }) => {
    try {
      return { name: project.device(file).name, file: show(file), origin: describeOrigin(origin, show) };
    } catch {
      return [];
    }
  });
}

/** The plan's own, then those in which any of the `alike` found a header by name. */
export function foldersOf(project: Project, plan: Plan, alike: readonly Plan[], show: ShowPath): Section["include"] {
  const { statements, builds } = plan.context;
  const searched = plan.search.folders.map((folder) => {
    const stated = statements.find(({ include }) =>
      include?.some((each) => project.files.locateFolder(each) === folder),
    );
    return { folder: show(folder), origin: describeOrigin(stated?.origin ?? builds[0]?.file ?? "", show) };
  });
  const byName = new Set(alike.flatMap(({ foundByName }) => foundByName.map((header) => path.dirname(header))));
  return [...searched, ...[...byName].map((folder) => ({ folder: show(folder), origin: "found by name" }))];
}

export function definesOf(plan: Plan, show: ShowPath): Section["define"] {
  return plan.defines.map((define) => ({ define, origin: describeOrigin(originOfDefine(plan, define), show) }));
}

function originOfDefine({ context, inferred, pack }: Plan, define: string): string {
  const inference = inferred.find(({ macro }) => macro === define);
  if (inference) {
    const how = inference.isGuess ? "guessed" : "inferred";
    return `${how}: ${path.basename(inference.testedIn)} tests for it`;
  }
  const stated = context.statements.find((each) => each.define?.includes(define));
  const built = [context.builds[0], ...context.markers].find((each) => each?.defines.includes(define));
  return stated?.origin ?? built?.file ?? pack?.pdsc ?? "";
}

function describeOrigin(origin: string, show: ShowPath): string {
  return path.isAbsolute(origin) ? show(origin) : origin;
}
