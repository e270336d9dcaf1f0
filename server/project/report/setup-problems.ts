import { locate } from "../../c/lines";
import { unreadableBuildFiles } from "../builds/find";
import { type Context, saidBy } from "../context";
import { offerFor, offerText } from "../descriptions/offer";
import { LIMITS } from "../limits";
import { isTooWide } from "../paths";
import type { Plan } from "../plan";
import type { Project } from "../project";
import { ARDUINO } from "../toolchains/arduino";
import { walk } from "../walk";
import type { ReportProblem, ShowPath } from "./model";

const MOST_NAMED = 2;

const ADVICE = {
  correct: "Correct it or take it out. The rest of the file holds.",
  pick: 'Name the SVD under "svd" in reglens.json, pass --svd, or run "RegLens: Select Device".',
  headersAlone: "Registers are described from the headers alone.",
  getSvd:
    'For more, find the part with "reglens device search TEXT" and run "reglens device get PART", or put an SVD or an ATDF file in the workspace.',
  ownChip: 'To name that chip, put a reglens.json with its "device" in this folder.',
  board: "`arduino-cli board attach` names the board in sketch.yaml.",
  stateFlags: 'Its flags may be missing. State them under "include" and "define" in reglens.json.',
  stateAll: 'State "svd", "include" and "define" in a reglens.json.',
} as const;

/** What is wrong with the configuration, the SVD and the build files. It takes no preprocessing to tell. */
export function setupProblems(project: Project, plan: Plan, show: ShowPath): ReportProblem[] {
  return [
    ...configurationProblems(project, plan.context, show),
    ...unusableSvds(project, plan, show),
    ...whyNoSvd(plan, show),
    ...whichChip(plan, show),
    ...unreadBuilds(project, plan.context, show),
    ...unfinishedSearch(project, plan.context, show),
  ];
}

function warning(
  kind: ReportProblem["kind"],
  file: string | undefined,
  message: string,
  advice: string,
): ReportProblem {
  return { kind, severity: "warning", file, message, advice };
}

function configurationProblems(project: Project, { configuration }: Context, show: ShowPath): ReportProblem[] {
  if (!configuration) return [];
  const { file } = configuration;
  return project.configurationProblems(file).map(({ severity, message, start }) => {
    const { line, column } = locate({ path: file, text: project.files.text(file) }, start);
    return { kind: "configuration", severity, file: show(file), line, column, message, advice: ADVICE.correct };
  });
}

/** Those that reglens.json names are among its own problems. */
function unusableSvds(project: Project, { context, svd }: Plan, show: ShowPath): ReportProblem[] {
  const others = svd.chosen.filter(({ origin }) => origin !== context.configuration?.file);
  return others.flatMap(({ file }): ReportProblem | [] => {
    try {
      project.device(file);
      return [];
    } catch (error) {
      const message = (error as Error).message.replace(file, () => show(file));
      return { kind: "svd", severity: "error", message, advice: ADVICE.pick };
    }
  });
}

function whyNoSvd({ context, svd: { chosen, tied, foreign }, doubt, part }: Plan, show: ShowPath): ReportProblem[] {
  if (tied.length > 0) {
    return [warning("svd", undefined, `${tied.length} SVD files fit equally well, so none is used`, ADVICE.pick)];
  }
  if (chosen.length > 0 || context.statements.some(({ svd }) => svd)) return [];
  const absent = [...context.markers, ...context.builds]
    .filter(({ svds }) => svds.length > 0)
    .map(({ file, svds }) => warning("svd", show(file), `${svds.map(show).join(", ")} does not exist`, ADVICE.pick));
  const info = (file: string | undefined, message: string, advice: string): ReportProblem => ({
    ...warning("svd", file, message, advice),
    severity: "info",
  });
  const name = part()?.name;
  const offer = name === undefined || context.setAside ? undefined : offerFor(name);
  const more = offer ? `For more, ${offerText(offer)}.` : ADVICE.getSvd;
  return [
    ...absent,
    ...foreign.map((file) => info(show(file), "it does not fit the headers, so it is not used", ADVICE.pick)),
    ...(doubt ? [] : [info(undefined, "no SVD was found for the device", `${ADVICE.headersAlone} ${more}`)]),
  ];
}

function whichChip({ context: { setAside }, doubt, forcedIncludes }: Plan, show: ShowPath): ReportProblem[] {
  if (setAside) {
    const message = `this is not built for the ${setAside}, and is read for a chip that it is built for`;
    return [{ kind: "device", severity: "info", message, advice: ADVICE.ownChip }];
  }
  if (!doubt) return [];
  const { guess, parts, file } = doubt;
  const meanwhile = guess === undefined ? "" : `, and ${guess} is only a guess`;
  const such = parts.length > 0 ? `, such as ${parts.slice(0, MOST_NAMED).join(" or ")}` : "";
  const board = forcedIncludes.includes(ARDUINO.header) ? ` ${ADVICE.board}` : "";
  const advice = `Say which${such}: under "device" in reglens.json, with --device, or with "RegLens: Select Device".${board}`;
  return [warning("device", file && show(file), `nothing says which chip this is for${meanwhile}`, advice)];
}

function unreadBuilds(project: Project, context: Context, show: ShowPath): ReportProblem[] {
  const problems = unreadableBuildFiles(project.files, context.top).map(({ file, reason }) =>
    warning("unreadable", show(file), reason, ADVICE.stateFlags),
  );
  for (const { file, limitHit } of saidBy(context))
    if (limitHit) problems.push(warning("limit", show(file), limitHit, ADVICE.stateFlags));
  return problems;
}

function unfinishedSearch(project: Project, { root, isComplete }: Context, show: ShowPath): ReportProblem[] {
  if (isComplete || isTooWide(root) || walk(project.files, root).complete) return [];
  const message = `holds more than the limit of ${LIMITS.workspaceEntries} files and folders, and the deepest were not searched`;
  return [warning("limit", show(root), message, ADVICE.stateAll)];
}
