import { countBits, maskOf } from "../../../svd/bits";
import { rootOf, walk, type Value, type ValueOf } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import { fieldsIn } from "../../registers/fields";
import type { Field } from "../../registers/model";
import { PASSING_STATE } from "../../registers/names/spellings";
import { withoutDigits } from "../../registers/names/words";
import { neededToHold } from "../evidence/conditions";
import { counterpartOf } from "../evidence/flags";
import { choiceOf, differingUnits, mayReach } from "../evidence/units";
import { fix, operandText, replace, textOfValue, withBrackets, written } from "../fixes/edits";
import { describedHere } from "../related";
import type { Report, Rule } from "../rule";

function hasCall(root: Value): boolean {
  let found = false;
  walk(root, (value) => !(found ||= value.kind === "call"));
  return found;
}

/** The one field that a loop does nothing but watch. */
function awaited(access: Access, root: ValueOf<"root">, accesses: readonly Access[]): Field | undefined {
  const { register, tested, via, bits } = access;
  const { loop } = root;
  if (!loop || bits || via === "copy" || !tested || root.operand.constant !== undefined) return undefined;
  if (loop.some(hasCall) || accesses.some(({ node }) => loop.includes(rootOf(node) ?? node))) return undefined;
  const [field, ...others] = fieldsIn(register, tested);
  return others.length === 0 ? field : undefined;
}

/** `while (FLAGS & DONE)`, where only a write takes the flag down. */
function* forFlagToDrop(access: Access, field: Field, earlier: readonly Access[]): Generator<Report> {
  const { register, node, tested = 0n } = access;
  if (field.onWrite?.value !== "oneToClear" || countBits(tested) !== 1 || neededToHold(node) !== true) return;
  // The register that clears a setting reads as that setting.
  if (PASSING_STATE.test(`${field.name} ${field.description}`) || counterpartOf(register)) return;
  const clears = ({ register: { family }, bits }: Access): boolean =>
    family === register.family && !!bits && (maskOf(field) & ~bits.zeros) !== 0n;
  // After the write that clears it, the flag may take a while to drop.
  if (earlier.some(clears)) return;
  const text = node.parent?.kind === "root" ? operandText(node) : undefined;
  yield {
    at: node,
    message: `This waits for ${field.name} to drop, but it stays set until a 1 is written to it. The loop ends at once, or never.`,
    fixes: [fix("Wait until it is set", [replace(withBrackets(node), text && `!${text}`)])],
    related: [describedHere(field)],
  };
}

/** One pin may well answer to another port's. */
function isOneOfRow(field: Field, { register }: Access): boolean {
  const row = register.fields.filter(({ name }) => withoutDigits(name) === withoutDigits(field.name));
  return field.width > 1 || row.length >= 8;
}

/** A write to one unit, and then a wait on another that the function has no other business with. */
function* onOtherUnit(access: Access, field: Field, write: Access, accesses: readonly Access[]): Generator<Report> {
  const units = differingUnits(write.place, access.place);
  if (!units || isOneOfRow(field, access)) return;
  const isUsed = ({ place, node }: Access): boolean => !rootOf(node)?.loop && mayReach(place, units[1]);
  if (accesses.some(isUsed)) return;
  const [meant, given] = units.map(choiceOf);
  const [meantText, givenText] = [meant, given].map((each) => each && textOfValue(each));
  // `UNIT_SET` is a second address of `UNIT`.
  if (!given || !meantText || !givenText || meantText.startsWith(`${givenText}_`)) return;
  yield {
    at: given,
    message: `This waits for ${field.name} of ${givenText}, but the write before it goes to ${meantText}.`,
    fixes: [fix(`Wait on ${meantText}`, [replace(written(given), meantText)])],
  };
}

/** `CC[1] = …`, and then a wait for the bit `CC0`. */
function* onOtherBit(access: Access, field: Field, earlier: readonly Access[], write: Access): Generator<Report> {
  const { register, node } = access;
  const nameOf = (each: Access): string => each.register.name.replace(/[[\]]/g, "");
  const meant = register.fields.find(({ name }) => name === nameOf(write));
  if (!meant || write.register.peripheral !== register.peripheral) return;
  if (withoutDigits(meant.name) !== withoutDigits(field.name) || earlier.some((each) => nameOf(each) === field.name))
    return;
  yield {
    at: node,
    message: `This waits for ${field.name}, but the write before it goes to ${write.register.name}, whose bit in ${register.name} is ${meant.name}.`,
    related: [describedHere(meant)],
  };
}

export const wrongWait: Rule = {
  name: "wrong-wait",
  severity: "warning",
  summary: "A loop waits for something that the code before it does not bring about.",
  *access(access, { accesses }) {
    const root = rootOf(access.node);
    const field = root && awaited(access, root, accesses);
    if (!field) return;
    const earlier = accesses.slice(0, accesses.indexOf(access));
    yield* forFlagToDrop(access, field, earlier);
    const write = earlier.at(-1);
    const before = root.siblings[root.siblings.indexOf(root) - 1];
    if (!write?.bits || write.via !== "lvalue" || write.guessed || rootOf(write.node) !== before) return;
    yield* onOtherUnit(access, field, write, accesses);
    yield* onOtherBit(access, field, earlier, write);
  },
};
