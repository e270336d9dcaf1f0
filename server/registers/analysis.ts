import { memoize, once } from "../../base/memoize";
import type { Device } from "../../svd/model";
import type { Segment } from "../c/segment";
import type { Source } from "../c/source";
import type { Access } from "./access/model";
import type { Origins } from "./access/origins";
import type { Hints } from "./model";
import { OtherBuilds, sectionsIn, type Stretch } from "./other-builds";
import { RegisterMap } from "./register-map";
import { originsOf, type Section } from "./section";

export type { Section };

/** A file, which is a source or a header, as one translation unit sees it. */
export class Analysis {
  readonly origins: Origins;

  /** With a `stretch`, it is a reading of code that the build leaves out, and has only the accesses there. */
  constructor(
    readonly source: Source,
    readonly registerMap: RegisterMap,
    private readonly stretch?: Stretch,
  ) {
    this.origins = originsOf(registerMap);
  }

  static of(source: Source, unit: Segment, devices: readonly Device[], hints: Hints): Analysis {
    return new Analysis(source, new RegisterMap(unit, devices, hints));
  }

  get unit(): Segment {
    return this.registerMap.definitions.unit;
  }

  readonly sections = once((): Section[] => sectionsIn(this.registerMap, this.source, this.stretch));

  sectionAt(offset: number): Section | undefined {
    return this.sections().findLast(({ range }) => range.start <= offset && offset <= range.end);
  }

  /** Those that the user wrote in this file. */
  accesses(): Access[] {
    return this.sections().flatMap((section) => section.accesses());
  }

  /** The reading that has the code at an offset: this one, unless a false `#if` leaves that code out. */
  at(offset: number): Analysis {
    const [stretch] = this.otherBuilds().stretches(({ start, end }) => start <= offset && offset < end);
    return stretch ? this.readingOf(stretch).at(offset) : this;
  }

  /** This one, and those that between them have all the code that it leaves out. Warnings come only from the first. */
  readings(): Analysis[] {
    return [
      this,
      ...this.otherBuilds()
        .stretches(() => true)
        .flatMap((stretch) => this.readingOf(stretch).readings()),
    ];
  }

  private readonly otherBuilds = once(() => new OtherBuilds(this.registerMap, this.source, this.stretch));

  private readonly readingOf = memoize((stretch: Stretch) => new Analysis(this.source, stretch.registerMap, stretch));
}
