import { unique } from "../../base/lists";
import { allOnes, formatHex, maskOf } from "../../svd/bits";
import type { Range } from "../c/lines";
import type { Segment } from "../c/segment";
import { applyBinary, readInteger, type Integer } from "../c/semantics/integers";
import type { Value } from "../c/semantics/value";
import type { Analysis, Section } from "../registers/analysis";
import { fieldOfConstant } from "../registers/fields";
import { namesake, splitSuffix } from "../registers/headers/constants/families";
import type { Definition } from "../registers/headers/definitions";
import type { Field } from "../registers/model";
import type { Constant, Register, Role } from "../registers/register";
import { isVisible } from "./visibility";

/** C that can stand as an operand of any operator, with the value and the type that a compiler gives it. */
export interface Phrase {
  readonly text: string;
  readonly integer: Integer;
}

/** `_0` and `_1` name a field's bits, not its values. */
export function isBitOfField({ label }: Constant): boolean {
  return /^\d+$/.test(label ?? "");
}

function phraseOf(text: string, value: Value | undefined): Phrase | undefined {
  if (value?.constant === undefined || value.type.kind !== "integer") return undefined;
  const { size, signed } = value.type;
  return { text, integer: { value: value.constant, size, signed } };
}

/** A macro whose body has no brackets of its own binds to whatever stands beside it. */
function macroPhrase(text: string, value: Value | undefined): Phrase | undefined {
  const isLoose = value?.brackets === 0 && (value.kind === "binary" || value.kind === "conditional");
  return phraseOf(isLoose ? `(${text})` : text, value);
}

/** Writes a register's masks, positions and values in the header's names that are defined at one place in the code. */
export class Spelling {
  readonly constants: readonly Constant[];
  /** Whether a name can be used here. */
  readonly knows: (definition: Definition) => boolean;
  private readonly unit: Segment;
  private readonly fields = new Map<Constant, Field | undefined>();

  constructor(
    readonly register: Register,
    analysis: Analysis,
    section: Section,
    at: Range,
  ) {
    this.unit = analysis.unit;
    this.knows = (definition) => isVisible(analysis, section, at, definition);
    // Of `UE` and `UE_Msk`, people write the first.
    const visible = register.constants.filter(({ definition }) => this.knows(definition));
    const isSuffixed = ({ name, fieldName }: Constant): boolean => !name.endsWith(fieldName) && !!splitSuffix(name);
    this.constants = [...visible.filter((each) => !isSuffixed(each)), ...visible.filter(isSuffixed)];
    for (const constant of this.constants) this.fields.set(constant, fieldOfConstant(register, constant));
  }

  fieldOf(constant: Constant): Field | undefined {
    return this.fields.get(constant);
  }

  /** Those with the field's own name first. A name that the SVD puts at other bits would mislead, and is left out. */
  constantsOf(field: Field, ...roles: Role[]): Constant[] {
    const all = this.constants.filter((each) => roles.includes(each.role) && this.fieldOf(each) === field);
    const own = all.filter((each) => namesake([field], each.fieldName));
    const others = all.filter((each) => (namesake(this.register.fields, each.fieldName) ?? field).lsb === field.lsb);
    return unique([...own, ...others]);
  }

  name({ name, definition: { macro, value, constant } }: Constant): Phrase | undefined {
    if (constant === undefined) return undefined;
    if (macro) return macroPhrase(name, value);
    const entity = this.unit.scope.lookup(name);
    const type = entity && "type" in entity ? entity.type : value?.type;
    return type?.kind === "integer"
      ? { text: name, integer: { value: constant, size: type.size, signed: type.signed } }
      : undefined;
  }

  /** A literal whose type is wide enough to be shifted into a field. */
  number(value: bigint, { lsb, width }: Pick<Field, "lsb" | "width">, suffix = "u"): Phrase {
    const { target } = this.unit.dialect;
    const longs = [target.int, target.long].filter((size) => lsb + width > size * 8).length;
    const text = (value > 255n ? formatHex(value, 1) : String(value)) + suffix + "l".repeat(longs);
    return { text, integer: readInteger(text, target) ?? { value, size: 8, signed: false } };
  }

  shifted(value: Phrase | undefined, position: Phrase | undefined): Phrase | undefined {
    const integer = value && position && applyBinary("<<", value.integer, position.integer, this.unit.dialect.target);
    return integer && { text: `(${value.text} << ${position.text})`, integer };
  }

  position(field: Field): Phrase | undefined {
    return this.withValue(this.constantsOf(field, "position"), BigInt(field.lsb));
  }

  /** `(3u << X_Pos)`, or with no name for the position, `(3u << 12)`. */
  numberInPlace(field: Field, value: bigint): Phrase | undefined {
    const position = this.position(field);
    // Code for 8-bit parts writes `1 << X`, which cannot reach the sign of an `int`.
    const number = this.number(value, field, position && this.register.size === 8 ? "" : "u");
    return this.shifted(number, position ?? this.number(BigInt(field.lsb), { lsb: 0, width: 8 }, ""));
  }

  unshiftedMask(field: Field): Phrase | undefined {
    return this.withValue(this.constantsOf(field, "unshifted-mask", "mask"), allOnes(field.width));
  }

  unshiftedValue(field: Field, value: bigint): Phrase | undefined {
    const named = this.constantsOf(field, field.lsb === 0 ? "value" : "unshifted-value", "unshifted-value");
    return this.withValue(
      named.filter((each) => !isBitOfField(each)),
      value,
    );
  }

  /** `X(3)`. */
  built(field: Field, value: bigint): Phrase | undefined {
    const [builder] = this.constantsOf(field, "builder");
    const macro = builder?.definition.macro;
    if (macro?.replacement.parameters.length !== 1) return undefined;
    const argument = this.number(value, field, field.lsb + field.width < this.register.size ? "" : "u").text;
    return macroPhrase(`${macro.name}(${argument})`, this.unit.valueOfUse(macro, [argument]));
  }

  /** Some or all of a field's bits, in place, as operands of `|`. */
  mask(field: Field, bits: bigint): Phrase[] | undefined {
    const value = bits >> BigInt(field.lsb);
    const whole =
      bits === maskOf(field)
        ? firstWith(bits, this.inPlace(field, bits), this.shifted(this.unshiftedMask(field), this.position(field)))
        : undefined;
    return whole ?? this.bitByBit(field, bits) ?? this.byPosition(field, value);
  }

  /** One of a field's values, in place, as operands of `|`. */
  value(field: Field, value: bigint): Phrase[] | undefined {
    const bits = value << BigInt(field.lsb);
    const flag = field.width === 1 ? this.inPlace(field, bits) : undefined;
    const unshifted = this.unshiftedValue(field, value);
    const named = this.withValue(
      this.constantsOf(field, "value").filter((each) => !isBitOfField(each)),
      bits,
    );
    const byName = firstWith(
      bits,
      flag,
      named,
      field.lsb === 0 ? unshifted : this.shifted(unshifted, this.position(field)),
    );
    if (byName || value === 0n) return byName;
    return firstWith(bits, this.built(field, value)) ?? this.byPosition(field, value) ?? this.mask(field, bits);
  }

  private inPlace(field: Field, bits: bigint): Phrase | undefined {
    return this.withValue(this.constantsOf(field, "mask"), bits);
  }

  private byPosition(field: Field, value: bigint): Phrase[] | undefined {
    return this.position(field) && firstWith(value << BigInt(field.lsb), this.numberInPlace(field, value));
  }

  private bitByBit(field: Field, bits: bigint): Phrase[] | undefined {
    const names = this.constantsOf(field, "value", "mask").filter((each) => isBitOfField(each) || each.role === "mask");
    const phrases = Array.from({ length: field.width }, (_, i) => 1n << BigInt(field.lsb + field.width - 1 - i))
      .filter((bit) => (bits & bit) !== 0n)
      .map((bit) => this.withValue(names, bit));
    return phrases.every((each) => each !== undefined) ? phrases : undefined;
  }

  private withValue(constants: readonly Constant[], value: bigint): Phrase | undefined {
    return firstWith(value, ...constants.map((each) => this.name(each)))?.[0];
  }
}

/** A name's role is a reading of the header, so each phrase is held against the bits that it has to give. */
function firstWith(bits: bigint, ...phrases: (Phrase | undefined)[]): [Phrase] | undefined {
  const found = phrases.find((each) => each && BigInt.asUintN(each.integer.size * 8, each.integer.value) === bits);
  return found && [found];
}
