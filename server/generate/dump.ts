import { endOf, registersAt } from "../../svd/lookup";
import type { Peripheral, Register } from "../../svd/model";
import { coreDevice } from "../registers/facts/core";
import { NO_CHOICES, type ReadLists } from "../registers/facts/hazards/choices";
import { hazardAmong, surroundingsOf, type Verdict, verdictOn } from "../registers/facts/hazards/verdict";
import { factsOf } from "../registers/join/from-svd";
import type { Hints } from "../registers/model";
import type { Block, Member } from "./plan";
import { hasUnion, type StructStyle } from "./structs";
import { indent } from "./text";

/** The names that the dump functions use for their parameters and variables. */
export const DUMP_LOCALS = ["peripheral", "name", "print", "label", "value", "digits", "text", "length"];

interface Reading {
  /** As C reaches it from the peripheral. */
  readonly path: string;
  readonly offset: number;
  readonly member: Member & { kind: "register" };
}

/** What reglens.json says of the registers. */
interface Advice {
  readonly hints?: Hints;
  readonly reads?: ReadLists;
}

/** Prints one line without the C library, which a fault handler may not be able to use. */
export function lineFunction(name: string): string[] {
  return [
    `static inline void ${name}(void (*print)(const char *), const char *name, const char *label,`,
    "    uint64_t value, unsigned digits) {",
    ...indent([
      "char text[18];",
      "text[digits] = '\\n';",
      "text[digits + 1] = '\\0';",
      "for (unsigned length = digits; length > 0; length--, value >>= 4) {",
      '  text[length - 1] = "0123456789ABCDEF"[value & 15];',
      "}",
      "print(name);",
      "print(label);",
      "print(text);",
    ]),
    "}",
  ];
}

export function dumpFunction(block: Block, printLine: string, style: StructStyle, advice: Advice = {}): string[] {
  const calls = readingsOf(block.members, "", 0)
    // One function serves every instance.
    .filter((reading) => block.instances.every(({ peripheral }) => isReadUnasked(peripheral, reading, advice)))
    // A register off its natural boundary would be read in pieces, or fault.
    .filter(({ member }) => member.alignment === member.size)
    .map(({ path, member }) => {
      const value = `peripheral->${path}${hasUnion(member, style) ? ".reg" : ""}`;
      return `${printLine}(print, name, ".${path} = 0x", ${value}, ${member.size * 2});`;
    });
  return [
    "",
    `static inline void ${block.stem}_dump(const ${block.stem}_Type *peripheral, const char *name, void (*print)(const char *)) {`,
    ...indent(calls.length > 0 ? calls : ["(void)peripheral;", "(void)name;", "(void)print;"]),
    "}",
  ];
}

function isReadUnasked(peripheral: Peripheral, { offset, member }: Reading, advice: Advice): boolean {
  const { device, baseAddress } = peripheral;
  const { hints = {}, reads = NO_CHOICES } = advice;
  const judge = (register: Register): Verdict =>
    verdictOn(factsOf(register, hints), register.path, surroundingsOf(register), reads);
  const own = peripheral.registers.filter((each) => each.offset < offset + member.size && offset < endOf(each));
  // Vendors' own descriptions of the core call some of its write-only registers read-write.
  const others = [device, coreDevice(device.cpu?.name) ?? []]
    .flat()
    .flatMap((each) =>
      Array.from({ length: member.size }, (_, byte) => registersAt(each, baseAddress + BigInt(offset + byte))).flat(),
    );
  const aliases = [...new Set([...own, ...others])].map(judge);
  return own.every((register) => !hazardAmong(judge(register), aliases));
}

function readingsOf(members: readonly Member[], prefix: string, base: number): Reading[] {
  return members.flatMap((member) =>
    Array.from({ length: member.count ?? 1 }, (_, index) => {
      const path = prefix + member.member + (member.count === undefined ? "" : `[${index}]`);
      const offset = base + member.offset + index * member.size;
      return member.kind === "register" ? [{ path, offset, member }] : readingsOf(member.members, `${path}.`, offset);
    }).flat(),
  );
}
