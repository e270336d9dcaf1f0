import path from "node:path";
import { PROJECT_CHANGED, type Status, type SvdChoice, type SvdChoices } from "../../protocol/project";
import type { ParamsOf, ProjectMethod, ResultOf } from "../../protocol/requests";
import { isSample, packCandidates, toolCandidates, workspaceSvds, type Candidate } from "../project/devices/candidates";
import { canonical, isInside, portableRelative } from "../project/paths";
import type { Project } from "../project/project";
import { codeProblems } from "../project/report/code-problems";
import type { ShowPath } from "../project/report/model";
import { devicesOf } from "../project/report/origins";
import { planFor, reportOn } from "../project/report/report";
import { setupProblems } from "../project/report/setup-problems";
import { problemText, reportText } from "../project/report/text";
import { representativesOf } from "../project/representatives";
import { headerPeripherals } from "../registers/inventory";
import { explained } from "./refusals";
import type { Shell } from "./shell";

const QUIET_MS = 500;

export function registerProjectRequests(shell: Shell): void {
  const { connection, project, service } = shell;
  let isWanted = false;

  function serve<M extends ProjectMethod>(
    method: M,
    answer: (params: ParamsOf<M>) => ResultOf<M> | Promise<ResultOf<M>>,
  ): void {
    connection.onRequest(
      method,
      explained(async (params: ParamsOf<M>) => {
        isWanted = true;
        await shell.upToDate();
        return answer(params);
      }),
    );
  }

  serve("reglens/status", ({ file }) => statusOf(shell, canonical(file)));
  serve("reglens/svdChoices", ({ file }) => svdChoices(project, file));
  serve("reglens/report", async ({ file }) => {
    const paths = file === undefined ? project.folders : [file];
    return reportText(await reportOn(project, paths, (source) => service.problems(source), pathsWithin(project)));
  });

  let timer: NodeJS.Timeout | undefined;
  project.onChange(() => {
    clearTimeout(timer);
    if (isWanted) timer = setTimeout(() => connection.sendNotification(PROJECT_CHANGED), QUIET_MS).unref();
  });
}

function pathsWithin({ folders }: Project): ShowPath {
  return (file) => {
    const folder = folders.find((each) => isInside(each, file));
    return folder === undefined
      ? file
      : portableRelative(folders.length > 1 ? path.dirname(folder) : folder, file) || ".";
  };
}

async function statusOf({ project, service }: Shell, file: string): Promise<Status> {
  const show = pathsWithin(project);
  const plan = planFor(project, file);
  const { context, svd } = plan;
  const devices = devicesOf(project, plan, show);
  const isAboutHardware =
    svd.chosen.length + svd.tied.length > 0 ||
    context.configuration ||
    !headerPeripherals((await service.analyse(file)).registerMap).next().done;
  if (!isAboutHardware) return { state: "silent", devices, problems: [] };

  const problems = [
    ...setupProblems(project, plan, show),
    ...(await codeProblems(project, file, (source) => service.problems(source), show)),
  ];
  const lacking = svd.tied.length > 0 ? "tie" : "headers";
  return {
    state: devices.length > 0 ? "device" : lacking,
    devices,
    problems: [...new Set(problems.filter(({ severity }) => severity !== "info").map(problemText))],
  };
}

function svdChoices(project: Project, file: string | undefined): SvdChoices {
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
