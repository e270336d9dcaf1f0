import { extract, formatRange, maskOf } from "../../../svd/bits";
import type { Access, Bits } from "../../registers/access/model";
import { touchedBits, touchedFields } from "../../registers/access/touched";
import type { Field } from "../../registers/model";
import { maskText } from "../../wording/registers";
import { summaryOf } from "../../wording/text";
import { accessText, outcomeOf } from "../access-text";
import { diagram } from "../diagram/diagram";
import { escapeMarkdown, table } from "../markdown";
import { bold, digitsOf, meaningCell, numberText, paragraphs, registerLine } from "./parts";

function becomes(field: Field, bits: Bits): [string, string] {
  const [mask, about] = [maskOf(field), escapeMarkdown(summaryOf(field.description))];
  switch (outcomeOf(field, bits)) {
    case "toggled":
      return ["toggled", about];
    case "runtime":
      return ["run-time value", about];
    case "partly": {
      const changes = [
        (bits.ones & mask) !== 0n && `${maskText(bits.ones & mask)} set`,
        (bits.zeros & mask) !== 0n && `${maskText(bits.zeros & mask)} cleared`,
      ];
      return [[...changes, "the rest kept"].filter(Boolean).join(", "), about];
    }
    default:
      return [
        bold(numberText(extract(bits.ones, field), field.width)),
        meaningCell(field, extract(bits.ones, field), "write"),
      ];
  }
}

function digitAfter(bit: bigint, { ones, zeros, runtime, flipped }: Bits): string {
  if (ones & bit) return "1";
  if (zeros & bit) return "0";
  if (runtime & bit) return "?";
  return flipped & bit ? "~" : "·";
}

/** On an assignment's operator, or a macro or function that does the access. */
export function effectHover(access: Access, withDiagram: boolean): string {
  const { register, bits } = access;
  const fields = touchedFields(access).toReversed();
  const rows = fields.map((field) => [
    formatRange(field),
    bold(field.name),
    ...(bits ? becomes(field, bits) : [escapeMarkdown(summaryOf(field.description))]),
  ]);
  const digits = bits && digitsOf(register.size, (bit) => digitAfter(bit, bits));
  return paragraphs(
    `${bold(register.path)}: ${escapeMarkdown(accessText(access))}  \n${registerLine(register)}`,
    rows.length > 0 && table(bits ? ["Bits", "Field", "Becomes", "Meaning"] : ["Bits", "Field", "Description"], rows),
    withDiagram &&
      register.fields.length > 0 &&
      diagram({ size: register.size, fields: register.fields, highlight: touchedBits(access), bits: digits }),
  );
}
