import path from "node:path";
import type { Status, SvdChoice, SvdChoices } from "../../../protocol/project";
import { offerFor } from "../descriptions/offer";
import { type Candidate, isSample, packCandidates, toolCandidates, workspaceSvds } from "../devices/candidates";
import { isKnownPart } from "../devices/part-names";
import { isInside, portableRelative } from "../paths";
import type { Project } from "../project";
import { representativesOf } from "../representatives";
import { isSketch } from "../toolchains/arduino";
import type { Analyse, ShowPath } from "./model";
import { devicesOf } from "./origins";
import { planFor, problemsOf, reportOn } from "./report";
import { problemText, reportText } from "./text";
import { declaresRegisters } from "./yield";

/** What the status bar, the device picker and the report in the editor show. */

function pathsWithin({ folders }: Project): ShowPath {
  return (file) => {
    const folder = folders.find((each) => isInside(each, file));
    return folder === undefined
      ? file
      : portableRelative(folders.length > 1 ? path.dirname(folder) : folder, file) || ".";
  };
}

/** For the file, or without one for the workspace. */
export async function reportFor(project: Project, file: string | undefined, analyse: Analyse): Promise<string> {
  return reportText(
    await reportOn(project, file === undefined ? project.folders : [file], analyse, pathsWithin(project)),
  );
}

export async function statusOf(project: Project, file: string, analyse: Analyse): Promise<Status> {
  const show = pathsWithin(project);
  const plan = planFor(project, file);
  const { context, svd, doubt, equipment } = plan;
  // A description that only adds to the SVD before it is no second device.
  const devices = devicesOf(project, plan, show).filter(({ addsFacts }) => !addsFacts);
  const part = devices.length > 0 ? undefined : plan.part()?.name;
  const isAboutHardware =
    svd.chosen.length + svd.tied.length > 0 ||
    [context.configuration, context.device, equipment.toolchain].some(Boolean) ||
    [part ?? "", ...(doubt?.parts ?? [])].some(isKnownPart) ||
    isSketch(file) ||
    declaresRegisters(await analyse(file));
  if (!isAboutHardware) return { state: "silent", devices, problems: [] };

  const problems = await problemsOf(project, plan, [file], analyse, show);
  const isBare = problems.some(({ kind }) => kind === "missing-include") && !declaresRegisters(await analyse(file));
  const lacking = svd.tied.length > 0 ? "tie" : doubt ? "which" : isBare ? "bare" : "headers";
  const isUnwanted = context.setAside !== undefined || context.statements.some((each) => each.svd);
  return {
    state: devices.length > 0 ? "device" : lacking,
    devices,
    part,
    guess: doubt?.guess,
    offer: part === undefined || isUnwanted ? undefined : offerFor(part),
    problems: problems
      .filter(({ kind, severity }) => severity !== "info" || kind === "no-access")
      .map((problem) => ({
        text: problemText(problem),
        advice: problem.advice,
        isWarning: problem.severity !== "info",
      })),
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
      ...(plan?.svd.chosen ?? []).filter((each) => files.exists(each.file) && !each.addsFacts),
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
    parts: plan?.doubt?.parts,
    configuration: plan?.context.configuration?.file,
  };
}
