import { recordOf } from "../../../c/semantics/types";
import { macrosOf, walk, withoutCasts, type Value, type ValueOf } from "../../../c/semantics/value";
import type { Access } from "../../../registers/access/model";
import { BUS_NAME } from "../../../registers/names/spellings";
import type { RegisterMap } from "../../../registers/register-map";
import { registerOfLayout } from "../../../registers/resolve/by-layout";
import { identityOf } from "../../evidence/grounds";
import { fix, replace, textOfValue, written } from "../../fixes/edits";
import type { Report } from "../../rule";

/** The part of wrong-register that looks at what a call is given, where its body is not at hand. */

/** The names that the user wrote in `A | B`. */
function namesIn(argument: Value): { name: string; value: Value }[] {
  const found: { name: string; value: Value }[] = [];
  walk(argument, (value) => {
    const name = macrosOf(value)[0]?.macro.name ?? (value.kind === "name" ? value.token.text : undefined);
    if (name && value.constant && textOfValue(value) === name) found.push({ name, value });
    return !name && (value.kind === "cast" || (value.kind === "binary" && value.operator === "|"));
  });
  return found;
}

/** A library has one function and one set of constants for each bus. This is a call with another bus's constant. */
export function* forOtherBus(call: ValueOf<"call">, { definitions }: RegisterMap): Generator<Report> {
  const callee = call.function?.name.text;
  const bus = callee && BUS_NAME.exec(callee)?.[0];
  if (!callee || !bus) return;
  const names = call.arguments.flatMap(namesIn).filter(({ name }) => BUS_NAME.test(name));
  for (const { name, value } of names) {
    const other = BUS_NAME.exec(name)?.[0];
    if (!other || other === bus || name.split("_")[0] !== callee.split("_")[0]) continue;
    const meant = callee.replace(bus, other);
    const isSameHere = definitions.get(name.replace(other, bus))?.constant === value.constant;
    if (isSameHere || definitions.unit.scope.lookup(meant)?.kind !== "function") continue;
    yield {
      at: value,
      message: `${name} is for ${other}, but ${callee} writes the register of ${bus}.`,
      fixes: [
        names.every((each) => each.name.includes(other))
          ? fix(`Call ${meant}`, [replace(written(call.callee), meant)])
          : undefined,
      ],
    };
  }
}

/** One register is read into, or written from, a variable that has the layout of another. */
export function* inOtherLayout({ via, node, place, register }: Access, registerMap: RegisterMap): Generator<Report> {
  if (via !== "call" || node.kind !== "call" || !register.onBus) return;
  for (const argument of node.arguments.map(withoutCasts)) {
    const record = argument.kind === "address" ? recordOf(argument.operand.type) : undefined;
    const owner = record && registerOfLayout(record, registerMap);
    if (!owner?.onBus || owner.address === undefined || owner.address === register.address) continue;
    const isAlike = owner.fields.every(({ name, lsb }) =>
      register.fields.some((each) => each.lsb === lsb && each.name === name),
    );
    if (isAlike || register.fields.length === 0) continue;
    yield {
      at: place,
      message: `This names ${register.name}, but ${textOfValue(argument)?.replace("&", "") ?? "the variable"} has the layout of ${owner.name}.`,
      restsOn: [identityOf(owner)],
      fixes: [fix(`Use ${owner.name}`, [replace(written(place), owner.name)])],
    };
  }
}
