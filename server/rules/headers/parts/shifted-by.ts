import { memoize } from "../../../../base/memoize";
import type { Token } from "../../../c/preprocess/token";
import { splitSuffix, unsignedOf } from "../../../registers/headers/constants/families";
import type { Definition } from "../../../registers/headers/definitions";
import { prefixesOf } from "../../../registers/names/words";
import type { Header } from "../../evidence/header/header";
import { lastShift } from "../../evidence/header/placement";
import { fix, replace } from "../../fixes/edits";
import { definedHere } from "../../related";
import type { Report } from "../../rule";

/** The part of mask-shift-mismatch that looks at what a definition is built from. It needs no register, only the names. */

interface Family {
  position?: Definition;
  mask?: Definition;
}

function partOf(name: string): { base: string; clue: keyof Family } | undefined {
  const split = splitSuffix(name);
  return split && !split.weak && (split.clue === "position" || split.clue === "mask")
    ? { base: split.base, clue: split.clue }
    : undefined;
}

const familiesOf = memoize(({ definitions }: Header) => {
  const families = new Map<string, Family>();
  for (const definition of definitions) {
    const part = definition.constant === undefined ? undefined : partOf(definition.name);
    if (part) families.set(part.base, { [part.clue]: definition, ...families.get(part.base) });
  }
  return families;
});

/** The name after the definition's only `<<`. */
function amountIn({ macro }: Definition): Token | undefined {
  const body = macro?.replacement.body.filter(({ text }) => text !== "(") ?? [];
  const at = body.findIndex(({ text }) => text === "<<");
  const isAlone =
    at >= 0 &&
    at === body.findLastIndex(({ text }) => text === "<<") &&
    [undefined, ")", "&"].includes(body[at + 2]?.text);
  return isAlone && body[at + 1]?.kind === "name" ? body[at + 1] : undefined;
}

export function* misbuilt(definition: Definition, header: Header): Generator<Report> {
  const { name, range: at, value } = definition;
  const amount = amountIn(definition);
  const used = amount && partOf(amount.text);
  const families = familiesOf(header);
  const by = amount && header.registerMap.definitions.get(amount.text);
  if (!used || by?.constant === undefined) return;
  const base = [partOf(name)?.base ?? name, ...(partOf(name) ? [] : prefixesOf(name))].find(
    (each) => families.get(each)?.position,
  );
  const own = base === undefined ? undefined : families.get(base)?.position;
  if (used.clue === "mask") {
    const position = families.get(used.base)?.position;
    if (position && position.constant !== by.constant)
      yield {
        at,
        message: `${name} is shifted by ${by.name}, which is a mask. The position is ${position.name}.`,
        fixes: [fix(`Shift by ${position.name}`, [replace(amount, position.name)])],
        related: [definedHere(by)],
      };
    return;
  }
  if (own && own.constant !== by.constant && !used.base.startsWith(`${base}_`)) {
    return yield {
      at,
      message: `${name} is shifted by ${by.name}, which is ${by.constant}, but ${own.name} is ${own.constant}.`,
      fixes: [fix(`Shift by ${own.name}`, [replace(amount, own.name)])],
      related: [definedHere(own)],
    };
  }
  const mask = families.get(used.base)?.mask;
  const [bits, number, operand] = [
    mask && unsignedOf(mask),
    unsignedOf(definition),
    value && lastShift(value)?.operand.constant,
  ];
  if (!mask || mask === definition || !bits || number === undefined || operand === undefined || partOf(name)) return;
  if (by.constant < 0n || by.constant > 63n) return;
  const inPlace = (bits & 1n) === 1n ? bits << by.constant : bits;
  if ((number & ~inPlace) !== 0n && ((inPlace >> by.constant) & 1n) === 1n)
    yield {
      at,
      message: `${name} puts ${operand} in a field whose mask, ${mask.name}, holds at most ${inPlace >> by.constant}.`,
      related: [definedHere(mask)],
    };
}
