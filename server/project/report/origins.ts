import path from "node:path";
import { saidBy } from "../context";
import type { Plan } from "../plan";
import type { Project } from "../project";
import type { Section, ShowPath } from "./model";

/** The devices, include folders and defines of a plan, each with where it came from. */

export function devicesOf(project: Project, { svd }: Plan, show: ShowPath): Section["devices"] {
  return svd.chosen.flatMap(({ file, origin, addsFacts }) => {
    try {
      return { name: project.device(file).name, file: show(file), origin: describeOrigin(origin, show), addsFacts };
    } catch {
      return [];
    }
  });
}

/** The plan's own, then those in which any of the `alike` found a header by name. */
export function foldersOf(project: Project, plan: Plan, alike: readonly Plan[], show: ShowPath): Section["include"] {
  const { statements } = plan.context;
  const searched = plan.search.folders.map((folder) => {
    const stated = statements.find(({ include }) =>
      include?.some((each) => project.files.locateFolder(each) === folder),
    );
    const built = saidBy(plan.context).find(({ folders }) =>
      folders.some((each) => project.files.locateFolder(each) === folder),
    );
    return { folder: show(folder), origin: describeOrigin(stated?.origin ?? built?.file ?? "", show) };
  });
  const byName = new Set(
    alike.flatMap(({ unlisted }) => unlisted.flatMap(({ file }) => (file ? path.dirname(file) : []))),
  );
  return [...searched, ...[...byName].map((folder) => ({ folder: show(folder), origin: "found by name" }))];
}

export function definesOf(plan: Plan, show: ShowPath): Section["define"] {
  return plan.defines.map((define) => ({ define, origin: describeOrigin(originOfDefine(plan, define), show) }));
}

function originOfDefine({ context, inferred, pack, equipment }: Plan, define: string): string {
  const inference = inferred.find(({ macro }) => macro === define);
  if (inference) {
    const how = inference.isGuess ? "guessed" : "inferred";
    return `${how}: ${path.basename(inference.testedIn)} tests for it`;
  }
  const stated = context.statements.find((each) => each.define?.includes(define));
  const built = [context.builds[0], ...context.markers].find((each) => each?.defines.includes(define));
  return (
    stated?.origin ??
    built?.file ??
    equipment.defines.find((each) => each.define === define)?.origin ??
    pack?.pdsc ??
    ""
  );
}

export function describeOrigin(origin: string, show: ShowPath): string {
  return path.isAbsolute(origin) ? show(origin) : origin;
}
