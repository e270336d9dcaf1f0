import { maskOfAll } from "../../../svd/bits";
import { namesOf } from "../../wording/registers";
import { fieldsWith, flagsWrittenBack, hasOnly } from "../evidence/flags";
import { fix, replace } from "../fixes/edits";
import { describedHere } from "../related";
import type { Rule } from "../rule";

export const flagRace: Rule = {
  name: "flag-race",
  severity: "info",
  summary: "A read-modify-write of write-0-to-clear flags can lose an event.",
  *access(access) {
    const { register, bits, node } = access;
    const atRisk = flagsWrittenBack(access, "zeroToClear");
    const [first] = atRisk;
    if (!first || !bits) return;
    const flags = maskOfAll(fieldsWith(register, "zeroToClear"));
    if ((flags & (bits.zeros | bits.runtime)) === 0n) return;
    const isPlain = node.kind === "assign" && node.operator === "&=" && hasOnly(register, "zeroToClear");
    yield {
      at: node,
      message: `If ${namesOf(atRisk, 3)} is raised between this read of ${register.name} and the write, the write clears it unseen.`,
      fixes: [isPlain ? fix("Write without reading", [replace(node.token, "=")]) : undefined],
      related: [describedHere(first)],
    };
  },
};
