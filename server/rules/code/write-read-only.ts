import { maskOfAll } from "../../../svd/bits";
import type { Access, Bits } from "../../registers/access/model";
import { touchedBits } from "../../registers/access/touched";
import { fieldsIn } from "../../registers/fields";
import { namesOf } from "../../wording/registers";
import { readOnlyField, readOnlyRegister } from "../evidence/access-rights";
import { describedHere } from "../related";
import type { Report, Rule } from "../rule";

function* toRegister({ register, node }: Access, bits: Bits): Generator<Report> {
  // Many counters that are called read-only restart on any write.
  if (bits.ones === 0n && bits.runtime === 0n && /\bcounter\b/i.test(register.description)) return;
  yield {
    at: node,
    message: `${register.path} is read-only, so this write has no effect.`,
    restsOn: [readOnlyRegister(register)],
    related: [describedHere(register)],
  };
}

function* toFields(access: Access, bits: Bits): Generator<Report> {
  const { register, node, part } = access;
  const touched = touchedBits(access);
  const fields = fieldsIn(register, touched);
  const [first] = fields;
  const isKnown = !!part || bits.runtime === 0n;
  if (!first || !isKnown || (touched & ~maskOfAll(fields)) !== 0n) return;
  if (fields.some((field) => field.access !== "read-only")) return;
  // Writing a register's reset value back is a way to reset it.
  if (bits.kept === 0n && bits.ones === register.resetValue) return;
  const [are, them] = fields.length > 1 ? ["are", "them"] : ["is", "it"];
  yield {
    at: node,
    message: `${namesOf(fields, 4)} in ${register.name} ${are} read-only, so this write does not change ${them}.`,
    restsOn: fields.map((field) => readOnlyField(field, register)),
    related: [describedHere(first)],
  };
}

export const writeReadOnly: Rule = {
  name: "write-read-only",
  severity: "warning",
  summary: "A write names only read-only bits.",
  *access(access) {
    const { register, bits, via } = access;
    if (!bits || via === "copy") return;
    yield* register.access === "read-only" ? toRegister(access, bits) : toFields(access, bits);
  },
};
