import { spawnSync } from "node:child_process";
import { maskOf } from "../../svd/bits";
import type { Device, Field, Register } from "../../svd/model";

/** A macro that avr-libc may have, and the value that the ATDF gives it. */
interface Claim {
  readonly kind: "addresses" | "masks";
  readonly macro: string;
  readonly value: number;
}

/** Older parts' headers name a register alone and number each bit; newer ones' start with the peripheral, and have masks. */
function claimsOf(register: Register, isNewer: boolean): Claim[] {
  const macro = isNewer ? register.path.replaceAll(".", "_") : register.name;
  const prefix = [register.peripheral.groupName, ...register.clusters.map(({ name }) => name)].join("_");
  const masks = (field: Field): Claim[] => {
    if (isNewer) {
      const ending = field.width === 1 ? "bm" : "gm";
      return [{ kind: "masks", macro: `${prefix}_${field.name}_${ending}`, value: Number(maskOf(field)) }];
    }
    const [, name = field.name, first] = /^(\w+)\[(?:\d+:)?(\d+)\]$/.exec(field.name) ?? [];
    return Array.from({ length: field.width }, (_, bit) => ({
      kind: "masks",
      macro: field.width === 1 && !first ? name : `${name}${Number(first ?? 0) + bit}`,
      value: field.lsb + bit,
    }));
  };
  return [{ kind: "addresses", macro, value: Number(register.address) }, ...register.fields.flatMap(masks)];
}

/** How many of the names that both have agree, and those that do not. Needs avr-gcc. */
export function compareWithAvrLibc(device: Device): string {
  const isNewer = device.cpu?.name === "AVR8X";
  const all = device.peripherals.flatMap(({ registers }) => registers).flatMap((each) => claimsOf(each, isNewer));
  const claims = [...new Map(all.map((each) => [`${each.macro} ${each.value}`, each])).values()];
  const input = ["#define _SFR_ASM_COMPAT 1", "#include <avr/io.h>", ...claims.map(({ macro }) => `@ ${macro}`)].join(
    "\n",
  );
  const flags = [`-mmcu=${device.name.toLowerCase()}`, "-Werror", "-E", "-P", "-xc", "-"];
  const { status, stdout } = spawnSync("avr-gcc", flags, { input, encoding: "utf8" });
  if (status !== 0) return "not in avr-libc";

  const sums = [...stdout.matchAll(/^@(.*)$/gm)].map(([, text = ""]) =>
    text.split("+").reduce((sum, term) => sum + Number(term.replace(/[()\s]/g, "")), 0),
  );
  const known = claims
    .map((claim, index) => ({ ...claim, actual: sums[index]! }))
    .filter(({ actual }) => !isNaN(actual));
  // The header may number a bit of a 16-bit register within its byte.
  const isByByte = ({ kind, value }: Claim, actual: number) => !isNewer && kind === "masks" && value === actual + 8;
  const wrong = known.filter((each) => each.value !== each.actual && !isByByte(each, each.actual));
  const counts = (["addresses", "masks"] as const).map((kind) => {
    const [total, faults] = [known, wrong].map((list) => list.filter((each) => each.kind === kind).length) as [
      number,
      number,
    ];
    return `${total - faults} of ${total} ${kind}`;
  });
  const listed = wrong.map(({ macro, value, actual }) => `; ${macro} is ${value}, and ${actual} in avr-libc`);
  return `${counts.join(" and ")} agree${listed.join("")}`;
}
