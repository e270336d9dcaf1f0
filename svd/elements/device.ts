import type { Cpu } from "../model";
import { isNamed, readHeading, type Declared } from "./declaration";
import { readPeripheral } from "./peripheral";
import type { ElementReader } from "./reader";
import { readRegisterDefaults, type RegisterDefaults } from "./register-properties";

export interface DeviceProperties extends RegisterDefaults {
  readonly description?: string;
  readonly vendor?: string;
  readonly cpu?: Cpu;
  readonly headerDefinitionsPrefix?: string;
}

export function readDeviceElement(element: ElementReader): Declared<"device"> {
  element.reportMissing("name");
  const cpu = element.child("cpu");
  const device: Declared<"device"> = {
    kind: "device",
    ...readHeading(element, undefined),
    stated: {
      description: element.description(),
      vendor: element.text("vendor"),
      cpu: cpu && readCpu(cpu),
      headerDefinitionsPrefix: element.text("headerDefinitionsPrefix"),
      ...readRegisterDefaults(element),
    },
    children: () => peripherals,
  };
  const peripherals = element
    .children("peripherals")
    .flatMap((list) => list.children("peripheral"))
    .filter(isNamed)
    .flatMap((peripheral) => readPeripheral(peripheral, device) ?? []);
  return device;
}

function readCpu(element: ElementReader): Cpu {
  const endian = element.keyword("endian", ["little", "big", "selectable", "other"]);
  return { name: element.text("name") ?? "other", endian: endian === "big" ? "big" : "little" };
}
