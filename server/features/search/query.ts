import { unique } from "../../../base/lists";
import { memoize } from "../../../base/memoize";
import { formatAddress } from "../../../svd/bits";
import { registersAt } from "../../../svd/lookup";
import type { Device } from "../../../svd/model";
import { withCore } from "../../registers/join/svd-lookup";
import { squeezed } from "../../registers/names/words";
import { listOf } from "../../wording/text";
import { identityOfSvd, mayBeSame, namesOfPeripheral, type Identity } from "./identity";
import type { Sought } from "./sought";

const ADDRESS = /^(0x[\da-f]+|\d+)u?l{0,2}$/i;
const SUGGESTIONS = 12;

function soughtAt(address: bigint, devices: readonly Device[]): Sought {
  const described = devices.flatMap((device) => registersAt(device, address)).map(identityOfSvd);
  const covers = ({ addresses, bytes, onBus }: Identity): boolean =>
    addresses.some((start) => start <= address && address < start + BigInt(onBus ? 1 : bytes));
  return {
    title: described[0]?.path ?? formatAddress(address),
    partOf: memoize((identity: Identity) =>
      covers(identity) || described.some((each) => mayBeSame(each, identity)) ? "whole" : undefined,
    ),
  };
}

/** The bits of the field that `key` names after one of the register's names. */
function fieldNamed(key: string, { names, fields }: Identity): bigint | undefined {
  const rests = names.filter((name) => key.startsWith(name)).map((name) => key.slice(name.length));
  return fields.find(({ name }) => rests.includes(squeezed(name)))?.bits;
}

function unknownName(path: string, known: readonly Identity[], devices: readonly Device[]): string | undefined {
  const parent = path.slice(0, Math.max(0, path.lastIndexOf(".")));
  const owners = known.filter(({ names }) => names.includes(squeezed(parent)));
  const fields = unique(owners.flatMap((owner) => owner.fields.map(({ name }) => name)));
  if (owners.length > 0) {
    const choice = fields.length > 0 ? `; it has ${listOf(fields, 64)}` : "";
    return `${parent} has no field ${path.slice(parent.length + 1)}${choice}`;
  }
  // Headers are not listed, so without an SVD a register that nothing accesses cannot be told from a slip.
  if (devices.length === 0) return undefined;
  const start = squeezed(path.split(".", 1)[0] ?? "");
  const alike = unique(
    known.filter(({ names }) => names.some((name) => name.startsWith(start))).map((each) => each.path),
  );
  return `there is no register ${path}${alike.length > 0 ? `; try ${listOf(alike, SUGGESTIONS)}` : ""}`;
}

/**
 * What a path or an address means: `USART1.CR1`, `USART.CR1.UE`, `USART_CR1_UE` or `0x4001100C`.
 * `accessed` adds the registers that only the code knows. Throws if the name is known to be wrong.
 */
export function soughtByQuery(query: string, chips: readonly Device[], accessed: readonly Identity[]): Sought {
  const devices = withCore(chips);
  const path = query.trim().replaceAll("->", ".");
  const digits = ADDRESS.exec(path.replaceAll("_", ""))?.[1];
  if (digits) return soughtAt(BigInt(digits), devices);

  const key = squeezed(path);
  if (key === "") throw new Error(`"${query}" names no register; write USART1.CR1, USART.CR1.UE or an address`);
  const described = devices
    .flatMap(({ peripherals }) => peripherals)
    .filter((peripheral) => namesOfPeripheral(peripheral).some((name) => key.startsWith(squeezed(name))))
    .flatMap(({ registers }) => registers.map(identityOfSvd));
  const known = [...described, ...accessed];
  const isRegister = known.some(({ names }) => names.includes(key));
  const partNamed = (identity: Identity): ReturnType<Sought["partOf"]> =>
    isRegister ? (identity.names.includes(key) ? "whole" : undefined) : fieldNamed(key, identity);

  const isKnown = known.some((identity) => partNamed(identity) !== undefined);
  const fault = isKnown ? undefined : unknownName(path, known, chips);
  if (fault) throw new Error(fault);
  const meant = described.filter((identity) => partNamed(identity) !== undefined);
  return {
    title: path,
    partOf: memoize((identity: Identity) => {
      const twin = meant.find((each) => mayBeSame(each, identity));
      return twin ? partNamed(twin) : partNamed(identity);
    }),
  };
}
