import { addTo } from "../../base/lists";
import { memoize } from "../../base/memoize";
import type { ClusterLayout, Layout, RegisterLayout } from "../assemble";
import { LIMITS } from "../limits";
import type { ArrayElement } from "../model";
import type { AtdfElement } from "./element";
import { readFields } from "./fields";

interface Copy {
  readonly name: string;
  readonly array?: ArrayElement;
  readonly offset: number;
}

/** Makes the function that lays out the register group of a module that `reference` names. */
export function createGroupReader(): (reference: AtdfElement, module: AtdfElement) => Layout[] {
  let room = LIMITS.expansion.registers;
  const groupsOf = memoize((module: AtdfElement) => module.all("register-group"));
  const registersOf = memoize((group: AtdfElement) => group.all("register"));

  /** One for each element of an array. */
  function copiesOf(element: AtdfElement, base: number, stride: number): Copy[] {
    const [offset, count] = [element.number("offset"), element.number("count") ?? 1];
    if (!element.has("name", "offset") || offset === undefined) return [];
    if (count > room) {
      element.source.reportLimit(element.span, "The number of registers", LIMITS.expansion.registers);
      return [];
    }
    room -= count;
    const { name } = element;
    if (count === 1) return [{ name, offset: base + offset }];
    return Array.from({ length: count }, (_, index) => ({
      name: `${name}[${index}]`,
      array: { name, index },
      offset: base + offset + index * stride,
    }));
  }

  function readRegister(register: AtdfElement, module: AtdfElement, base: number): RegisterLayout[] {
    const bytes = register.number("size") ?? 1;
    if (bytes === 0 || bytes * 8 > LIMITS.registerSize) {
      register.source.report(register.span, "invalid-value", `${register.name} cannot be ${bytes} bytes long`);
      return [];
    }
    const access = register.access ?? "read-write";
    const shared = {
      ...register.heading,
      size: bytes * 8,
      access,
      resetValue: register.bigint("initval"),
      // What a debugger may do to it without disturbing the chip.
      readAction: register.text("ocd-rw") === "" ? ("modify" as const) : undefined,
      fields: readFields(register, module, access),
    };
    return copiesOf(register, base, bytes).map((copy) => ({ kind: "register", ...shared, ...copy }));
  }

  /** The registers of each mode make a cluster, as they make a struct in Microchip's headers. */
  function readRegisters(group: AtdfElement, module: AtdfElement, base: number): Layout[] {
    const modes = group.all("mode");
    const byMode = new Map<AtdfElement | undefined, RegisterLayout[]>();
    for (const register of registersOf(group)) {
      const names = register.text("modes")?.split(" ") ?? [];
      const own = modes.filter(({ name }) => names.includes(name));
      for (const mode of own.length > 0 ? own : [undefined])
        for (const layout of readRegister(register, module, base)) addTo(byMode, mode, layout);
    }
    return [...byMode].flatMap<Layout>(([mode, children]) =>
      mode ? { kind: "cluster", ...mode.heading, offset: base, children } : children,
    );
  }

  function groupFor(reference: AtdfElement, module: AtdfElement, outer: AtdfElement[]): AtdfElement | undefined {
    const wanted = reference.text("name-in-module") ?? reference.name;
    const group = groupsOf(module).find(({ name }) => name === wanted);
    const { source, span } = reference;
    if (!group) source.report(span, "dangling-reference", `${module.name} has no register group ${wanted}`);
    else if (outer.includes(group)) source.report(span, "circular-reference", `${wanted} lies inside itself`);
    else if (outer.length >= LIMITS.nesting) source.reportLimit(span, "The nesting of groups", LIMITS.nesting);
    else return group;
    return undefined;
  }

  function readGroup(group: AtdfElement, module: AtdfElement, base: number, outer: AtdfElement[]): Layout[] {
    const clusters = group.all("register-group").flatMap((reference): ClusterLayout[] => {
      const inner = groupFor(reference, module, [...outer, group]);
      if (!inner) return [];
      return copiesOf(reference, base, reference.number("size") ?? inner.number("size") ?? 0).map((copy) => ({
        kind: "cluster",
        ...inner.heading,
        ...copy,
        children: readGroup(inner, module, copy.offset, [...outer, group]),
      }));
    });
    return [...readRegisters(group, module, base), ...clusters];
  }

  return (reference, module) => {
    const group = groupFor(reference, module, []);
    return group ? readGroup(group, module, 0, []) : [];
  };
}
