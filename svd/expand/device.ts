import { memoize, once } from "../../base/memoize";
import { countInstances, instancesOf } from "../arrays";
import { registersIn } from "../assemble";
import { createBudget } from "../budget";
import { checkAlternates } from "../checks/alternates";
import { checkDevice } from "../checks/device";
import type { Derivation } from "../derive";
import { ofKind, type Declared } from "../elements/declaration";
import { LIMITS } from "../limits";
import type { Device, Peripheral, Register } from "../model";
import { reachOf } from "../reach";
import type { Source } from "../source";
import { createMemberExpander, inheritDefaults } from "./members";

/** The second pass. Peripherals are listed at once; what is inside each is expanded when it is first asked for. */
export function expandDevice(source: Source, derivation: Derivation, root: Declared<"device">): Device {
  const expandMembers = createMemberExpander(source, derivation);
  const afford = createBudget(source, derivation);
  const peripherals: Peripheral[] = [];

  const reachOfOwn = memoize((declaration: Declared<"peripheral">) => {
    const lists = derivation.lineageOf(declaration).flatMap(({ stated }) => stated.registerLists());
    return reachOf(lists.map(({ start, end }) => source.text.slice(start, end)).join(""));
  });

  function expandPeripheral(declaration: Declared<"peripheral">): Peripheral[] {
    const { name, nameSpan } = declaration;
    const properties = derivation.propertiesOf(declaration);
    const { baseAddress } = properties;
    if (baseAddress === undefined) {
      source.report(nameSpan, "missing-element", `${name} has no <baseAddress>`);
      return [];
    }
    if (peripherals.length + countInstances(source, declaration, properties) > LIMITS.peripherals) {
      source.reportLimit(nameSpan, `With ${name} expanded, the number of peripherals`, LIMITS.peripherals);
      return [];
    }
    const instances = instancesOf(source, declaration, properties);
    const defaults = inheritDefaults(root.stated, properties);
    const members = once(() =>
      ofKind(derivation.childrenOf(declaration), "cluster", "register").filter((member) =>
        afford(member, instances.length),
      ),
    );
    const lineage = derivation.lineageOf(declaration);
    const reach = once(() => {
      const owner = lineage.find(({ stated }) => stated.registerLists().length > 0);
      return owner ? reachOfOwn(owner) : 0;
    });

    return instances.map((instance) => {
      const children = once(() => expandMembers(members(), { peripheral, clusters: [], defaults }));
      const registers = once(() => registersIn<Register>(children()));
      const peripheral: Peripheral = {
        name: instance.name,
        description: instance.description,
        nameSpan,
        device,
        array: instance.array,
        baseAddress: baseAddress + BigInt(instance.displacement),
        groupName: properties.groupName,
        headerStructName: properties.headerStructName,
        prependToName: properties.prependToName,
        appendToName: properties.appendToName,
        alternatePeripheral: properties.alternatePeripheral,
        derivedFrom: declaration.derivedFrom?.path,
        get addressBlocks() {
          return lineage.map(({ stated }) => stated.addressBlocks()).find((blocks) => blocks.length > 0) ?? [];
        },
        // An interrupt line belongs to one instance, so a derived peripheral does not inherit it.
        get interrupts() {
          return declaration.stated.interrupts();
        },
        get position() {
          return source.positionAt(declaration.span.start);
        },
        get reach() {
          return reach();
        },
        get children() {
          return children();
        },
        get registers() {
          return registers();
        },
      };
      return peripheral;
    });
  }

  const hasAddresses = once(() => peripherals.some(({ baseAddress }) => baseAddress !== 0n));
  const device: Device = {
    name: root.name,
    description: root.stated.description ?? "",
    position: source.positionAt(root.span.start),
    nameSpan: root.nameSpan,
    file: source.file,
    vendor: root.stated.vendor,
    cpu: root.stated.cpu,
    headerDefinitionsPrefix: root.stated.headerDefinitionsPrefix,
    peripherals,
    get hasAddresses() {
      return hasAddresses();
    },
    problems: once(() => {
      checkDevice(source, device);
      checkAlternates(source, derivation, root);
      return source.problems();
    }),
  };
  for (const declaration of ofKind(root.children(), "peripheral")) {
    for (const peripheral of expandPeripheral(declaration)) peripherals.push(peripheral);
  }
  return device;
}
