import { textOf } from "../../c/lines";
import type { Value } from "../../c/semantics/value";
import { fix, replace, withBrackets, written } from "../fixes/edits";
import { repeatedName } from "../headers/parts/names";
import type { Rule } from "../rule";

/** A name, the bit that a name gives the number of, or a field's macro: `1 << NAME`, `BIT(NAME)`, `PORT_SIZE(2)`. */
const NAMED = /^(1\w*<<)?[A-Z_]\w*$|^\w+\([A-Z_]\w*\)$|^[A-Z\d]+_\w+\(\d\w*\)$/i;

function isChain(value: Value | undefined): value is Value & { kind: "binary" } {
  return value?.kind === "binary" && value.operator === "|" && !value.token.origin;
}

function linksOf(value: Value): Value[] {
  return isChain(value) ? [...linksOf(value.left), ...linksOf(value.right)] : [value];
}

function topOf(value: Value): Value {
  return isChain(value.parent) ? topOf(value.parent) : value;
}

export const duplicateMask: Rule = {
  name: "duplicate-mask",
  severity: "warning",
  summary: "The same named constant stands twice in one | chain.",
  anyRegister: true,
  definition: repeatedName,
  *access({ terms }) {
    for (const chain of new Set(terms.map(({ site }) => topOf(site)).filter(isChain))) {
      const seen = new Set<string>();
      for (const link of linksOf(chain)) {
        const range = link.constant === undefined ? undefined : written(link);
        const name = range && textOf(range).replace(/\s+/g, "");
        if (!range || !name || !NAMED.test(name)) continue;
        const operator = isChain(link.parent) && link.parent.right === link ? link.parent : undefined;
        const [before, own] = [operator && withBrackets(operator.left), withBrackets(link)];
        if (seen.has(name)) {
          yield {
            at: link,
            message: `${name} is already in this chain. Another constant may have been meant.`,
            fixes: [fix("Remove it", [replace(before && own && { ...own, start: before.end }, "")])],
          };
        }
        seen.add(name);
      }
    }
  },
};
