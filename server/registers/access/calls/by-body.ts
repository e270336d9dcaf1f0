import { memoize } from "../../../../base/memoize";
import { allOnes } from "../../../../svd/bits";
import { rootsOfFunction } from "../../../c/semantics/bodies";
import type { FunctionEntity } from "../../../c/semantics/scope";
import {
  childrenOf,
  isLocal,
  macrosOf,
  rootOf,
  withoutCasts,
  type Value,
  type ValueOf,
} from "../../../c/semantics/value";
import { offsetIn } from "../../headers/addresses";
import { SMALLEST_ADDRESS } from "../../headers/readers/number-macro";
import type { Register } from "../../register";
import { pointerOf } from "../../resolve/route";
import { accessesIn } from "../accesses";
import { after, either, limitedTo, oldBits } from "../effect";
import type { Access, Bits, Operand } from "../model";
import type { Origin, Origins } from "../origins";
import type { AccessorCall } from "./accessor";

/** What a function does to the register that it is given, from its body and whatever its name. */

type Call = ValueOf<"call">;

/** How many accessors may be built on each other. */
const DEEPEST = 4;
let depth = 0;

const anyCallOf = memoize((callee: FunctionEntity) => rootsOfFunction(callee));

/** Whether a function follows a pointer to a word, or calls another. Most that are short only use a peripheral's struct. */
const mayPassRegister = memoize((callee: FunctionEntity): boolean => {
  const isOpen = (value: Value): boolean => {
    const isWord = !!pointerOf(value) && value.address === undefined && value.type.kind !== "record";
    return isWord || value.kind === "call" || childrenOf(value).some(isOpen);
  };
  return anyCallOf(callee).some(isOpen);
});

/** The tokens at which a function names a register whatever it is given. Those accesses are its own, not its callers'. */
const ownPlacesOf = memoize((origins: Origins) =>
  memoize((callee: FunctionEntity): ReadonlySet<number> => {
    const own = accessesIn(anyCallOf(callee), origins).filter(({ guessed, via }) => !guessed && via !== "copy");
    return new Set(own.map(({ place }) => place.last));
  }),
);

/** A pointer to a word that is no local's, or a number that has a name, is large or is added to something. */
function mayNameRegister(argument: Value): boolean {
  const bare = withoutCasts(argument);
  if (bare.holds && isLocal(bare)) return mayNameRegister(bare.holds);
  if (argument.type.kind === "pointer")
    return argument.type.to.kind === "integer" && (!!argument.type.to.volatile || !!argument.constant);
  if (argument.constant === undefined) return !!offsetIn(argument);
  return argument.constant >= SMALLEST_ADDRESS || bare.kind === "name" || macrosOf(argument).length > 0;
}

/** Whether a value in a function's body is made from this one of its caller's. */
function isMadeFrom(value: Value, given: Value, seen = new Set<Value>()): boolean {
  if (value === given) return true;
  if (seen.has(value)) return false;
  seen.add(value);
  return [...childrenOf(value), ...(value.holds ? [value.holds] : [])].some((each) => isMadeFrom(each, given, seen));
}

/** The argument that names the register; of a base and an offset, the offset. For a wrapper it is the object. */
function placeOf({ arguments: actuals, object, callee, function: known }: Call, inner: Access): Value | undefined {
  const named = actuals.filter((each) => mayNameRegister(each) && isMadeFrom(inner.place, each));
  const place = named.find(({ constant }) => constant !== undefined && constant < SMALLEST_ADDRESS) ?? named.at(-1);
  if (place || (inner.register.address === undefined && !object)) return place;
  return callee.kind === "member" ? callee.object : object || known?.scope.isInInstance ? callee : undefined;
}

function writtenBy(accesses: readonly Access[], { size }: Register): Bits | undefined {
  const writes = accesses.flatMap(({ bits, node }) => (bits ? { bits, conditional: rootOf(node)?.conditional } : []));
  const all = writes.reduce(
    (before, { bits, conditional }) => (conditional ? either([before, after(before, bits)]) : after(before, bits)),
    oldBits(),
  );
  return writes.length > 0 ? limitedTo(all, allOnes(size)) : undefined;
}

/** Only what the caller wrote, and with no link into the function's body, where no finding or fix belongs. */
function callersOf(operands: readonly Operand[], body: readonly Value[]): Operand[] {
  const isCallers = (value: Value): boolean => rootOf(value)?.siblings !== body;
  return operands
    .filter(
      ({ site }, i) =>
        isCallers(site) &&
        operands.findIndex((other) => other.site === site && other.value === operands[i]?.value) === i,
    )
    .map((each) => ({
      ...each,
      operation: each.operation && isCallers(each.operation) ? each.operation : undefined,
      within: each.within && isCallers(each.within.site) ? each.within : undefined,
    }));
}

function returnsWhole(body: readonly ValueOf<"root">[], register: Register, origins: Origins): boolean {
  const returned = body
    .filter(({ role, dead }) => role === "return" && !dead)
    .map(({ operand }) => origins.of(operand));
  const isWhole = (origin: Origin | undefined): boolean =>
    origin?.target.register === register &&
    !origin.moved &&
    ((origin.mask ?? -1n) & allOnes(register.size)) === allOnes(register.size);
  return returned.length > 0 && returned.every(isWhole);
}

/** The argument that is written as it stands, if one is. */
function valueOf({ arguments: actuals }: Call, operands: readonly Operand[]): Value | undefined {
  const given = operands.filter(({ sense }) => sense !== "shift");
  const isPlain = (actual: Value): boolean => {
    const own = given.filter(({ site }) => isMadeFrom(actual, site));
    const whole = own.find(({ site }) => withoutCasts(site) === withoutCasts(actual));
    return own.some(({ sense }) => sense === "set") && !!whole && !whole.moved;
  };
  return actuals.findLast(isPlain);
}

function summaryOf(call: Call, callee: FunctionEntity, origins: Origins): AccessorCall | undefined {
  const own = callee.scope.isInInstance ? undefined : ownPlacesOf(origins)(callee);
  const body = rootsOfFunction(callee, call);
  const all = accessesIn(body, origins).filter(({ doubtful }) => !doubtful);
  const hardware = all.filter(({ via, place }) => via !== "copy" && !own?.has(place.last));
  const [first] = hardware;
  if (!first || hardware.some(({ register }) => register !== first.register)) return undefined;
  const { register, part } = first;
  const place = placeOf(call, first);
  if (!place) return undefined;

  const about = all.filter((each) => each.register === register);
  const bits = writtenBy(hardware, register);
  const operands = callersOf(
    about.flatMap((each) => each.operands),
    body,
  );
  const terms = callersOf(
    about.flatMap((each) => each.terms),
    body,
  );
  const tested = bits ? undefined : about.map((each) => each.tested).find((mask) => mask !== undefined);
  const returnsValue = !bits && returnsWhole(body, register, origins);
  const bare = withoutCasts(place);
  const isPart = hardware.every((each) => each.part?.lsb === part?.lsb);
  return {
    operation: bits ? "write" : "read",
    target: {
      register,
      part: isPart ? part : undefined,
      named: bare.kind === "address" ? bare.operand : place,
      guessed: hardware.some(({ guessed }) => guessed),
    },
    place,
    value: bits && valueOf(call, [...terms, ...operands]),
    opaque: hardware.some(({ node }) => origins.callOf(node)?.opaque),
    effect: {
      kind: !bits ? "read" : hardware.every(({ kind }) => kind === "write") && bits.kept === 0n ? "write" : "modify",
      bits,
      tested,
      operands,
      terms,
    },
    returnsValue,
  };
}

export function accessorByBody(call: Call, origins: Origins): AccessorCall | undefined {
  const { function: callee, object, arguments: actuals } = call;
  const body = callee?.declaration.body;
  if (!callee || body?.kind !== "block" || body.body.length === 0 || depth >= DEEPEST) return undefined;
  if (!object && !callee.scope.isInInstance && !(actuals.some(mayNameRegister) && mayPassRegister(callee)))
    return undefined;
  depth++;
  try {
    return summaryOf(call, callee, origins);
  } finally {
    depth--;
  }
}
