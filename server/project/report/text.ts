import type { Report, ReportProblem, Section } from "./model";

const MOST_LISTED = 20;
const LABEL_WIDTH = 15;

export function reportText({ sources, sections }: Report): string {
  const examined = sections.reduce((sum, { files }) => sum + files.length, 0);
  const note =
    examined < sources ? [`Looked at ${examined} of ${sources} sources. Name a file or a folder to see others.`] : [];
  // A file's name or a header's #error must not be able to steer the terminal.
  return `${[...sections.map(sectionText), ...note].join("\n\n")}\n`.replace(/(?!\n)\p{Cc}/gu, " ");
}

export function problemText({ file, line, column, message }: ReportProblem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return place ? `${place}: ${message}` : message;
}

function sectionText({
  files,
  configuration,
  build,
  part,
  devices,
  candidates,
  include,
  define,
  problems,
}: Section): string {
  const deviceTexts = devices.map(({ name, file, origin, addsFacts }) =>
    addsFacts ? `with facts from ${origin}` : `${name}, ${file}  (${origin})`,
  );
  const folderTexts = byOrigin(include, (each) => each.folder);
  const defineTexts = byOrigin(define, (each) => each.define);
  return [
    titleOf(files),
    ...(part && devices.length === 0 ? rows("Part", [`${part.name}  (${part.origin})`]) : []),
    ...rows("Device", deviceTexts),
    ...(candidates.length > 0 ? rows("Candidates", shortened(candidates)) : []),
    ...rows("Configuration", configuration ? [configuration] : []),
    ...rows("Build", build ? [build.target ? `${build.file}, ${build.target}` : build.file] : []),
    ...rows("Include", folderTexts),
    ...rows("Define", defineTexts),
    "",
    ...problemLines(problems),
  ].join("\n");
}

function titleOf([first, ...others]: readonly string[]): string {
  if (first === undefined) return "No C or C++ sources";
  if (others.length === 0) return first;
  return `${first} and ${others.length} other${others.length > 1 ? "s" : ""} built alike`;
}

/** Advice that serves several problems in a row is given once, after the last. */
function problemLines(problems: readonly ReportProblem[]): string[] {
  if (problems.length === 0) return ["  Nothing is missing."];
  const runs: ReportProblem[][] = [];
  for (const problem of problems) {
    const run = runs.at(-1);
    if (run?.[0]?.advice === problem.advice) run.push(problem);
    else runs.push([problem]);
  }
  return runs.flatMap((run) => [
    ...shortened(run.map((problem) => `${problem.severity}: ${problemText(problem)}`)).map((line) => `  ${line}`),
    `    ${run[0]?.advice}`,
  ]);
}

function rows(label: string, values: readonly string[]): string[] {
  return (values.length > 0 ? values : ["none"]).map(
    (value, index) => `  ${(index === 0 ? label : "").padEnd(LABEL_WIDTH)}${value}`,
  );
}

function byOrigin<Item extends { origin: string }>(items: readonly Item[], textOf: (item: Item) => string): string[] {
  return [...new Set(items.map(({ origin }) => origin))].flatMap((origin) => {
    const texts = items.filter((item) => item.origin === origin).map(textOf);
    return texts.length === 1
      ? `${texts[0]}  (${origin})`
      : [`${origin}:`, ...shortened(texts).map((text) => `  ${text}`)];
  });
}

function shortened(values: readonly string[]): readonly string[] {
  return values.length > MOST_LISTED
    ? [...values.slice(0, MOST_LISTED), `and ${values.length - MOST_LISTED} more`]
    : values;
}
