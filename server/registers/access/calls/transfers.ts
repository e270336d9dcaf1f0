import { memoize } from "../../../../base/memoize";
import { rootOf, walk, type Value, type ValueOf } from "../../../c/semantics/value";
import { TRANSFER } from "../../names/spellings";
import type { RegisterMap } from "../../register-map";
import type { AccessorCall } from "./accessor";
import { nameOfCallee, targetOfArgument } from "./arguments";

/** A transfer on a bus, a call for each byte: `beginTransmission`, the register's number, then its value. */

type Call = ValueOf<"call">;

export function busOf({ object }: Call): string | undefined {
  const bus = object?.kind === "deref" ? object.operand : object;
  return bus?.kind === "name" || bus?.kind === "member" ? bus.token.text : undefined;
}

/** The calls in a function that are made on some object, in order. */
const methodCallsIn = memoize((roots: readonly Value[]): Call[] => {
  const calls: Call[] = [];
  for (const root of roots) walk(root, (value) => void (value.kind === "call" && busOf(value) && calls.push(value)));
  return calls;
});

/** For a call that moves a byte, the calls from the beginning of its transfer to that of the next. */
export function transferOf(call: Call): Call[] {
  const name = nameOfCallee(call);
  if (!call.object || (!TRANSFER.write.test(name) && !TRANSFER.read.test(name))) return [];
  const siblings = rootOf(call)?.siblings;
  const calls = siblings ? methodCallsIn(siblings).filter((each) => busOf(each) === busOf(call)) : [];
  const begins = (each: Call): boolean => TRANSFER.begin.test(nameOfCallee(each));
  const at = calls.indexOf(call);
  const start = calls.findLastIndex((each, i) => i < at && begins(each));
  const end = calls.findIndex((each, i) => i > at && begins(each));
  return start < 0 ? [] : calls.slice(start, end < 0 ? undefined : end);
}

/** The call that carries the register's value. With several bytes each way, that is the first, and it is not decoded. */
export function inTransfer(call: Call, transfer: readonly Call[], registerMap: RegisterMap): AccessorCall | undefined {
  const named = (pattern: RegExp): Call[] => transfer.filter((each) => pattern.test(nameOfCallee(each)));
  const [first, ...written] = named(TRANSFER.write);
  const carriers = written.length === 0 && named(TRANSFER.request).length > 0 ? named(TRANSFER.read) : written;
  const place = first?.arguments.length === 1 ? first.arguments[0] : undefined;
  const target = place && carriers[0] === call ? targetOfArgument(place, "REG", registerMap) : undefined;
  if (!place || !target?.register.onBus) return undefined;
  if (TRANSFER.commands.test(target.register.name)) return undefined;
  const mayRepeat = rootOf(call)?.conditional !== rootOf(place)?.conditional;
  const opaque = carriers.length > 1 || mayRepeat || target.register.size > 8 || call.arguments.length > 1;
  if (written.length === 0) return { operation: "read", target, place, opaque, returnsValue: !opaque };
  return { operation: "write", target, place, opaque, value: opaque ? undefined : call.arguments[0] };
}
