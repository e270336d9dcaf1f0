import { maskOfSettings, type Effect } from "../../meanings/changes";
import type { Bits } from "../../registers/access/model";
import { diagram } from "../diagram/diagram";
import { changesTable } from "./changes";
import { leadOf, type Context } from "./lead";
import { digitsOf, fittingFirst, paragraphs, registerLine } from "./parts";

function digitAfter(bit: bigint, { ones, zeros, runtime, flipped }: Bits): string {
  if (ones & bit) return "1";
  if (zeros & bit) return "0";
  if (runtime & bit) return "?";
  return flipped & bit ? "~" : "·";
}

/** On an assignment's operator, or a macro or function that does the access. */
export function effectHover(effect: Effect, context: Context, withDiagram: boolean): string {
  const { register, bits } = effect.access;
  const { size, fields } = register;
  const highlight = maskOfSettings(effect.changes.map(({ setting }) => setting)) | effect.stray;
  return paragraphs(
    leadOf(context),
    changesTable(effect, true).markdown,
    registerLine(register, context.decoderLink),
    withDiagram &&
      fields.length > 0 &&
      diagram({
        size,
        fields: fittingFirst(fields, effect),
        highlight,
        bits: bits && digitsOf(size, (bit) => digitAfter(bit, bits)),
      }),
  );
}
