import { memoize } from "../../../../base/memoize";
import type { Entry, Guarded, Symbols } from "./symbols";
import type { Values } from "./values";

const MOST_DEPTH = 200;
const WORD = /"[^"]*"|[\w-]+|&&|\|\||[!<>]=|\S/g;

/** Every symbol's value, as `make olddefconfig` would settle it from those that the user has set. */
export function evaluate({ entries, selectors }: Symbols, set: Values): Values {
  const values = new Map<string, string>();
  const truths = new Map<string, boolean>();
  let depth = 0;

  const holds = (condition: string): boolean => {
    const truth = truths.get(condition) ?? compute(condition, valueOf) === "y";
    truths.set(condition, truth);
    return truth;
  };
  const applies = ({ conditions }: Guarded | Entry): boolean => conditions.every(holds);
  const isVisible = (entry: Entry): boolean => entry.prompt !== undefined && applies(entry) && applies(entry.prompt);

  const pick = memoize((choice: Entry): string | undefined => {
    const { members, defaults } = choice;
    const visible = (isVisible(choice) ? members.filter(isVisible) : []).map(({ name }) => name);
    const byDefault = defaults.find((each) => visible.includes(each.value) && applies(each));
    return visible.find((name) => set.get(name) === "y") ?? byDefault?.value ?? visible[0];
  });

  const settle = (name: string, all: readonly Entry[]): string => {
    const live = all.filter(applies);
    const isSwitch = all.every(({ type = "bool" }) => type === "bool" || type === "tristate");
    const choice = live.find((each) => each.choice && each.prompt)?.choice;
    if (choice) return pick(choice) === name ? "y" : "n";
    if (selectors.get(name)?.some((each) => valueOf(each.value) === "y" && applies(each))) return "y";
    const own = live.some(isVisible) ? set.get(name) : undefined;
    const byDefault = live.flatMap(({ defaults }) => defaults).find(applies);
    const value = own ?? (byDefault ? compute(byDefault.value, valueOf) : "");
    return isSwitch && value !== "y" ? "n" : value;
  };

  function valueOf(name: string): string {
    const all = entries.get(name);
    if (!all) return /^([ymn]$|["\d-])/.test(name) ? name : "n";
    if (!values.has(name) && depth < MOST_DEPTH) {
      // A symbol that depends on itself finds itself off.
      values.set(name, "n");
      depth++;
      values.set(name, settle(name, all));
      depth--;
    }
    return values.get(name) ?? "n";
  }

  for (const name of entries.keys()) valueOf(name);
  return values;
}

function compute(expression: string, valueOf: (name: string) => string): string {
  const words = expression.match(WORD)?.slice(0, MOST_DEPTH * 5) ?? [];
  const take = (word: string): boolean => words[0] === word && words.shift() !== undefined;
  const bit = (truth: boolean): string => (truth ? "y" : "n");
  const chain = (operator: string, operand: () => string) => (): string => {
    const all = [operand()];
    while (take(operator)) all.push(operand());
    return all.length === 1
      ? (all[0] ?? "n")
      : bit(operator === "||" ? all.includes("y") : all.every((each) => each === "y"));
  };
  const term = (): string => {
    if (take("!")) return bit(term() !== "y");
    if (take("(")) return [either(), words.shift()][0] ?? "n";
    const left = valueOf(words.shift() ?? "n");
    const operator = /^([!<>]?=|[<>])$/.test(words[0] ?? "") ? words.shift() : undefined;
    if (operator === undefined) return left;
    const [a, b] = [left, valueOf(words.shift() ?? "n")].map((each) => each.replaceAll('"', ""));
    const order = a === b ? 0 : Math.sign(Number(a) - Number(b));
    return bit(operator === "!=" ? order !== 0 : operator.includes("<=>".charAt(order + 1)) && !Number.isNaN(order));
  };
  const either = chain("||", chain("&&", term));
  return either();
}

/** What to set so that a symbol is on: itself, and the symbols that it plainly depends on. */
export function enabling({ entries }: Symbols, name: string): Values {
  const wanted = new Set([name]);
  for (const each of wanted) {
    const terms = entries.get(each)?.[0]?.conditions.flatMap((condition) => condition.split("&&")) ?? [];
    for (const term of terms) if (/^\s*\w+\s*$/.test(term)) wanted.add(term.trim());
  }
  return new Map([...wanted].map((each) => [each, "y"]));
}
