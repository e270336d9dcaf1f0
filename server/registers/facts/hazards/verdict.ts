import type { ReadChoice, ReadHazard } from "../../../../protocol/devices";
import type { Access, Register } from "../../../../svd/model";
import type { RegisterFacts } from "../../model";
import { choiceFor, type ReadLists } from "./choices";
import { readHazardOf, type Surroundings } from "./reads";

/** The one judgement of whether a register is read unasked: by the tree, hovers, snapshots and generated dumps. */
export interface Verdict {
  readonly path: string;
  readonly access: Access;
  readonly hazard?: ReadHazard;
  readonly choice?: ReadChoice;
}

export function surroundingsOf({ peripheral }: Register): Surroundings {
  return { peripheral: peripheral.name, siblings: () => peripheral.registers.map(({ name }) => name) };
}

/** By the register itself and the user's word on it. */
export function verdictOn(facts: RegisterFacts, path: string, surroundings: Surroundings, lists: ReadLists): Verdict {
  const { access } = facts;
  const choice = choiceFor(lists, surroundings.peripheral, path);
  if (choice?.list === "neverRead") return { path, access, choice, hazard: { kind: "forbidden" } };
  const hazard = readHazardOf(facts, surroundings);
  // The wish to see a whole peripheral does not extend to what has nothing to show.
  const stands = !choice || (hazard?.kind === "write-only" && !choice.isOwn);
  return { path, access, choice, hazard: stands ? hazard : undefined };
}

/** The hardware sees only an address: a read is as harmful as under the worst of the names for any of its bytes. */
export function hazardAmong(own: Verdict, aliases: readonly Verdict[]): ReadHazard | undefined {
  if (own.hazard) return own.hazard;
  const counts = ({ kind }: ReadHazard): boolean =>
    // A read-only and a write-only register at one address are the two sides of it.
    kind === "forbidden" || (!own.choice && (kind !== "write-only" || own.access !== "read-only"));
  const alias = aliases.find(({ hazard }) => hazard && counts(hazard));
  return alias?.hazard && { ...alias.hazard, alias: alias.path === own.path ? undefined : alias.path };
}
