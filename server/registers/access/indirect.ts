import { unique } from "../../../base/lists";
import type { Token } from "../../c/preprocess/token";
import { isLocal, macrosOf, walk, withoutCasts, type Value } from "../../c/semantics/value";
import { chipOf } from "../facts/families/chip";
import { offsetIn } from "../headers/addresses";
import { SMALLEST_ADDRESS } from "../headers/readers/number-macro";
import { ROLES } from "../names/spellings";
import { hasRegisterName, stemsOfName } from "../names/words";
import type { Register } from "../register";
import type { RegisterMap } from "../register-map";
import { namesInAddress } from "../resolve/by-address";
import type { Target } from "../resolve/target";
import { isAccessed } from "./accesses";
import { targetOfArgument, type Argument } from "./calls/arguments";
import { accessorByName } from "./calls/by-name";
import type { Access } from "./model";
import type { Origins } from "./origins";
import type { Uses } from "./uses";
import { accessTo, describeAssignment, describeCall } from "./writes";

/** Accesses whose register is chosen elsewhere: by a wrapper's callers, by a branch, or where a struct is filled. */

type Choice = Pick<Register, "path" | "peripheral" | "size">;

/** How many variables and wrappers an address is followed through. */
const DEEPEST = 12;
const MOST_LISTED = 12;

/** Which parameter of which function a variable is, while it holds what it was given. */
function parameterIn(value: Value): { readonly name: string; readonly index: number } | undefined {
  const given = isLocal(value) ? value.holds : undefined;
  if (given?.kind !== "opaque" || given.parts.length > 0) return undefined;
  let [index, depth] = [0, 0];
  for (let at = given.first - 1; at > 0; at--) {
    const { text } = given.tokens[at] as Token;
    if (text === "{" || text === ";") break;
    if (text === "," && depth === 0) index++;
    if (text === ")") depth++;
    if (text === "(" && depth-- === 0) return { name: given.tokens[at - 1]?.text ?? "", index };
  }
  return undefined;
}

/** A part of a sum counts only as an offset: a base alone would pass for its peripheral's first register. */
function registerGivenBy(value: Value, isAddend: boolean, registerMap: RegisterMap): Choice | undefined {
  const isOffset = value.constant !== undefined && value.constant < SMALLEST_ADDRESS;
  const offset = isOffset ? value : offsetIn(value);
  const isNamed = !!offset && namesInAddress(offset, registerMap).some(({ name }) => hasRegisterName(name));
  if (isOffset ? !isNamed : isAddend) return undefined;
  return targetOfArgument(value, isNamed ? "REG" : "ADDRESS", registerMap)?.register;
}

/** `EXTICR_OFFSET(pin)`: a macro that works out which of a row of registers it is. */
function rowGivenBy(value: Value): Choice | undefined {
  const macro = macrosOf(value).find(({ macro }) => macro.takesArguments && /_OFFSET$/.test(macro.name))?.macro;
  return macro && { path: `${stemsOfName(macro.name).at(-1)}(n)`, peripheral: "", size: 32 };
}

/** The values that the code chooses from. A member in a sum is taken for the base, which tells no register. */
function optionsOf(value: Value, isAddend: boolean, uses: Uses): readonly Value[] | undefined {
  if (value.kind === "merge") return value.options;
  if (value.kind === "conditional") return [value.whenTrue, value.whenFalse];
  const table = value.kind === "index" && value.array.kind === "name" ? value.array.entity : undefined;
  const entries = table?.kind === "variable" && !value.holds ? table.fixed?.() : undefined;
  if (entries?.kind === "list") return entries.items.map((item) => item.value);
  const member = value.kind === "member" && !value.holds && !isAddend ? value.path.at(-1) : undefined;
  if (member) return uses.valuesGivenTo(member);
  const parameter = parameterIn(value);
  return parameter && uses.callsOf(parameter.name).flatMap((call) => call.arguments[parameter.index] ?? []);
}

/** The registers that an address is seen to be, over all the values that its variables are given. */
function choicesOf(address: Value, registerMap: RegisterMap, uses: Uses): Choice[] {
  const seen = new Set<Value>();
  const follow = (value: Value, isAddend: boolean, isChosen: boolean, depth: number): Choice[] => {
    if (seen.has(value) || depth > DEEPEST) return [];
    seen.add(value);
    const register = (isChosen ? registerGivenBy(value, isAddend, registerMap) : undefined) ?? rowGivenBy(value);
    if (register || value.constant !== undefined) return register ? [register] : [];
    const bare = withoutCasts(value);
    if (bare.kind === "binary") {
      const isSum = bare.operator === "+" && bare.type.kind !== "pointer";
      return isSum ? [bare.left, bare.right].flatMap((each) => follow(each, true, false, depth + 1)) : [];
    }
    const options = optionsOf(bare, isAddend, uses);
    if (options) return options.flatMap((each) => follow(each, isAddend, true, depth + 1));
    return bare.holds ? follow(bare.holds, isAddend, isChosen, depth + 1) : [];
  };
  return unique(follow(address, false, false, 0));
}

/** What the paths start with, up to the end of a word: `USART.` of `USART.CR1` and `USART.CR2`. */
function sharedStart([first = "", ...others]: readonly string[]): string {
  const starts = [...first.matchAll(/[._]/g)].map(({ index }) => first.slice(0, index + 1));
  return starts.findLast((start) => others.every((path) => path.startsWith(start))) ?? "";
}

/** It has neither an address nor fields, since callers that are out of sight may choose yet another. */
function anyOf(choices: readonly Choice[], size: number | undefined, registerMap: RegisterMap): Register | undefined {
  const [first] = choices;
  if (!first) return undefined;
  const paths = unique(choices.map(({ path }) => path));
  const path = `${sharedStart(paths)}*`;
  const more = paths.length > MOST_LISTED ? ` and ${paths.length - MOST_LISTED} more` : "";
  return {
    path,
    name: path.slice(path.lastIndexOf(".") + 1),
    peripheral: choices.every(({ peripheral }) => peripheral === first.peripheral) ? first.peripheral : "",
    family: path,
    description: "A register that is chosen at run time",
    notes: [`In this file it is given ${paths.slice(0, MOST_LISTED).join(", ")}${more}.`],
    size: size ?? first.size,
    access: "read-write",
    declaredAccess: "read-write",
    source: "header",
    chip: chipOf(registerMap),
    address: undefined,
    offset: undefined,
    declaration: undefined,
    spelling: undefined,
    guessed: false,
    fields: [],
    svd: [],
    candidates: [],
    constants: [],
    headerFields: [],
    documented: [],
    siblings: () => [],
  };
}

/** Those among some expressions that have no register of their own. */
export function indirectAccessesIn(roots: readonly Value[], origins: Origins, uses: Uses): Access[] {
  const { registerMap } = origins;
  const targetAt = (address: Value, named: Value, size?: number): Target | undefined => {
    const register = anyOf(choicesOf(address, registerMap, uses), size, registerMap);
    return register && { register, named, guessed: true };
  };
  const accessOf = (value: Value): Access | undefined => {
    const { type, parent } = value;
    if (value.kind === "call") {
      const targetOf = ({ value: place, parameter }: Argument): Target | undefined =>
        ROLES.register.test(parameter) || ROLES.address.test(parameter) ? targetAt(place, place) : undefined;
      const call = origins.callOf(value) ? undefined : accessorByName(value, targetOf);
      if (!call) return undefined;
      return call.operation === "read"
        ? accessTo(call.target, call.place, value, "call")
        : describeCall(value, call, origins);
    }
    if (value.kind !== "deref" || type.kind !== "integer" || !type.volatile) return undefined;
    const isOpen = value.address === undefined && isAccessed(value) && !origins.targetOf(value);
    const target = isOpen ? targetAt(value.operand, value, type.size * 8) : undefined;
    if (!target) return undefined;
    return parent?.kind === "assign" && parent.target === value
      ? describeAssignment(parent, target, origins)
      : accessTo(target, value, value, "lvalue");
  };
  const accesses: Access[] = [];
  for (const root of roots)
    walk(root, (value) => {
      if (value.constant !== undefined) return false;
      const access = accessOf(value);
      if (access) accesses.push(access);
      return true;
    });
  return accesses;
}
