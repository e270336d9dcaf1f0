import type { Value } from "../../c/semantics/value";
import type { Access } from "../../registers/access/model";
import { PERIPHERALS } from "../../registers/names/spellings";
import { isMarkedAsRegister } from "../../registers/names/words";
import { pointerOf, routeOf } from "../../registers/resolve/route";
import { fix, rangeOfValue, replace } from "../fixes/edits";
import type { Edit, Rule } from "../rule";

/** The cast that made a pointer, through the variables that held it. */
function castBehind(pointer: Value | undefined): Value | undefined {
  if (!pointer || pointer.kind === "call") return undefined;
  return pointer.kind === "cast" ? pointer : castBehind(pointer.holds);
}

function insertAt(value: Value, index: number): Edit | undefined {
  const token = value.tokens[index];
  return token && !token.origin ? replace({ ...token, end: token.start }, "volatile ") : undefined;
}

/** A pointer variable that the cast initialises needs the qualifier too. */
function editsFor(cast: Value): (Edit | undefined)[] {
  const opener = cast.tokens[cast.first]?.text;
  const isVolatile = "to" in cast.type && cast.type.to.volatile;
  const edits = isVolatile ? [] : [insertAt(cast, cast.first + (opener === "(" ? 1 : 2))];
  const { parent } = cast;
  if (parent?.kind !== "assign" || ("to" in parent.target.type && parent.target.type.to.volatile))
    return edits.length > 0 ? edits : [undefined];
  const { tokens, first } = parent.target;
  const start = tokens.findLastIndex(({ text }, i) => i < first && [";", "{", "}", "static", "("].includes(text)) + 1;
  const isAlone = !parent.token && !tokens.slice(start, first).some(({ text }) => text === "," || text === "auto");
  return [...edits, isAlone ? insertAt(parent.target, start) : undefined];
}

export const missingVolatile: Rule = {
  name: "missing-volatile",
  severity: "warning",
  summary: "A register is reached without volatile.",
  anyChip: true,
  *access({ via, place, register, range, kind }, { analysis, accesses }) {
    // Calibration values in flash have an address and a mask too, and are only ever read.
    const mayBeRom = kind === "read" && register.offset === undefined && !isMarkedAsRegister(register.family);
    const isInRom = register.access === "read-only" && (register.address ?? PERIPHERALS.start) < PERIPHERALS.start;
    const isKnown = (register.svd.length > 0 && !isInRom) || (register.fields.length > 0 && !mayBeRom);
    // What is declared const is taken for a value in ROM, such as a serial number.
    if (via !== "lvalue" || place.type.volatile || place.type.const || place.type.kind !== "integer" || !isKnown)
      return;
    let lvalue = place;
    while (lvalue.kind === "member" || (lvalue.kind === "index" && lvalue.array.type.kind === "array"))
      lvalue = lvalue.kind === "member" ? lvalue.object : lvalue.array;
    const cast = castBehind(pointerOf(lvalue) ?? pointerOf(routeOf(place).root));
    // Where the fault lies in a struct or another file, one finding in a function is enough.
    const isEarlier = (other: Access): boolean =>
      other.register.family === register.family && other.place.first < place.first && !other.place.type.volatile;
    const isHere = cast && rangeOfValue(cast).source === analysis.source;
    if (!isHere && accesses.some(isEarlier)) return;
    yield {
      at: isHere ? rangeOfValue(cast) : range,
      message: `${register.path} is reached without volatile, so the compiler may drop, merge or reorder the accesses.`,
      fixes: [isHere ? fix("Add volatile", editsFor(cast), true) : undefined],
    };
  },
};
