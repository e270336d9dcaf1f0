import { unique } from "../../base/lists";
import { memoize, once } from "../../base/memoize";
import { definedOnlyOutside, leftOut, readWith, turnOf } from "../c/left-out";
import type { Range } from "../c/lines";
import { branchesOf, type Branch } from "../c/preprocess/branches";
import { writtenRangeOf } from "../c/preprocess/origin";
import type { Segment } from "../c/segment";
import { walk, type Value } from "../c/semantics/value";
import type { Source } from "../c/source";
import { isWholeFile, switchesFor, type Switches } from "../c/switches";
import type { Access } from "./access/model";
import { RegisterMap } from "./register-map";
import { sectionsOf, type Section } from "./section";

/** Code that this build leaves out, with the registers as a build that has it would see them. */
export interface Stretch extends Range {
  readonly registerMap: RegisterMap;
  /** The branches inside it. A statement has none. */
  readonly inner?: readonly Branch[];
  /** Where this build has accesses in it all the same. */
  readonly taken?: readonly number[];
}

/** How much header text one file may have read again, for branches that its headers test for too. In characters. */
const MOST_READ_AGAIN = 12_000_000;

function overlap(a: Range, b: Range): boolean {
  return a.start <= b.end && b.start < a.end;
}

/** A file's sections; with a `stretch`, only what lies there, marked as outside the build. */
export function sectionsIn(registerMap: RegisterMap, source: Source, stretch: Stretch | undefined): Section[] {
  const all = sectionsOf(registerMap)(source);
  if (!stretch) return all;
  const limited = memoize((accesses: readonly Access[]): Access[] =>
    accesses
      .filter(({ range }) => overlap(stretch, range) && !stretch.taken?.includes(range.start))
      .map((access) => ({ ...access, doubtful: true, outsideBuild: true })),
  );
  return all
    .filter(({ range }) => overlap(stretch, range))
    .map((each) => ({
      ...each,
      accesses: () => limited(each.accesses()),
      accessesAround: (offset) => limited(each.accessesAround(offset)),
    }));
}

/** The names and members in an expression that nothing declares, less the names of functions. */
function unknownsIn(root: Value): string[] {
  const names: string[] = [];
  walk(root, (value) => {
    const isUnknown =
      value.kind === "name"
        ? !value.entity && value.constant === undefined
        : value.kind === "member" && value.type.kind === "unknown";
    const isCalled = value.parent?.kind === "call" && value.parent.callee === value;
    if (isUnknown && !isCalled && "token" in value && value.token) names.push(value.token.text);
    return true;
  });
  return names;
}

/** Finds the stretches that one reading of a file leaves out, and reads each in the cheapest way that makes sense of it. */
export class OtherBuilds {
  private readonly maps = new Map<string, RegisterMap>();
  private readonly unit: Segment;

  constructor(
    private readonly registerMap: RegisterMap,
    private readonly source: Source,
    private readonly within: Stretch | undefined,
  ) {
    this.unit = registerMap.definitions.unit;
  }

  stretches(isWanted: (range: Range) => boolean): Stretch[] {
    const sections = this.definedOutside().size > 0 ? sectionsIn(this.registerMap, this.source, this.within) : [];
    const statements = sections
      .filter(({ range }) => isWanted(range))
      .flatMap((section) => this.statementsLeftOut(section.roots()));
    return [...this.leftOut(isWanted).map(this.stretchOf), ...statements.filter(isWanted)];
  }

  private leftOut(isWanted: (range: Range) => boolean = () => true): Branch[] {
    return leftOut(this.unit, this.within ? (this.within.inner ?? []) : branchesOf(this.source), isWanted);
  }

  private readonly definedOutside = once(() =>
    this.within && !this.within.inner ? new Map<string, Branch[]>() : definedOnlyOutside(this.unit, this.source),
  );

  /** `UARTx->CR = 1` is in no build while each `#define UARTx` is under a false `#if`. It is read with one of them. */
  private readonly statementsLeftOut = memoize((roots: readonly Value[]): Stretch[] =>
    roots.flatMap((root) => {
      const branches = unknownsIn(root)
        .map((name) => this.definedOutside().get(name))
        .find(Boolean);
      const range = writtenRangeOf(root);
      if (!branches || range.source !== this.source || (this.within && !overlap(this.within, range))) return [];
      const own = sectionsIn(this.registerMap, this.source, undefined).filter((each) => overlap(range, each.range));
      const taken = own.flatMap((each) => each.accessesAround(range.start)).map((access) => access.range.start);
      return { ...range, taken, registerMap: this.mapFor(`at ${branches.at(-1)?.start}`, () => branches) };
    }),
  );

  private mapFor(key: string, branches: () => readonly Branch[], switches?: Switches): RegisterMap {
    const known = this.maps.get(key);
    if (known) return known;
    const { devices, hints } = this.registerMap;
    const unit = readWith(this.unit, branches(), switches);
    // This chip's description says nothing of another's registers.
    const isSameChip = !switches?.replacesChoice && unit.preprocessor.flags === this.unit.preprocessor.flags;
    const made = new RegisterMap(unit, isSameChip ? devices : [], hints);
    this.maps.set(key, made);
    return made;
  }

  private readonly switchesOf = memoize((branch: Branch) => switchesFor(this.unit, branch));
  private readonly keyOf = (branch: Branch): string => JSON.stringify(this.switchesOf(branch) ?? null);

  /** The first few sets of switches in the file that are needed, as many as its headers' size allows. */
  private readonly affordable = once(() => {
    const size = this.unit.included.reduce((sum, { text }) => sum + text.length, 1);
    const most = Math.max(1, Math.floor(MOST_READ_AGAIN / size));
    const branches = this.leftOut().filter(this.switchesOf);
    const keys = unique(branches.map(this.keyOf));
    if (keys.length <= most) return keys;
    const needed = new Set<string>();
    for (const branch of branches)
      if (needed.size < most && !needed.has(this.keyOf(branch)) && (isWholeFile(branch) || this.hasUnknowns(branch)))
        needed.add(this.keyOf(branch));
    return [...needed];
  });

  private sectionsOf(stretch: Stretch): Section[] {
    return sectionsIn(stretch.registerMap, this.source, stretch);
  }

  private readonly hasUnknowns = memoize((branch: Branch): boolean =>
    this.sectionsOf(this.plainly(branch))
      .flatMap((each) => each.roots())
      .some((root) => overlap(branch, writtenRangeOf(root)) && unknownsIn(root).length > 0),
  );

  /** With the branch taken and all else as it is. Branches of different `#if`s share one such reading. */
  private plainly(branch: Branch): Stretch {
    const turn = turnOf(this.unit, branch);
    return {
      ...branch,
      registerMap: this.mapFor(`turn ${turn}`, () => this.leftOut().filter((each) => turnOf(this.unit, each) === turn)),
    };
  }

  /** A branch's own switches or, past the limit, each part of them that the headers are read with for another branch. */
  private readonly switchesServing = memoize((branch: Branch): Switches[] => {
    const own = this.switchesOf(branch);
    if (!own || this.affordable().includes(this.keyOf(branch))) return own ? [own] : [];
    const isPart = ({ on, off }: Switches): boolean =>
      on.every((name) => own.on.includes(name)) && off.every((name) => own.off.includes(name));
    const others = this.affordable().flatMap((key) => this.leftOut().find((each) => this.keyOf(each) === key) ?? []);
    return others.flatMap((each) => this.switchesOf(each) ?? []).filter(isPart);
  });

  private switched(branch: Branch, switches: Switches): Stretch {
    const key = JSON.stringify(switches);
    const isServed = (each: Branch): boolean => this.switchesServing(each).some((some) => JSON.stringify(some) === key);
    const turn = turnOf(this.unit, branch);
    const alike = (): Branch[] => this.leftOut().filter((each) => isServed(each) && turnOf(this.unit, each) === turn);
    // The headers are read again once for each set of switches, and the file itself once for each turn.
    const { definitions, devices, hints } = this.mapFor(key, () => [], switches);
    const registerMap =
      this.maps.get(`${key} ${turn}`) ?? new RegisterMap(readWith(definitions.unit, alike()), devices, hints);
    this.maps.set(`${key} ${turn}`, registerMap);
    return { ...branch, registerMap };
  }

  private readonly stretchOf = memoize((branch: Branch): Stretch => {
    const count = (stretch: Stretch): number => this.sectionsOf(stretch).flatMap((each) => each.accesses()).length;
    const switched = (): Stretch[] => this.switchesServing(branch).map((each) => this.switched(branch, each));
    const [whole] = isWholeFile(branch) ? switched() : [];
    if (whole && whole.registerMap.devices === this.registerMap.devices) return whole;
    const others = this.hasUnknowns(branch) ? switched() : [];
    return others.reduce((best, each) => (count(each) > count(best) ? each : best), this.plainly(branch));
  });
}
