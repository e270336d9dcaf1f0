import type { Offer } from "../../protocol/descriptions";
import type { DeviceInfo, FieldInfo, Locator, PeripheralInfo, Place, RegisterInfo } from "../../protocol/devices";
import type { BitRange } from "../../svd/model";

/** The shape of the tree, without its looks. */

interface Placed {
  readonly id: string;
  readonly name: string;
  readonly parent?: TreeNode;
}

export interface RegisterNode extends Placed {
  readonly kind: "register";
  readonly path: string;
  readonly register: RegisterInfo;
}

interface FieldNode extends Placed {
  readonly kind: "field";
  readonly path: string;
  readonly register: RegisterInfo;
  readonly field: FieldInfo;
}

export type ValueNode = RegisterNode | FieldNode;

export interface PeripheralNode extends Placed {
  readonly kind: "peripheral";
  readonly path: string;
  readonly device: DeviceInfo;
  readonly peripheral: PeripheralInfo;
}

export type TreeNode =
  | RegisterNode
  | FieldNode
  | PeripheralNode
  | (Placed & { readonly kind: "offer"; readonly offer: Offer })
  | (Placed & { readonly kind: "pins" })
  | (Placed & { readonly kind: "device"; readonly device: DeviceInfo })
  | (Placed & { readonly kind: "group"; readonly device: DeviceInfo; readonly members: readonly PeripheralInfo[] })
  | (Placed & { readonly kind: "cluster"; readonly depth: number; readonly members: readonly RegisterInfo[] });

export interface Contents {
  readonly devices: readonly DeviceInfo[];
  readonly offer?: Offer;
  readonly pinned: readonly RegisterInfo[];
  registersOf(peripheral: Locator): Promise<readonly RegisterInfo[]>;
}

type Unplaced<Node = TreeNode> = Node extends TreeNode ? Omit<Node, "id" | "parent"> : never;

const naturally = new Intl.Collator("en", { numeric: true });

export async function childrenOf(parent: TreeNode | undefined, contents: Contents): Promise<TreeNode[]> {
  const seen = new Map<string, number>();
  return (await listChildren(parent, contents)).map((child) => {
    // SVDs do repeat names, and VS Code refuses two items with one id.
    const key = `${child.kind} ${child.name}`;
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return { ...child, parent, id: `${parent?.id ?? ""}/${key} ${seen.get(key)}` };
  });
}

async function listChildren(parent: TreeNode | undefined, contents: Contents): Promise<Unplaced[]> {
  switch (parent?.kind) {
    case undefined: {
      const { devices, offer, pinned } = contents;
      return [
        ...(offer ? [{ kind: "offer", name: `Get ${offer.part}`, offer } as const] : []),
        ...(pinned.length > 0 ? [{ kind: "pins", name: "Pinned" } as const] : []),
        ...(devices.length === 1
          ? devices.flatMap(groupsOf)
          : devices.map((device) => ({ kind: "device", name: device.name, device }) as const)),
      ];
    }
    case "pins":
      return contents.pinned.map((register) => ({ ...registerNode(register), name: register.path }));
    case "device":
      return groupsOf(parent.device);
    case "group":
      return parent.members.map((peripheral) => peripheralNode(parent.device, peripheral));
    case "peripheral":
      return clustersOf(await contents.registersOf({ device: parent.device.id, peripheral: parent.name }), 0);
    case "cluster":
      return clustersOf(parent.members, parent.depth + 1);
    case "register": {
      const { register } = parent;
      return register.fields
        .toReversed()
        .map((field) => ({ kind: "field", name: field.name, path: `${register.path}.${field.name}`, register, field }));
    }
    case "offer":
    case "field":
      return [];
  }
}

/** A group of one would only cost a click. */
function groupsOf(device: DeviceInfo): Unplaced[] {
  const sorted = device.peripherals.toSorted((a, b) => naturally.compare(a.name, b.name));
  return gather(sorted, ({ group }) => group)
    .map(({ key, members }): Unplaced => {
      const isGroup = key !== undefined && members.length > 1;
      return isGroup ? { kind: "group", name: key, device, members } : peripheralNode(device, members[0]);
    })
    .sort((a, b) => naturally.compare(a.name, b.name));
}

function clustersOf(registers: readonly RegisterInfo[], depth: number): Unplaced[] {
  const sorted = registers.toSorted((a, b) => Number((a.address ?? 0n) - (b.address ?? 0n)));
  return gather(sorted, ({ clusters }) => clusters[depth]).map(({ key, members }) =>
    key === undefined ? registerNode(members[0]) : { kind: "cluster", name: key, depth, members },
  );
}

/** Items that share a key come together where the first of them stood; those with none stay alone. */
function gather<T>(
  items: readonly T[],
  keyOf: (item: T) => string | undefined,
): { key?: string; members: [T, ...T[]] }[] {
  const gathered = new Map<unknown, { key?: string; members: [T, ...T[]] }>();
  for (const item of items) {
    const key = keyOf(item);
    const known = gathered.get(key);
    if (known) known.members.push(item);
    else gathered.set(key ?? item, { key, members: [item] });
  }
  return [...gathered.values()];
}

function peripheralNode(device: DeviceInfo, peripheral: PeripheralInfo): Unplaced {
  return { kind: "peripheral", name: peripheral.name, path: peripheral.name, device, peripheral };
}

function registerNode(register: RegisterInfo): Unplaced<RegisterNode> {
  return { kind: "register", name: register.name, path: register.path, register };
}

/** The deepest node on the way to what the locator names. */
export async function locate(
  locator: Locator,
  children: (parent?: TreeNode) => Promise<TreeNode[]>,
  from?: TreeNode,
): Promise<TreeNode | undefined> {
  const next = (await children(from)).find((node) => leadsTo(node, locator));
  return next ? locate(locator, children, next) : from;
}

function leadsTo(node: TreeNode, { device, peripheral, register, field }: Locator): boolean {
  switch (node.kind) {
    case "offer":
    case "pins":
      return false;
    case "device":
      return node.device.id === device;
    case "group":
      return node.members.some(({ name }) => name === peripheral);
    case "peripheral":
      return node.name === peripheral;
    case "cluster":
      return node.members.some(({ path }) => path === register);
    case "register":
      return node.path === register;
    case "field":
      return node.name === field;
  }
}

export function placeOf(node: TreeNode): Place | undefined {
  if (node.kind === "field") return node.field.place;
  if (node.kind === "register") return node.register.place;
  if (node.kind === "peripheral") return node.peripheral.place;
  return node.kind === "device" ? node.device.place : undefined;
}

export function fieldOf(node: ValueNode): FieldInfo | undefined {
  return node.kind === "field" ? node.field : undefined;
}

/** The field's bits, or all of the register's. */
export function bitsOf(node: ValueNode): BitRange {
  return fieldOf(node) ?? { lsb: 0, width: node.register.size };
}

export function addressOf(node: TreeNode): bigint | undefined {
  if ("register" in node) return node.register.address;
  if (node.kind === "cluster") return node.members[0]?.address;
  return node.kind === "peripheral" ? node.peripheral.address : undefined;
}
