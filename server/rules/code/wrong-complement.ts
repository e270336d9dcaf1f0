import { countBits, lowestBit, maskOf } from "../../../svd/bits";
import { isWithin, macrosOf, rootOf, withoutCasts, type Value } from "../../c/semantics/value";
import type { Access, Bits, Operand } from "../../registers/access/model";
import { fieldsIn } from "../../registers/fields";
import { fieldsWith } from "../evidence/flags";
import { isHalfOfPulse, keepsOnPurpose } from "../evidence/keeping";
import { fieldNamesOf, masksFromPositions, namedOperands, type NamedOperand } from "../evidence/named-operands";
import { addComplement, fix, replace, textOfValue, written } from "../fixes/edits";
import { definedHere } from "../related";
import type { Fix, Report, Rule } from "../rule";
import { keepsWhatItSets } from "./parts/copies";
import { clearsAllButNumber, clearsByZero, setsAllButNumber, storesComplement } from "./parts/plain-complements";

/** The widest expression around an operand that is made of masks alone. */
function maskAround(operand: Value, access: Access): Value {
  const { parent } = operand;
  if (!parent || parent === access.node || parent === access.place || !written(parent)) return operand;
  const isMasks =
    parent.kind === "binary"
      ? parent.constant !== undefined || parent.operator === "<<"
      : parent.kind === "unary" || parent.kind === "cast";
  return isMasks ? maskAround(parent, access) : operand;
}

/** The whole of `A | B | C`, for one of its operands. */
function chainAround({ parent }: Value): Value | undefined {
  return parent?.kind === "binary" && parent.operator === "|" ? (chainAround(parent) ?? parent) : undefined;
}

function complementOver(value: Value): Value | undefined {
  const { parent } = value;
  if (parent?.kind === "unary" && parent.operator === "~") return parent;
  return parent?.kind === "binary" || parent?.kind === "cast" ? complementOver(parent) : undefined;
}

function dropComplement({ site }: Operand): Fix | undefined {
  const complement = complementOver(site);
  return complement?.kind === "unary" ? fix("Drop the ~", [replace(complement.token, "")]) : undefined;
}

/** `SR = ~FLAG` is how flags that clear on 0 are cleared, with any control bits kept beside it. */
function mayClearFlags({ register, kind, operands }: Access): boolean {
  if (kind !== "write") return false;
  const isMixed = operands.some(({ sense, inverted }) => sense === "set" && !inverted);
  return fieldsWith(register, "zeroToClear").length > 0 || (!isMixed && fieldsWith(register, "oneToSet").length === 0);
}

/** `|= ~FIELD`. */
function* setsAllOthers(access: Access, bits: Bits): Generator<Report> {
  const { register, operands } = access;
  const inverted = operands.find((each) => each.sense === "set" && each.inverted);
  // `~0` and `~0xFF` are ways to write many ones; the slip comes with a name.
  const isNamed = ({ value, named }: Operand): boolean => !!named || macrosOf(value).length > 0;
  if (!inverted || !operands.some((each) => isNamed(each) && complementOver(each.site))) return;
  if (operands.some(({ sense }) => sense === "keep") || mayClearFlags(access)) return;
  if (countBits(bits.ones | (inverted.limit === undefined ? bits.runtime : 0n)) * 4 < register.size) return;
  const constant = operands.find((each) => each.named && complementOver(each.site))?.named?.constant;
  yield {
    at: complementOver(inverted.site) ?? inverted.site,
    message: `This sets every bit of ${register.name} except ${constant?.fieldName || "those of the mask"}.`,
    fixes: [dropComplement(inverted)],
    related: [constant && definedHere(constant)],
  };
}

/** `&= ~A | B`: the complement takes in only the first mask. */
function* clearsOnlyFirst(access: Access, masks: readonly NamedOperand[], bits: Bits): Generator<Report> {
  for (const mask of masks) {
    if ((mask.sense !== "keep" && mask.sense !== "clear") || mask.shift !== 0) continue;
    const link = mask.sense === "clear" ? complementOver(mask.site) : mask.site;
    const chain = link && chainAround(link);
    if (!chain || (mask.named.constant.bits & bits.kept) === 0n) continue;
    const links = access.operands.filter(({ site }) => rootOf(site) === rootOf(chain) && isWithin(site, chain));
    if (!links.some(({ sense }) => sense === "clear")) continue;
    // `&= ~FIELD | (keep << POSITION)` clears some of the field's bits on purpose.
    const lsb = lowestBit(mask.named.constant.bits);
    if (links.some(({ value, moved, shift }) => value.constant === undefined && moved && shift === lsb)) continue;
    const text = textOfValue(chain);
    yield {
      at: chain,
      message: `This does not clear ${mask.named.constant.fieldName} in ${access.register.name}: ~ applies only to the mask next to it.`,
      fixes: [fix("Put the masks in brackets", [replace(written(chain), text && `~(${text.replaceAll("~", "")})`)])],
    };
  }
}

/** `&= FIELD`. */
function* clearsAllOthers(
  access: Access,
  masks: readonly NamedOperand[],
  accesses: readonly Access[],
): Generator<Report> {
  const { register, node, operands, kind } = access;
  const kept = masks.filter(({ sense, site }) => sense === "keep" && rootOf(site) === rootOf(node));
  const [first] = kept;
  if (!first || kind !== "modify") return;
  const keepsMore = operands.some(
    ({ sense, site }) => sense === "keep" && !kept.some((each) => isWithin(site, each.site)),
  );
  const keptBits = kept.reduce((all, { named }) => all | named.constant.bits, 0n);
  if (keepsMore || keepsOnPurpose(access, first, keptBits, accesses)) return;
  const whole = maskAround(first.site, access);
  const isDouble = withoutCasts(whole).kind === "unary";
  yield {
    at: whole,
    message: `This keeps ${fieldNamesOf(kept)} and clears every other bit of ${register.name}.`,
    fixes: [isDouble ? dropComplement(first) : addComplement(whole)],
    related: [definedHere(first.named.constant)],
  };
}

/** A mask that gathers several fields may be made for keeping them. */
function isOneField({ named: { register, constant } }: NamedOperand): boolean {
  const fields = fieldsIn(register, constant.bits);
  return fields.length <= 1 || fields.some((field) => maskOf(field) === constant.bits);
}

export const wrongComplement: Rule = {
  name: "wrong-complement",
  severity: "warning",
  summary: "A ~ is missing, extra or badly bracketed.",
  anyRegister: true,
  *access(access, { accesses }) {
    const { bits, via } = access;
    if (!bits || via === "copy" || access.part || isHalfOfPulse(access, accesses)) return;
    const named = [...namedOperands(access, "mask", "value", "unshifted-mask"), ...masksFromPositions(access)];
    const masks = named.filter(
      (each) => isOneField(each) && (each.named.register === access.register || each.named.constant.tie !== "nearness"),
    );
    yield* setsAllOthers(access, bits);
    yield* clearsByZero(access);
    yield* keepsWhatItSets(access);
    yield* clearsOnlyFirst(access, masks, bits);
    yield* clearsAllOthers(access, masks, accesses);
    // With no name to go by, the proof is that this is a register.
    if (access.guessed || via !== "lvalue") return;
    yield* clearsAllButNumber(access, accesses);
    yield* setsAllButNumber(access);
    yield* storesComplement(access);
  },
};
