import type { Span } from "../model";
import { readBehaviour, type Behaviour } from "./behaviour";
import { isNamed, readHeading, type Declaration, type Declared } from "./declaration";
import { readDim, type DimElement } from "./dim";
import { readField } from "./field";
import type { ElementReader } from "./reader";
import { readRegisterDefaults, type RegisterDefaults } from "./register-properties";

export interface RegisterProperties extends DimElement, RegisterDefaults, Behaviour {
  readonly description?: string;
  readonly displayName?: string;
  readonly dataType?: string;
  readonly alternateGroup?: string;
  readonly alternateRegister?: string;
  readonly addressOffset?: number;
  readonly resetValueSpan?: Span;
}

export function readRegister(element: ElementReader, parent: Declaration): Declared<"register"> | undefined {
  const addressOffset = element.number("addressOffset");
  if (addressOffset === undefined && element.text("addressOffset")) return undefined;
  const register: Declared<"register"> = {
    kind: "register",
    ...readHeading(element, parent),
    stated: {
      description: element.description(),
      displayName: element.text("displayName"),
      dataType: element.text("dataType"),
      alternateGroup: element.text("alternateGroup"),
      alternateRegister: element.text("alternateRegister"),
      addressOffset,
      resetValueSpan: element.has("resetValue") ? element.spanOf("resetValue") : undefined,
      ...readDim(element),
      ...readRegisterDefaults(element),
      ...readBehaviour(element),
    },
    children: () => fields,
  };
  const fields = element
    .children("fields")
    .flatMap((list) => list.children("field"))
    .filter(isNamed)
    .flatMap((field) => readField(field, register) ?? []);
  return register;
}
