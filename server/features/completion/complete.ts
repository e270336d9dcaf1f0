import { walk, type ValueOf } from "../../c/semantics/value";
import type { Analysis, Section } from "../../registers/analysis";
import { Spelling } from "../spelling";
import { HOLE, type Draft } from "./draft";
import type { Item } from "./item";
import { memberItems } from "./members";
import { slotIn } from "./slot";
import { valueItems } from "./values";

function memberHole(section: Section): ValueOf<"member"> | undefined {
  let hole: ValueOf<"member"> | undefined;
  for (const root of section.roots()) {
    walk(root, (value) => {
      if (value.kind === "member" && value.token.text === HOLE) hole ??= value;
      return !hole;
    });
  }
  return hole;
}

/** What fits a draft's hole, best first. `analysis` is that of the draft's text. */
export function complete(analysis: Analysis, { hole, isMember }: Draft): Item[] {
  const section = analysis.sectionAt(hole);
  if (!section) return [];
  if (isMember) {
    const member = memberHole(section);
    return member ? memberItems(member, analysis.registerMap) : [];
  }
  const slot = slotIn(section.accesses());
  const at = { source: analysis.source, start: hole, end: hole };
  return slot ? valueItems(slot, new Spelling(slot.access.register, analysis, section, at)) : [];
}
