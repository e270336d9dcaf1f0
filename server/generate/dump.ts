import { registersAt } from "../../svd/lookup";
import { coreDevice } from "../registers/facts/core";
import type { RegisterFacts } from "../registers/model";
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

/** Few SVDs mark the registers that give up data when read, so those named like one are left alone too. */
const NAMED_LIKE_DATA = /(^|_)(D|DR|DAT|DATA|BUF|RXD?\d*|\w*FIFO\d*)$/i;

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

export function dumpFunction(block: Block, printLine: string, style: StructStyle): string[] {
  const readings = readingsOf(block.members, "", 0);
  const sensitive = readings.filter(({ member }) => member.facts.onRead || NAMED_LIKE_DATA.test(member.name));
  const calls = readings
    .filter((reading) => isReadable(reading.member.facts) && !sensitive.some((other) => overlap(reading, other)))
    .filter(({ offset }) => !isWriteOnlyInCore(block, offset))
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

function isReadable({ access, fields }: RegisterFacts): boolean {
  const reads = (each: string): boolean => each.startsWith("read");
  return reads(access) && (fields.length === 0 || fields.some((field) => reads(field.access)));
}

/** Vendors' own descriptions of the core call some of its write-only registers read-write. */
function isWriteOnlyInCore({ instances }: Block, offset: number): boolean {
  return instances.some(({ peripheral: { device, baseAddress } }) => {
    const core = coreDevice(device.cpu?.name);
    return core && registersAt(core, baseAddress + BigInt(offset)).some(({ access }) => access === "write-only");
  });
}

function overlap(a: Reading, b: Reading): boolean {
  return a.offset < b.offset + b.member.size && b.offset < a.offset + a.member.size;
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
