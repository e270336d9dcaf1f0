import { instancesOf, type Instance } from "../arrays";
import { allOnes, fits, formatHex } from "../bits";
import type { Member } from "../budget";
import type { Derivation } from "../derive";
import { ofKind, type Declared } from "../elements/declaration";
import type { RegisterDefaults } from "../elements/register-properties";
import type { Cluster, Peripheral, Register } from "../model";
import type { Source } from "../source";
import { createFieldExpander } from "./fields";

const DEFAULT_SIZE = 32;

/** The place that registers and clusters are expanded into. */
interface Scope {
  readonly peripheral: Peripheral;
  readonly clusters: readonly Cluster[];
  readonly defaults: RegisterDefaults;
}

type MemberExpander = (members: readonly Member[], scope: Scope) => (Cluster | Register)[];

export function inheritDefaults(outer: RegisterDefaults, own: RegisterDefaults): RegisterDefaults {
  return {
    size: own.size ?? outer.size,
    access: own.access ?? outer.access,
    resetValue: own.resetValue ?? outer.resetValue,
    resetMask: own.resetMask ?? outer.resetMask,
  };
}

export function createMemberExpander(source: Source, derivation: Derivation): MemberExpander {
  const expandFields = createFieldExpander(source, derivation);

  function place(member: Member, scope: Scope): (Instance & { path: string; offset: number })[] {
    const properties = derivation.propertiesOf(member);
    const { addressOffset } = properties;
    if (addressOffset === undefined) {
      source.report(member.nameSpan, "missing-element", `${member.name} has no <addressOffset>`);
      return [];
    }
    const cluster = scope.clusters.at(-1);
    return instancesOf(source, member, properties).map((instance) => ({
      ...instance,
      path: `${cluster?.path ?? scope.peripheral.name}.${instance.name}`,
      offset: (cluster?.offset ?? 0) + addressOffset + instance.displacement,
    }));
  }

  function expandRegister(register: Declared<"register">, scope: Scope): Register[] {
    const { peripheral, clusters } = scope;
    const properties = derivation.propertiesOf(register);
    const defaults = inheritDefaults(scope.defaults, properties);
    const { size = DEFAULT_SIZE, access = "read-write" } = defaults;
    checkResetValue(source, register, size);
    // A device-wide reset value or mask is written for the widest register.
    const resetValue = defaults.resetValue && defaults.resetValue & allOnes(size);
    const resetMask = defaults.resetMask && defaults.resetMask & allOnes(size);
    const position = source.positionAt(register.span.start);
    return place(register, scope).map(({ name, description, array, path, offset }) => ({
      kind: "register",
      name,
      description,
      position,
      nameSpan: register.nameSpan,
      path,
      peripheral,
      clusters,
      array,
      offset,
      address: peripheral.baseAddress + BigInt(offset),
      size,
      access,
      resetValue,
      resetMask,
      modifiedWriteValues: properties.modifiedWriteValues,
      readAction: properties.readAction,
      writeConstraint: properties.writeConstraint,
      displayName: properties.displayName,
      dataType: properties.dataType,
      alternateGroup: properties.alternateGroup,
      alternateRegister: properties.alternateRegister,
      fields: expandFields(register, access),
    }));
  }

  function expandCluster(declaration: Declared<"cluster">, scope: Scope): Cluster[] {
    const properties = derivation.propertiesOf(declaration);
    const members = ofKind(derivation.childrenOf(declaration), "cluster", "register");
    const defaults = inheritDefaults(scope.defaults, properties);
    const position = source.positionAt(declaration.span.start);
    return place(declaration, scope).map(({ name, description, array, path, offset }) => {
      const cluster = {
        kind: "cluster" as const,
        name,
        description,
        position,
        nameSpan: declaration.nameSpan,
        path,
        array,
        offset,
        headerStructName: properties.headerStructName,
        alternateCluster: properties.alternateCluster,
        children: [] as Cluster["children"],
      };
      cluster.children = expandMembers(members, { ...scope, clusters: [...scope.clusters, cluster], defaults });
      return cluster;
    });
  }

  function expandMembers(members: readonly Member[], scope: Scope): (Cluster | Register)[] {
    return namedApart(
      members.flatMap<Cluster | Register>((member) =>
        member.kind === "cluster" ? expandCluster(member, scope) : expandRegister(member, scope),
      ),
    );
  }

  return expandMembers;
}

/** Registers of different alternate groups may share a name. The first keeps it, and the others add their group's. */
function namedApart(siblings: (Cluster | Register)[]): (Cluster | Register)[] {
  const firsts = new Map<string, Register>();
  return siblings.map((each) => {
    if (each.kind === "cluster") return each;
    const first = firsts.get(each.name);
    if (!first) firsts.set(each.name, each);
    if (!first || !each.alternateGroup || each.alternateGroup === first.alternateGroup) return each;
    const withGroup = (name: string): string =>
      name.replace(/(\[\w*\])?$/, (index) => `_${each.alternateGroup}${index}`);
    const array = each.array && { ...each.array, name: withGroup(each.array.name) };
    return { ...each, name: withGroup(each.name), path: withGroup(each.path), array, sharedName: each.name };
  });
}

function checkResetValue(source: Source, { name, stated }: Declared<"register">, size: number): void {
  if (stated.resetValue === undefined || !stated.resetValueSpan || fits(stated.resetValue, size)) return;
  const message = `The reset value ${formatHex(stated.resetValue, size)} does not fit in the ${size} bits of ${name}`;
  source.report(stated.resetValueSpan, "value-too-wide", message);
}
