import { addTo } from "../../base/lists";
import { memoize } from "../../base/memoize";
import type { Segment } from "../c/segment";
import type { Chip } from "../registers/facts/families/chip";
import { familyOf, interruptsOf } from "../registers/facts/families/family";
import type { Register } from "../registers/register";
import { settingOf, type Setting, type Words } from "./setting";

/** The NVIC's registers, as one setting for each interrupt. They are told by address, since their names vary. */

interface Bank {
  readonly address: bigint;
  readonly topic: string;
  readonly traits: Words["traits"];
  /** What writing 0 and 1 do. */
  readonly phrasings: Words["phrasings"];
}

const THE_INTERRUPT = "the % {interrupt/interrupts}";
const onOne = (short: string, long: string): Words["phrasings"] => [{ from: 1n, to: 1n, short, long }];

const BANKS: readonly Bank[] = [
  {
    address: 0xe000e100n,
    topic: "the enable bit of %",
    traits: ["acts"],
    phrasings: onOne("", `enables ${THE_INTERRUPT}`),
  },
  {
    address: 0xe000e180n,
    topic: "the enable bit of %",
    traits: ["acts", "w1c"],
    phrasings: onOne("", `disables ${THE_INTERRUPT}`),
  },
  {
    address: 0xe000e200n,
    topic: "the pending bit of %",
    traits: ["acts"],
    phrasings: onOne("", `makes ${THE_INTERRUPT} pending`),
  },
  {
    address: 0xe000e280n,
    topic: "the pending bit of %",
    traits: ["acts", "w1c"],
    phrasings: onOne("", `clears the pending state of ${THE_INTERRUPT}`),
  },
  { address: 0xe000e300n, topic: "the active bit of %", traits: ["status"], phrasings: [] },
  {
    address: 0xe000e380n,
    topic: "the security state of %",
    traits: [],
    phrasings: [
      { from: 0n, to: 0n, short: "secure", long: `makes ${THE_INTERRUPT} secure` },
      { from: 1n, to: 1n, short: "non-secure", long: `makes ${THE_INTERRUPT} non-secure` },
    ],
  },
];
const BANK_BYTES = 64n;
const PRIORITIES = 0xe000e400n;
const MOST_INTERRUPTS = 496n;
const SOFTWARE_TRIGGER = 0xe000ef00n;
/** The priorities of the core's own exceptions start with that of number 4. */
const HANDLER_PRIORITIES = 0xe000ed18n;
const HANDLERS = [
  "MemManage",
  "BusFault",
  "UsageFault",
  "SecureFault",
  "",
  "",
  "",
  "SVCall",
  "DebugMonitor",
  "",
  "PendSV",
  "SysTick",
];
const CMSIS_ENDING = /_IRQn$/;

const enumeratorsIn = memoize((segment: Segment) =>
  segment.chunks.flatMap(({ names }) => names.filter((name) => CMSIS_ENDING.test(name))),
);

/** The header's names come first, since they are the ones that the code can use. */
const namesOf = memoize(({ definitions, devices, part }: Chip): ((number: number) => string) => {
  const names = new Map<number, string[]>();
  for (const name of definitions.segments.flatMap(enumeratorsIn))
    addTo(names, Number(definitions.get(name)?.constant), name.replace(CMSIS_ENDING, ""));
  for (const { interrupts } of devices.flatMap(({ peripherals }) => peripherals))
    for (const { name, value } of interrupts) addTo(names, value, name.replace(/_IRQn?$/, ""));
  const family = names.size === 0 ? familyOf(part()) : undefined;
  for (const [number, name] of family ? interruptsOf(family) : []) addTo(names, number, name);
  return (number) => names.get(number)?.[0] ?? `IRQ${number}`;
});

/** Only the upper bits of each byte exist. Where their number is not known, the whole byte is told. */
function priorities({ chip, size }: Register, nameOfByte: (byte: number) => string | undefined): Setting[] {
  const width = Math.min(8, Number(chip.definitions.get("__NVIC_PRIO_BITS")?.constant ?? 0n));
  const topic = width > 0 ? "the priority of %" : "the priority byte of %";
  const traits: Words["traits"] = width > 0 ? ["main"] : ["main", "address"];
  return Array.from({ length: size / 8 }, (_, byte) => {
    const subject = nameOfByte(byte);
    const piece = { lsb: byte * 8 + 8 - (width || 8), width: width || 8 };
    return subject ? [settingOf(subject, [piece], undefined, { subject, topic, traits, phrasings: [] })] : [];
  }).flat();
}

export function interruptSettingsOf(register: Register): Setting[] {
  const { chip, size, onBus } = register;
  // A header's byte may be a part of the SVD's word.
  const address = (register.address ?? 0n) & ~BigInt(Math.ceil(size / 8) - 1);
  if (onBus || address >> 12n !== PRIORITIES >> 12n) return [];
  const from = (base: bigint, bytes: bigint): number | undefined =>
    base <= address && address < base + bytes ? Number(address - base) : undefined;
  const [first, firstHandler] = [from(PRIORITIES, MOST_INTERRUPTS), from(HANDLER_PRIORITIES, BigInt(HANDLERS.length))];
  if (first !== undefined) return priorities(register, (byte) => namesOf(chip)(first + byte));
  if (firstHandler !== undefined) return priorities(register, (byte) => HANDLERS[firstHandler + byte]);
  if (address === SOFTWARE_TRIGGER) {
    const phrasings = Array.from({ length: Number(MOST_INTERRUPTS) }, (_, number) => {
      const short = namesOf(chip)(number);
      return { from: BigInt(number), to: BigInt(number), short, long: `triggers the ${short} interrupt` };
    });
    const words: Words = { subject: "the interrupt to trigger", topic: "%", traits: ["main"], phrasings };
    return [settingOf("INTID", [{ lsb: 0, width: 9 }], undefined, words)];
  }
  return BANKS.flatMap(({ address: base, ...words }) => {
    const byte = from(base, BANK_BYTES);
    return Array.from({ length: byte === undefined ? 0 : size }, (_, lsb) => {
      const subject = namesOf(chip)((byte ?? 0) * 8 + lsb);
      return settingOf(subject, [{ lsb, width: 1 }], undefined, { ...words, subject });
    });
  });
}
