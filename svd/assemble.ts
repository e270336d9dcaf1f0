import { once } from "../base/memoize";
import { formatRange } from "./bits";
import type { BitRange, Cluster, Device, Peripheral, Register } from "./model";

/** Makes a device from a description that needs no expanding: it adds the paths, the addresses and the links upwards. */

export type RegisterLayout = Omit<Register, "path" | "peripheral" | "clusters" | "address">;
export type ClusterLayout = Omit<Cluster, "path" | "children"> & { readonly children: readonly Layout[] };
/** Its offset counts from the peripheral's base. */
export type Layout = RegisterLayout | ClusterLayout;

export interface PeripheralLayout {
  readonly heading: Omit<Peripheral, "device" | "children" | "registers">;
  /** Called on first use. */
  readonly layouts: () => readonly Layout[];
}

export function assembleDevice(heading: Omit<Device, "peripherals">, layouts: readonly PeripheralLayout[]): Device {
  const peripherals: Peripheral[] = [];
  const device = extended(heading, { peripherals });
  for (const layout of layouts) peripherals.push(assemblePeripheral(device, layout));
  return device;
}

function assemblePeripheral(device: Device, { heading, layouts }: PeripheralLayout): Peripheral {
  const children = once(() => layouts().map((layout) => place(layout, peripheral, [])));
  const registers = once(() => registersIn<Register>(children()));
  const peripheral: Peripheral = extended(heading, {
    device,
    get children() {
      return children();
    },
    get registers() {
      return registers();
    },
  });
  return peripheral;
}

function place(layout: Layout, peripheral: Peripheral, clusters: readonly Cluster[]): Cluster | Register {
  const path = `${clusters.at(-1)?.path ?? peripheral.name}.${layout.name}`;
  if (layout.kind === "register")
    return { ...layout, path, peripheral, clusters, address: peripheral.baseAddress + BigInt(layout.offset) };
  const cluster = { ...layout, path, children: [] as Cluster["children"] };
  cluster.children = layout.children.map((child) => place(child, peripheral, [...clusters, cluster]));
  return cluster;
}

/** Like a spread, but a getter stays one, and is not called. */
export function extended<A extends object, B extends object>(base: A, more: B): Omit<A, keyof B> & B {
  const properties = { ...Object.getOwnPropertyDescriptors(base), ...Object.getOwnPropertyDescriptors(more) };
  return Object.defineProperties({}, properties) as Omit<A, keyof B> & B;
}

type Tree<R> = R | { readonly kind: "cluster"; readonly children: readonly Tree<R>[] };

export function registersIn<R extends RegisterLayout>(children: readonly Tree<R>[]): R[] {
  return children.flatMap((child) => (child.kind === "cluster" ? registersIn(child.children) : child));
}

/**
 * A field is one run of bits, so a number that is scattered over several becomes several fields. Each is named after
 * the bits of the number that it holds, which start at `first`.
 */
export function piecesOf(name: string, runs: readonly BitRange[], first = 0): (BitRange & { name: string })[] {
  let lsb = first;
  return runs.map((run) => {
    const isWhole = runs.length === 1 && first === 0;
    const held = formatRange({ lsb, width: run.width });
    lsb += run.width;
    return { ...run, name: isWhole ? name : `${name}[${held}]` };
  });
}
