import type { Mention, RegisterInfo } from "../../protocol/devices";
import type { Reading } from "./reading";
import type { Target } from "./target";

export interface Stop {
  readonly target: Target;
  /** Whether the focused frame is that of the function around the mention. */
  readonly inFrame: boolean;
  isDebugged(register: RegisterInfo): boolean;
  registersAt(address: bigint): Promise<readonly RegisterInfo[]>;
}

export interface LiveValue {
  /** The register's path, or the variable's name. */
  readonly name: string;
  readonly register: RegisterInfo;
  readonly reading: Reading;
}

export async function liveValue(mention: Mention, stop: Stop): Promise<LiveValue | undefined> {
  if (mention.variable !== undefined) {
    const { variable: name, register } = mention;
    const value = stop.inFrame ? await stop.target.variable(name) : undefined;
    if (value === undefined) return undefined;
    return { name, register, reading: { state: "value", value: BigInt.asUintN(register.size, value) } };
  }
  const register = await registerBehind(mention, stop);
  return register && { name: register.path, register, reading: await stop.target.read(register) };
}

/** A pointer may not be set yet, so its address counts only if a register of the right size is known to be there. */
export async function registerBehind({ register, lvalue }: Mention, stop: Stop): Promise<RegisterInfo | undefined> {
  if (lvalue === undefined) return stop.isDebugged(register) ? register : undefined;
  const address = stop.inFrame ? await stop.target.addressOf(lvalue) : undefined;
  if (address === undefined) return undefined;
  const there = (await stop.registersAt(address)).filter(
    (each) => each.address === address && each.size >= register.size && stop.isDebugged(each),
  );
  const found = there.find(({ name }) => name === register.name) ?? there[0];
  return found && (found.choice ? found : { ...found, hazard: found.hazard ?? register.hazard });
}
