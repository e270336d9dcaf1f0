import { offsetOf } from "../c/lines";
import type { Source } from "../c/source";
import type { Declared } from "../program/code/declarations";
import type { Definition } from "../program/code/model";
import { functionsIn, isWeak } from "../program/link/linker";
import { namesDefinedIn } from "../program/link/top-level";
import type { Point } from "../program/machine/points";
import type { Run } from "../program/program";
import { definitionOf, isReached } from "../program/roots";
import { programsOf } from "../programs";
import { kindOf } from "../project/disk";
import { canonical } from "../project/paths";
import type { Service } from "../service";
import { listOf } from "../wording/text";
import { mainsBelow, sourcesBelow } from "./sources";

/** What `reglens state` and the editor ask. */
export interface Question {
  /** A source of the program, or a folder that holds one program. */
  readonly path: string;
  readonly entry?: string;
  /** Lines count from 1. */
  readonly at?: { readonly path: string; readonly line: number };
}

export interface Answer {
  readonly run: Run;
  readonly point: Point;
}

/** What keeps a question from being answered, in words for the user. */
export class NoState extends Error {}

type Show = (path: string) => string;

function theOne(sources: readonly Source[], what: string, show: Show): Source | undefined {
  if (sources.length < 2) return sources[0];
  throw new NoState(`several files define ${what}: ${listOf(sources.map(({ path }) => show(path)))}; name one of them`);
}

async function namedEntry(service: Service, path: string, name: string, show: Show): Promise<[Source, Definition]> {
  const { project } = service;
  const programs = programsOf(service);
  const isFile = kindOf(path) === "file";
  const own = isFile ? project.read(path) : undefined;
  const main = own && programs.mainFor(own);
  const all = own
    ? [own, ...(main ? (await programs.firmware(main)).own : [])]
    : sourcesBelow(project, path).map((each) => project.read(each));
  const found = new Map<Source, Declared>();
  for (const source of new Set(all.filter((each) => namesDefinedIn(each).has(name.split("::").at(-1) ?? "")))) {
    const [definition] = functionsIn((await programs.firmware(source)).unitOf(source), name);
    if (definition && !(own && found.has(own))) found.set(source, definition);
  }
  const strong = [...found].flatMap(([each, definition]) => (isWeak(definition) ? [] : each));
  const source = theOne(strong.length > 0 ? strong : [...found.keys()], name, show);
  const definition = source && found.get(source);
  if (!source || !definition) throw new NoState(`${show(path)}: no source defines a function called ${name}`);
  return [source, definition];
}

export async function stateOf(service: Service, question: Question, show: Show): Promise<Answer> {
  const { project } = service;
  const programs = programsOf(service);
  const path = canonical(question.path);
  const asked = question.at && project.read(question.at.path);
  const line = asked && question.at && { path: asked.path, offset: offsetOf(asked, question.at.line, 1) };
  const [named, entry] = question.entry ? await namedEntry(service, path, question.entry, show) : [];
  const usual = (): Source | undefined =>
    kindOf(path) === "file"
      ? programs.mainFor(project.read(path))
      : ((asked && programs.mainFor(asked)) ?? theOne(mainsBelow(project, path), "an entry", show));
  const main = named ?? usual();
  const run = main && (await programs.follow(main, { entry, line, setUpOnly: !line }));
  if (!line) {
    if (run?.afterSetUp) return { run, point: run.afterSetUp };
    if (run) throw new NoState(`${run.entry} neither returns nor comes to an endless loop`);
    throw new NoState(
      `${show(path)}: found no main, setup and loop, or app_main; name a function to start at, or a line`,
    );
  }
  if (run?.atLine) return { run, point: run.atLine };

  const place = `${show(line.path)}:${question.at?.line}`;
  const analysis = await service.analyse(line.path);
  const section = analysis
    .sections()
    .find(({ range }) => line.offset < range.end && asked.text.lastIndexOf("\n", range.start) < line.offset);
  const definition = section && definitionOf(section);
  if (!section || !definition) throw new NoState(`${place} is in no function`);
  const own = entry || isReached(section, run) ? undefined : programs.runAlone(analysis, definition, { line });
  if (!own?.atLine) throw new NoState(`${(own ?? run)?.entry} never comes to ${place}`);
  return { run: own, point: own.atLine };
}
