import { memoize } from "../base/memoize";
import { countInstances } from "./arrays";
import type { Derivation } from "./derive";
import { ofKind, type Declared } from "./elements/declaration";
import { LIMITS } from "./limits";
import type { Source } from "./source";

export type Member = Declared<"cluster"> | Declared<"register">;
type Measured = Member | Declared<"field">;

type Measure = keyof typeof LIMITS.expansion;
type Cost = Record<Measure, number>;

const MEASURES = Object.keys(LIMITS.expansion) as Measure[];

/** Whether `copies` of a member may be expanded; if so, they are charged to the device's allowance. */
export type Budget = (member: Member, copies: number) => boolean;

/**
 * Arrays and `derivedFrom` multiply, so a few lines can describe billions of registers. The cost is worked out before
 * anything is built, so that a member which is refused takes nothing from the others.
 */
export function createBudget(source: Source, derivation: Derivation): Budget {
  const spent: Cost = { registers: 0, fields: 0, "named values": 0, characters: 0 };
  const enclosing: Measured[] = [];

  /** Undefined for a cluster that nests without end. */
  function costOf(declaration: Measured): Cost | undefined {
    if (enclosing.includes(declaration)) {
      const span = declaration.derivedFrom?.span ?? declaration.nameSpan;
      source.report(span, "circular-reference", `Through derivedFrom, ${declaration.name} contains itself`);
      return undefined;
    }
    if (enclosing.length > LIMITS.nesting) {
      source.reportLimit(declaration.nameSpan, "The nesting of clusters", LIMITS.nesting);
      return undefined;
    }
    return declaration.kind === "field" ? measure(declaration) : remembered(declaration);
  }

  function measure(declaration: Measured): Cost | undefined {
    const properties = derivation.propertiesOf(declaration);
    const isField = declaration.kind === "field";
    // Copies share a description unless each has its own index in it.
    const characters = properties.description?.includes("%s") ? properties.description.length : 0;
    const children = derivation.childrenOf(declaration);
    const values = ofKind(children, "enumeratedValues").reduce(
      (sum, list) => sum + (derivation.propertiesOf(list).entries?.length ?? 0),
      0,
    );
    const cost = { registers: isField ? 0 : 1, fields: isField ? 1 : 0, "named values": values, characters };
    enclosing.push(declaration);
    const parts = ofKind(children, "cluster", "register", "field").map(costOf);
    enclosing.pop();
    const count = countInstances(source, declaration, properties);
    if (!parts.every((part) => part !== undefined)) return undefined;
    for (const key of MEASURES) cost[key] = count && count * parts.reduce((sum, part) => sum + part[key], cost[key]);
    return cost;
  }

  const remembered = memoize(measure);

  return (member, copies) => {
    const cost = costOf(member);
    if (!cost) return false;
    const over = MEASURES.find((key) => spent[key] + cost[key] * copies > LIMITS.expansion[key]);
    if (over) {
      source.reportLimit(
        member.nameSpan,
        `With ${member.name} expanded, the number of ${over}`,
        LIMITS.expansion[over],
      );
      return false;
    }
    for (const key of MEASURES) spent[key] += cost[key] * copies;
    return true;
  };
}
