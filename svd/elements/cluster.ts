import { isNamed, readHeading, type Declaration, type Declared } from "./declaration";
import { readDim, type DimElement } from "./dim";
import type { ElementReader } from "./reader";
import { readRegister } from "./register";
import { readRegisterDefaults, type RegisterDefaults } from "./register-properties";

export interface ClusterProperties extends DimElement, RegisterDefaults {
  readonly description?: string;
  readonly headerStructName?: string;
  readonly alternateCluster?: string;
  readonly addressOffset?: number;
}

/** The registers and clusters directly inside `<registers>` or `<cluster>`. */
export function readMembers(element: ElementReader, parent: Declaration): Declaration[] {
  return element
    .children("register", "cluster")
    .filter(isNamed)
    .flatMap((member) => (member.tag === "cluster" ? readCluster : readRegister)(member, parent) ?? []);
}

function readCluster(element: ElementReader, parent: Declaration): Declared<"cluster"> | undefined {
  const addressOffset = element.number("addressOffset");
  if (addressOffset === undefined && element.text("addressOffset")) return undefined;
  const cluster: Declared<"cluster"> = {
    kind: "cluster",
    ...readHeading(element, parent),
    stated: {
      description: element.description(),
      headerStructName: element.text("headerStructName"),
      alternateCluster: element.text("alternateCluster"),
      addressOffset,
      ...readDim(element),
      ...readRegisterDefaults(element),
    },
    children: () => members,
  };
  const members = readMembers(element, cluster);
  return cluster;
}
