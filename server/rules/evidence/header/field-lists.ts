import { addTo, unique } from "../../../../base/lists";
import type { Register as SvdRegister } from "../../../../svd/model";
import type { Source } from "../../../c/source";
import { namesake, type Candidate } from "../../../registers/headers/constants/families";
import { candidateOf, candidatesUnder } from "../../../registers/headers/constants/stems";
import type { Definition } from "../../../registers/headers/definitions";
import { svdWithStem } from "../../../registers/join/stems";
import { kindNamesOf, localPath, peripheralsCalled } from "../../../registers/join/svd-lookup";
import type { Field } from "../../../registers/model";
import { keyOf, prefixesOf, stemsOfName, withAnyNumbers } from "../../../registers/names/words";
import type { Register } from "../../../registers/register";
import type { RegisterMap } from "../../../registers/register-map";
import { isWhereDescribed, type Declared } from "./declared";
import { headedRuns, type Headed } from "./headed";
import { writtenFields, type WrittenField } from "./written-fields";

/** A header's constants, sorted into one list for each register. */

/** No register has more constants than this. */
const LONGEST_PARAGRAPH = 300;

export interface FieldList {
  readonly name: string;
  /** What shows that these are one register's: the register map, a register of their stem, a heading, or only standing together. */
  readonly basis: "tie" | "stem" | "heading" | "paragraph";
  /** Those of this file. */
  readonly candidates: readonly Candidate[];
  readonly fields: readonly WrittenField[];
  /** By the SVD or a comment table. */
  readonly documented: readonly Field[];
  /** The SVD's register in every instance that the header may serve. */
  readonly svd: readonly SvdRegister[];
  /** The fields as other files define them: mostly the chip maker's header. */
  readonly elsewhere: readonly WrittenField[];
}

function inEveryInstance(svd: readonly SvdRegister[]): SvdRegister[] {
  const [first] = svd;
  if (!first) return [];
  const { peripheral } = first;
  const others = peripheralsCalled([peripheral.device], kindNamesOf(peripheral), false)
    .flatMap(({ registers }) => registers)
    .filter(
      (each) => each.offset === first.offset || (each.name === first.name && localPath(each) === localPath(first)),
    );
  return unique([...svd, ...others]);
}

function listOf(list: Omit<FieldList, "fields" | "elsewhere">, others: readonly Candidate[] = []): FieldList {
  const read = (some: readonly Candidate[]): WrittenField[] =>
    writtenFields(some, list.documented, list.name.split(/[_.]/).at(-1) ?? "");
  return { ...list, fields: read(list.candidates), elsewhere: read(others).filter(({ isBare }) => !isBare) };
}

/** One for each stem, since a header may lay a register out anew for each instance. */
export function listsOfRegister(
  register: Register,
  { path }: Source,
  declared: readonly Declared[],
  { standalone }: RegisterMap,
): FieldList[] {
  const { name, candidates } = register;
  // An offset alone places no register, but its name and its number together do.
  const isOwn = (each: Declared): boolean =>
    stemsOfName(each.definition.name).includes(keyOf(name)) && isWhereDescribed(each);
  const byName = register.svd.length > 0 ? [] : (declared.find(isOwn)?.namesakes ?? []);
  const { documented } = byName[0] && register.documented.length === 0 ? standalone.ofSvd(byName[0]) : register;
  const svd = [...register.svd, ...byName];
  const stems = new Map<string, Candidate[]>();
  const others: Candidate[] = [];
  for (const each of candidates) {
    const { definition, rest, tie } = each;
    if (definition.range.source.path !== path) others.push(each);
    else addTo(stems, tie === "name" ? keyOf(definition.name.slice(0, -rest.length)) : "", each);
  }
  const common = { name, basis: "tie", documented, svd: inEveryInstance(svd) } as const;
  return [...stems.values()].map((own) => listOf({ ...common, candidates: own }, others));
}

/** The names share a first word of their own. Some have to be known fields, to show that the heading is about them. */
function listUnderHeading({ stem, definitions: run }: Headed, registerMap: RegisterMap): FieldList | undefined {
  const { devices, definitions, standalone } = registerMap;
  const word = prefixesOf(keyOf(run[0]?.name ?? "")).at(-1);
  if (!word || run.length > LONGEST_PARAGRAPH || !run.every(({ name }) => keyOf(name).startsWith(`${word}_`)))
    return undefined;
  const svd = svdWithStem(devices, stem).flat();
  const documented = svd[0] ? standalone.ofSvd(svd[0]).documented : [];
  const candidates = run.map((definition) => candidateOf(definition, word));
  const others = candidatesUnder(definitions, [stem], () => false).filter(
    ({ definition }) => definition.range.source !== run[0]?.range.source,
  );
  const list = listOf({ name: stem, basis: "heading", candidates, documented, svd: inEveryInstance(svd) }, others);
  const named = list.fields.filter(({ name }) => namesake([...documented, ...list.elsewhere], name));
  return named.length > 1 || named.some(({ isBare }) => !isBare) ? list : undefined;
}

/** `SPI_CR1_CPOL` belongs to `CHIP_SPI_CR1_OFFSET`, and to `CHIP_SPI1_CR1`. */
function byStem(declared: readonly Declared[]): Map<string, Declared[]> {
  const index = new Map<string, Declared[]>();
  for (const each of declared) {
    const tails = [0, 1, 2]
      .filter((skipped) => skipped < each.words.length)
      .map((skipped) => each.words.slice(skipped));
    for (const stem of unique(tails.flatMap((tail) => withAnyNumbers(tail.join("_"))))) addTo(index, stem, each);
  }
  return index;
}

function describedAs(stem: string, declared: readonly Declared[], { devices }: RegisterMap): SvdRegister[] {
  const placed = declared.filter(isWhereDescribed).flatMap(({ namesakes }) => namesakes);
  if (placed.length > 0) return unique(placed);
  // A project may put a word of its own before the manual's names.
  const stems = declared.length > 0 ? [] : [stem, stem.slice(stem.indexOf("_") + 1)];
  return stems.map((each) => svdWithStem(devices, each).flat()).find(({ length }) => length > 0) ?? [];
}

/** Whether a comment on a line of its own stands between two definitions. */
function isParted(before: Definition, after: Definition): boolean {
  const start = before.macro?.end ?? before.range.end;
  return /\n\s*\/[*/]/.test(after.range.source.text.slice(start, after.range.start));
}

function paragraphsOf(definitions: readonly Definition[]): Definition[][] {
  const paragraphs: Definition[][] = [];
  const firstWord = ({ name }: Definition): string | undefined => prefixesOf(keyOf(name)).at(-1);
  for (const each of definitions) {
    const last = paragraphs.at(-1)?.at(-1);
    if (last && firstWord(last) === firstWord(each) && !isParted(last, each)) paragraphs.at(-1)?.push(each);
    else paragraphs.push([each]);
  }
  return paragraphs.filter(({ length }) => length <= LONGEST_PARAGRAPH);
}

function listOfParagraph(paragraph: readonly Definition[]): FieldList {
  const keys = paragraph.map(({ name }) => keyOf(name));
  const name = prefixesOf(keys[0] ?? "").find((prefix) => keys.every((key) => key.startsWith(`${prefix}_`))) ?? "";
  const candidates = paragraph.map((definition): Candidate => ({ definition, rest: definition.name, tie: "nearness" }));
  return listOf({ name, basis: "paragraph", candidates, documented: [], svd: [] });
}

/** The lists of the constants that the register map ties to nothing. */
export function* untiedLists(
  definitions: readonly Definition[],
  declared: readonly Declared[],
  registerMap: RegisterMap,
): Generator<FieldList> {
  const registers = byStem(definitions.length > 0 ? declared : []);
  const stems = new Map<string, Candidate[]>();
  const others: Definition[] = [];
  for (const definition of definitions) {
    const prefixes = prefixesOf(keyOf(definition.name)).filter((prefix) => prefix.includes("_"));
    const stem =
      prefixes.find((prefix) => registers.has(prefix)) ??
      prefixes.find((prefix) => describedAs(prefix, [], registerMap).length > 0);
    if (stem) addTo(stems, stem, candidateOf(definition, stem));
    else others.push(definition);
  }
  for (const [name, candidates] of stems) {
    const svd = describedAs(name, registers.get(name) ?? [], registerMap);
    const documented = svd[0] ? registerMap.standalone.ofSvd(svd[0]).documented : [];
    yield listOf({ name, basis: "stem", candidates, documented, svd: inEveryInstance(svd) });
  }
  const headed = headedRuns(others).flatMap((run) => listUnderHeading(run, registerMap) ?? []);
  yield* headed;
  const taken = new Set(headed.flatMap(({ candidates }) => candidates.map(({ definition }) => definition)));
  for (const paragraph of paragraphsOf(others.filter((each) => !taken.has(each)))) yield listOfParagraph(paragraph);
}
