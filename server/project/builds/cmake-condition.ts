import type { Variables } from "./cmake-language";

const TRUE_CONSTANT = /^([1-9]\d*|ON|YES|TRUE|Y)$/i;
const FALSE_VALUE = /^(0|OFF|NO|FALSE|N|.*NOTFOUND|)$/i;

/** The common forms of `if`. Whatever cannot be told is false, as an unset variable is. */
export function holds(words: readonly string[], variables: Variables): boolean {
  const outer: string[][] = [];
  let group: string[] = [];
  for (const word of words) {
    if (word === "(") {
      outer.push(group);
      group = [];
    } else if (word === ")") {
      const result = groupHolds(group, variables);
      group = outer.pop() ?? [];
      group.push(result ? "1" : "0");
    } else group.push(word);
  }
  return groupHolds(group, variables);
}

function groupHolds(words: readonly string[], variables: Variables): boolean {
  return split(words, "OR").some((side) => split(side, "AND").every((term) => termHolds(term, variables)));
}

function split(words: readonly string[], operator: string): string[][] {
  const groups: string[][] = [[]];
  for (const word of words) {
    if (word === operator) groups.push([]);
    else groups.at(-1)?.push(word);
  }
  return groups;
}

function termHolds(term: readonly string[], variables: Variables): boolean {
  return term[0] === "NOT" ? !testHolds(term.slice(1), variables) : testHolds(term, variables);
}

function testHolds([left = "", operator, right = ""]: readonly string[], variables: Variables): boolean {
  const value = (word: string): string => variables.get(word) ?? word;
  if (left === "DEFINED") return variables.has(operator ?? "");
  switch (operator) {
    case undefined:
      return variables.has(left) ? !FALSE_VALUE.test(value(left)) : TRUE_CONSTANT.test(left);
    case "STREQUAL":
    case "EQUAL":
      return value(left) === value(right);
    case "MATCHES":
      // A project's pattern is not run, since one can take for ever. Most are plain text.
      return value(left).includes(right.replace(/^\^|\.?[*$]$/g, ""));
    default:
      return false;
  }
}
