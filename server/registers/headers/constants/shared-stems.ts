import { addTo, unique } from "../../../../base/lists";
import { memoize } from "../../../../base/memoize";
import { macrosIn } from "../../../c/preprocess/scan";
import type { Source } from "../../../c/source";
import { LETTERED_INSTANCE } from "../../names/spellings";
import { hasRegisterName, keyOf, prefixesOf, stemsOfName, withAnyNumbers } from "../../names/words";
import { mayBeRegister } from "../declarations";
import type { Definition, Definitions } from "../definitions";

/** Constants that are named after a kind of register, so that its instances share them: `UART_CTL_RXE` for `UART0_CTL_R`. */

/** In a larger header, one word tells too little. */
const MOST_MACROS_SEARCHED = 3000;

/** With the instance left out, and then the chip's prefix too; nearest first. */
function generalForms(stem: string): string[] {
  const anyInstance = unique([stem, stem.replace(LETTERED_INSTANCE, "$1"), stem.replace(LETTERED_INSTANCE, "")]);
  const forms = anyInstance.flatMap(withAnyNumbers).map(keyOf);
  const unprefixed = forms.map((form) => form.slice(form.indexOf("_") + 1));
  return unique([...forms, ...unprefixed]).filter((form) => form !== stem && form.includes("_"));
}

/** The stem with one more word before the register's own name, if the file has just one such: `RF_OPMODE` for `OPMODE`. */
function prefixedForm(stem: string, source: Source): string[] {
  const macros = macrosIn(source);
  if (macros.length > MOST_MACROS_SEARCHED) return [];
  const cut = stem.lastIndexOf("_") + 1;
  const pattern = new RegExp(`^${stem.slice(0, cut)}[A-Z\\d]+_${stem.slice(cut)}(?=_)`.replaceAll("$", "\\$"));
  const forms = unique(macros.flatMap(({ name }) => pattern.exec(keyOf(name))?.[0] ?? []));
  return forms.length === 1 && !forms.some(hasRegisterName) ? forms : [];
}

function findSharedStem({ name, range: { source } }: Definition, definitions: Definitions): string | undefined {
  const stem = stemsOfName(name).at(-1) ?? "";
  const isField = (each: string, form: string): boolean =>
    definitions.unit.macros.get(each)?.source === source && !stemsOfName(each).includes(form);
  const hasFields = (form: string): boolean =>
    definitions.hasAnyUnder(form) && definitions.startingWith(`${form}_`).some((each) => isField(each, form));
  return generalForms(stem).find(hasFields) ?? prefixedForm(stem, source).find(hasFields);
}

const sharedStemsIn = memoize((definitions: Definitions) =>
  memoize((register: Definition) => findSharedStem(register, definitions)),
);

/** The stem under which a register's own file has constants for its kind, by their names alone. */
export function sharedStemOf(register: Definition, definitions: Definitions): string | undefined {
  return sharedStemsIn(definitions)(register);
}

/** What a stem's forms have in common: its last word, without numbers or the letters for them. */
function tailOf(stem: string): string {
  return stem.slice(stem.lastIndexOf("_") + 1).replace(/[\dXN]/g, "");
}

const registersByTail = memoize((source: Source) => {
  const index = new Map<string, string[]>();
  for (const macro of macrosIn(source))
    if (mayBeRegister(macro) || hasRegisterName(macro.name))
      addTo(index, tailOf(stemsOfName(macro.name).at(-1) ?? ""), macro.name);
  return index;
});

/** The registers of a constant's file that share a stem which it starts with. */
export function* registersSharing({ name, range }: Definition, definitions: Definitions): Generator<Definition> {
  for (const stem of prefixesOf(keyOf(name))) {
    for (const each of registersByTail(range.source).get(tailOf(stem)) ?? []) {
      const register = each === name ? undefined : definitions.get(each);
      if (register && sharedStemOf(register, definitions) === stem) yield register;
    }
  }
}
