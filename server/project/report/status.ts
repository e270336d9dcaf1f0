import path from "node:path";
import { type Status, type SvdChoice, type SvdChoices } from "../../../protocol/project";
import { isSample, packCandidates, toolCandidates, workspaceSvds, type Candidate } from "../devices/candidates";
import { isInside, portableRelative } from "../paths";
import type { Project } from "../project";
import { codeProblems } from "./code-problems";
import type { Analyse, ShowPath } from "./model";
import { devicesOf } from "./origins";
import { planFor, reportOn } from "./report";
import { setupProblems } from "./setup-problems";
import { problemText, reportText } from "./text";
import { representativesOf } from "../representatives";
import { headerPeripherals } from "../../registers/inventory";

function pathsWithin({ folders }: Project): ShowPath {
  return (file) => {
    const folder = folders.find((each) => isInside(each, file));
    return folder === undefined
      ? file
      : portableRelative(folders.length > 1 ? path.dirname(folder) : folder, file) || ".";
  };
}

export async function statusOf(project: Project, file: string, analyse: Analyse): Promise<Status> {
  const show = pathsWithin(project);
  const plan = planFor(project, file);
  const { context, svd } = plan;
  const devices = devicesOf(project, plan, show);
  const isAboutHardware =
    svd.chosen.length + svd.tied.length > 0 ||
    context.configuration ||
    !headerPeripherals((await analyse(file)).registerMap).next().done;
  if (!isAboutHardware) return { state: "silent", devices, problems: [] };

  const problems = [
    ...setupProblems(project, plan, show),
    ...(await codeProblems(project, file, async (source) => (await analyse(source)).unit.problems, show)),
  ];
  const lacking = svd.tied.length > 0 ? "tie" : "headers";
  return {
    state: devices.length > 0 ? "device" : lacking,
    devices,
    problems: [...new Set(problems.filter(({ severity }) => severity !== "info").map(problemText))],
  };
}

export function choicesFor(project: Project, file: string | undefined): SvdChoices {
  const { files, folders } = project;
  const source = file ?? folders.flatMap((folder) => representativesOf(files, folder))[0];
  const plan = source === undefined ? undefined : planFor(project, source);
  const inGroup = (group: SvdChoice["group"], candidates: readonly Pick<Candidate, "file" | "origin">[]): SvdChoice[] =>
    candidates.map(({ file: svd, origin }) => ({ file: svd, group, origin }));
  const all = [
    ...inGroup("likely", [
      ...(plan?.svd.chosen ?? []).filter((each) => files.exists(each.file)),
      ...(plan?.svd.tied ?? []),
    ]),
    ...inGroup(
      "workspace",
      folders.flatMap((folder) => workspaceSvds(files, folder)).filter((each) => !isSample(each)),
    ),
    ...inGroup("installed", [...packCandidates(files), ...toolCandidates(files)]),
  ];
  const seen = new Set<string>();
  return {
    choices: all.filter((each) => !seen.has(each.file) && seen.add(each.file)),
    configuration: plan?.context.configuration?.file,
  };
}

export async function reportFor(project: Project, file: string | undefined, analyse: Analyse): Promise<string> {
  const paths = file === undefined ? project.folders : [file];
  return reportText(
    await reportOn(project, paths, async (source) => (await analyse(source)).unit.problems, pathsWithin(project)),
  );
}
