import { memoize } from "../../base/memoize";
import { instancesOf } from "../arrays";
import type { Derivation } from "../derive";
import { ofKind, type Declared } from "../elements/declaration";
import { LIMITS } from "../limits";
import type { Access, EnumeratedValue, Field } from "../model";
import type { Source } from "../source";

type FieldExpander = (register: Declared<"register">, access: Access) => readonly Field[];

/** Every copy of a register, in arrays and derived peripherals, gets the same list of fields. */
export function createFieldExpander(source: Source, derivation: Derivation): FieldExpander {
  const listsOf = memoize<Declared<"register">, Partial<Record<Access, readonly Field[]>>>(() => ({}));

  function enumeratedValuesOf(field: Declared<"field">): EnumeratedValue[] {
    return ofKind(derivation.childrenOf(field), "enumeratedValues").flatMap((list) => {
      const { entries = [], usage = "read-write" } = derivation.propertiesOf(list);
      return entries.map((entry) => (entry.usage === usage ? entry : { ...entry, usage }));
    });
  }

  function expandField(field: Declared<"field">, register: Declared<"register">["stated"], access: Access): Field[] {
    const { name, nameSpan } = field;
    const properties = derivation.propertiesOf(field);
    const { lsb, width = 1 } = properties;
    if (lsb === undefined) {
      source.report(nameSpan, "missing-element", `${name} has no <bitOffset>, <lsb> or <bitRange>`);
      return [];
    }
    const instances = instancesOf(source, field, properties);
    if (lsb + (instances.at(-1)?.displacement ?? 0) + width > LIMITS.registerSize) {
      source.reportLimit(nameSpan, `The highest bit of ${name}`, LIMITS.registerSize - 1);
      return [];
    }
    const position = source.positionAt(field.span.start);
    const enumeratedValues = enumeratedValuesOf(field);
    return instances.map((instance) => ({
      name: instance.name,
      description: instance.description,
      position,
      nameSpan,
      lsb: lsb + instance.displacement,
      width,
      access: properties.access ?? access,
      modifiedWriteValues: properties.modifiedWriteValues ?? register.modifiedWriteValues,
      readAction: properties.readAction ?? register.readAction,
      writeConstraint: properties.writeConstraint,
      enumeratedValues,
    }));
  }

  return (register, access) => {
    const properties = derivation.propertiesOf(register);
    return (listsOf(register)[access] ??= ofKind(derivation.childrenOf(register), "field").flatMap((field) =>
      expandField(field, properties, access),
    ));
  };
}
