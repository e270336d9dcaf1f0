import path from "node:path";
import { addTo } from "../../base/lists";
import { memoize } from "../../base/memoize";
import { nearestConfiguration } from "../project/configuration";
import { ancestors, isInside, portableRelative } from "../project/paths";
import type { Project } from "../project/project";
import type { Finding } from "../rules/rule";
import { baselineText, parseBaseline, type Baseline } from "./format";
import { markOf, unmatched, type Mark } from "./marks";

export const BASELINE_NAME = "reglens-baseline.json";

const parsed = memoize(parseBaseline);

export interface Sifted {
  /** What the baseline does not have. */
  readonly fresh: readonly Finding[];
  /** How many of the findings it has. */
  readonly known: number;
  /** How many it has for this file that are no longer found. */
  readonly gone: number;
}

/** A project's baselines. A file's is the nearest above it, unless one is named for all. */
export class Baselines {
  constructor(
    private readonly project: Project,
    private readonly named?: string,
  ) {}

  /** Throws a `FileError` if the file's baseline is broken. */
  sift(file: string, findings: readonly Finding[]): Sifted {
    const place = this.placeFor(file);
    const marks = (place && this.read(place).get(portableRelative(path.dirname(place), file))) || [];
    const fresh = marks.length === 0 ? findings : unmatched(findings, markOf, marks);
    const known = findings.length - fresh.length;
    return { fresh, known, gone: marks.length - known };
  }

  /**
   * Makes these the marks of their files. Other files keep theirs, as long as they exist.
   * Gives each baseline that it concerns, with the number of findings that it now has.
   */
  record(marks: ReadonlyMap<string, readonly Mark[]>): Map<string, number> {
    const { files } = this.project;
    const byPlace = new Map<string, string[]>();
    for (const file of marks.keys()) addTo(byPlace, this.placeFor(file) ?? this.firstPlaceFor(file), file);
    const updated = [...byPlace].map(([place, own]): [string, Baseline] => {
      const folder = path.dirname(place);
      const before = files.exists(place) ? [...this.read(place)] : [];
      const kept = before.filter(([file]) => files.exists(path.resolve(folder, file)));
      const now = own.map((file) => [portableRelative(folder, file), marks.get(file) ?? []] as const);
      return [place, new Map([...kept, ...now])];
    });
    for (const [place, baseline] of updated) this.project.write(place, baselineText(baseline));
    return new Map(updated.map(([place, baseline]) => [place, [...baseline.values()].flat().length]));
  }

  private read(place: string): Baseline {
    return parsed(this.project.read(place));
  }

  private placeFor(file: string): string | undefined {
    const places = ancestors(path.dirname(file)).map((folder) => path.join(folder, BASELINE_NAME));
    return this.named ?? places.find((place) => this.project.files.exists(place));
  }

  /** Beside the file's reglens.json, or else at the top of its project. */
  private firstPlaceFor(file: string): string {
    const { files, folders } = this.project;
    const configuration = nearestConfiguration(files, path.dirname(file));
    const folder = configuration ? path.dirname(configuration.file) : folders.find((each) => isInside(each, file));
    return path.join(folder ?? path.dirname(file), BASELINE_NAME);
  }
}
