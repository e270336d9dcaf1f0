import { addTo } from "../../../base/lists";
import { writtenRangeOf } from "../../c/preprocess/origin";
import type { Entity } from "../../c/semantics/scope";
import { walk, type Value, type ValueOf } from "../../c/semantics/value";
import { busOf } from "./calls/transfers";

type Root = ValueOf<"root">;
/** A variable, or the name of an object whose methods are called, which may not be declared in sight. */
type Link = Entity | string;

/** Whether this use of a variable may give it, or a part of it, a value. */
function mayChange(use: Value): boolean {
  const { parent, type } = use;
  const isPlain = type.kind === "integer" || type.kind === "pointer";
  return !isPlain || parent?.kind === "address" || (parent?.kind === "assign" && parent.target === use);
}

/**
 * A value passes from one of a function's expressions to another only through a variable that the function changes.
 * Returns a function that gives, in order, the expressions written at an offset and all that are so linked to them.
 */
export function threadFinder(roots: readonly Root[]): (offset: number) => Root[] {
  const users = new Map<Link, Root[]>();
  const used = new Map<Root, Link[]>();
  const changed = new Set<Link>();
  for (const root of roots) {
    walk(root, (value) => {
      const isBus = value.kind === "call" && busOf(value);
      const link = isBus || (value.kind === "name" && value.entity?.kind === "variable" && value.entity);
      if (!link) return true;
      addTo(users, link, root);
      addTo(used, root, link);
      if (isBus || mayChange(value)) changed.add(link);
      return true;
    });
  }
  // A `switch` has its labels, which lie far from its head.
  const extents = roots.map((root) => [root, ...root.cases].map(writtenRangeOf));

  return (offset) => {
    const thread = new Set(
      roots.filter((_, i) => extents[i]?.some(({ start, end }) => start <= offset && offset <= end)),
    );
    const unfollowed = new Set(changed);
    for (const root of thread) {
      for (const variable of used.get(root) ?? [])
        if (unfollowed.delete(variable)) for (const user of users.get(variable) ?? []) thread.add(user);
    }
    return roots.filter((root) => thread.has(root));
  };
}
