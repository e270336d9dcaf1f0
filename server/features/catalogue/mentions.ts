import type { Mention, RegisterInfo, Span } from "../../../protocol/devices";
import type { ResultOf } from "../../../protocol/requests";
import { writtenRangeOf } from "../../c/preprocess/origin";
import type { Entity } from "../../c/semantics/scope";
import { walk, type Value, type ValueOf } from "../../c/semantics/value";
import { isAccessed } from "../../registers/access/accesses";
import type { Access } from "../../registers/access/model";
import type { Origins } from "../../registers/access/origins";
import { touchedFields } from "../../registers/access/touched";
import type { Analysis, Section } from "../../registers/analysis";
import { NO_CHOICES } from "../../registers/facts/hazards/choices";
import type { Register } from "../../registers/register";
import { numberAt } from "../decodable";
import { guarded, type Catalogue } from "./catalogue";
import { infoOf } from "./headers";

type Found = Omit<Mention, "register" | "listed"> & { readonly register: Register };

/** Where the function around the offset names a register in memory, or a local that holds a copy of one. */
export function mentionsAround(analysis: Analysis, offset: number, catalogues: readonly Catalogue[]): Mention[] {
  const section = analysis.sectionAt(offset);
  if (!section) return [];
  const found = [
    ...section.accesses().flatMap((access) => ofAccess(access, section, analysis) ?? []),
    ...copiesIn(section, analysis),
  ];
  return found.map((each) => {
    const listed = listingOf(each.register, analysis, catalogues);
    return {
      ...each,
      listed: listed && { device: listed.device, peripheral: listed.peripheral, register: listed.path },
      register: guarded(asListed(each.register, listed, catalogues), catalogues),
    };
  });
}

export function constantAt(
  analysis: Analysis,
  offset: number,
  catalogues: readonly Catalogue[],
): ResultOf<"reglens/numberAt"> {
  const { register, value } = numberAt(analysis, offset) ?? {};
  if (!register || value === undefined) return undefined;
  return {
    value,
    register: guarded(asListed(register, listingOf(register, analysis, catalogues), catalogues), catalogues),
  };
}

/** The header's names and fields under the tree's verdict, to which a header can add a fact but no guess. */
function asListed(
  register: Register,
  listed: RegisterInfo | undefined,
  catalogues: readonly Catalogue[],
): RegisterInfo {
  const { reads = NO_CHOICES } = catalogues.find(({ device }) => !listed || device.id === listed.device) ?? {};
  const info = infoOf(register, listed?.device ?? "", reads);
  if (!listed) return info;
  const fact = info.hazard?.kind === "suspected" ? undefined : info.hazard;
  // Of an unknown instance, the one that the debugger finds is judged.
  if (listed.address !== info.address) return { ...info, hazard: fact };
  const { hazard, choice, clock } = listed;
  return { ...info, hazard: choice ? hazard : (hazard ?? fact), choice, clock };
}

function listingOf(
  register: Register,
  { registerMap }: Analysis,
  catalogues: readonly Catalogue[],
): RegisterInfo | undefined {
  const { address, offset = 0, path, peripheral, svd } = register;
  const inFirstInstance = (): bigint | undefined => {
    const sites = registerMap
      .blocks()
      .flatMap((block) => block.instances.filter(({ name }) => [name, block.name].includes(peripheral)));
    return sites[0]?.address && sites[0].address + BigInt(offset);
  };
  const at = register.onBus
    ? undefined
    : (address ?? (svd[0]?.peripheral.device.hasAddresses ? svd[0].address : inFirstInstance()));
  const there = at === undefined ? [] : catalogues.flatMap((each) => each.registersAt(at));
  return there.find((each) => each.path === path || each.path === svd[0]?.path) ?? there[0];
}

function ofAccess(access: Access, { range: scope }: Section, { origins, source }: Analysis): Found | undefined {
  const { register, range, via } = access;
  // A number handed to a function is an address in memory only if the SVD says so.
  if (via === "copy" || register.onBus || (via !== "lvalue" && register.svd.length === 0)) return undefined;
  const named = via === "lvalue" ? origins.targetOf(access.place)?.named : undefined;
  const lvalue = register.address === undefined && named && isInert(named, origins) ? textOf(named) : undefined;
  // The arguments of a macro that hides the register keep their own hovers.
  const length = /^\w+/.exec(source.text.slice(range.start, range.end))?.[0].length ?? range.end - range.start;
  return {
    start: range.start,
    end: range.start + length,
    scope: { start: scope.start, end: scope.end },
    register,
    lvalue,
    fields: touchedFields(access).map(({ name }) => name),
  };
}

/** Whether working out the address calls nothing, changes nothing and reads no register. */
function isInert(lvalue: Value, origins: Origins): boolean {
  let inert = true;
  walk(lvalue, (value) => {
    const readsRegister = value !== lvalue && isAccessed(value) && origins.targetOf(value) !== undefined;
    const steps = "operator" in value && /\+\+|--/.test(value.operator);
    if (readsRegister || steps || value.kind === "call" || value.kind === "assign" || value.kind === "opaque")
      inert = false;
    return inert;
  });
  return inert;
}

/** With macros expanded, since most debuggers know none. */
function textOf({ tokens, first, last }: Value): string {
  const texts = tokens.slice(first, last + 1).map(({ text }) => text);
  return texts.reduce((text, next) => (/\w$/.test(text) && /^\w/.test(next) ? `${text} ${next}` : text + next));
}

/** A stretch of a function in which a variable holds one register's bits, in place. */
interface Holding {
  readonly register: Register;
  readonly scope: { start: number; end: number };
}

/** Drivers reuse one temporary for register after register, so each use counts only until the next is loaded. */
function copiesIn(section: Section, { origins, source }: Analysis): Found[] {
  const holdings = new Map<Entity, Holding | undefined>();
  const found: Found[] = [];
  for (const { name, entity } of localsIn(section)) {
    const assignment = name.parent?.kind === "assign" && name.parent.target === name ? name.parent : undefined;
    const origin = origins.of(assignment?.stored ?? name);
    const register = origin?.shift === 0 && !origin.moved ? origin.target.register : undefined;
    let holding = holdings.get(entity);
    if (assignment && holding?.register !== register) {
      const statement: Span = writtenRangeOf(assignment);
      if (holding) holding.scope.end = statement.start;
      const nextLine = source.text.indexOf("\n", statement.end) + 1 || section.range.end;
      holding = register && { register, scope: { start: nextLine, end: section.range.end } };
      holdings.set(entity, holding);
    }
    const { start, end, text, origin: macro } = name.token;
    if (holding && holding.register === register && !macro)
      found.push({ ...holding, start, end, variable: text, fields: [] });
  }
  return found;
}

function localsIn(section: Section): { name: ValueOf<"name">; entity: Entity }[] {
  const locals: { name: ValueOf<"name">; entity: Entity }[] = [];
  for (const root of section.roots()) {
    walk(root, (name) => {
      if (name.kind !== "name" || name.type.kind !== "integer") return true;
      if (name.entity?.kind === "variable" && name.entity.automatic) locals.push({ name, entity: name.entity });
      return false;
    });
  }
  return locals;
}
