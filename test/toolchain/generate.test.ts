import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generateHeader } from "../../server/generate/header";
import { isReserved } from "../../server/registers/join/from-svd";
import type { Device } from "../../svd/model";
import { readDevice } from "../../svd/read";
import { folderWith } from "../project/folder";
import { cluster, device, dim, field, peripheral, register, tag, values } from "../server/generate/svd";

const SVDS = path.resolve(process.env.SHARED ?? path.join(import.meta.dirname, "../../../shared"), "svd");
const EXAMPLES = path.resolve(import.meta.dirname, "../../examples");
const FLAGS = ["-mcpu=cortex-m4", "-mthumb", "-ffreestanding", "-Wall", "-Wextra", "-Werror"];

const load = (file: string) => readDevice(fs.readFileSync(file, "utf8"), file);

function run(cwd: string, tool: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(tool, args, { cwd, encoding: "utf8", timeout: 120_000 });
  expect(error).toBeUndefined();
  expect({ status, stderr: stderr.slice(0, 2000) }).toEqual({ status: 0, stderr: "" });
  return stdout;
}
const gcc = (cwd: string, ...args: string[]) => run(cwd, "arm-none-eabi-gcc", ...FLAGS, ...args);

/** `checks` is C that follows the header. The assembly uses every constant. */
function compileEverywhere(header: string, checks = "") {
  const constants = [...header.matchAll(/^#define (\w+_(?:BASE|OFFSET|STRIDE|Pos|Msk|Val)) /gm)];
  const root = folderWith({
    "chip.h": header,
    "use.c": `#include "chip.h"\n${checks}`,
    "use.cpp": '#include "chip.h"\n',
    "use.S": `#include "chip.h"\n${constants.map(([, name]) => `.quad ${name}\n`).join("")}`,
  });
  gcc(root, "-std=c11", "-c", "use.c");
  gcc(root, "-std=c++17", "-c", "use.cpp");
  gcc(root, "-c", "use.S");
}

/** Every member that leads to a register, as `CH[1].DATA`, from the struct definitions in the header's text. */
function membersOf(type: string, structs: Map<string, string>): string[] {
  const declarations = structs.get(type)?.matchAll(/(__\w+ )?(\w+) (\w+)(?:\[(\d+)\])?(?: __attr\S+)?; \/\* Offset/g);
  return [...(declarations ?? [])].flatMap(([, qualifier, inner, name, count]) => {
    const elements = count ? Array.from({ length: Number(count) }, (_, index) => `${name}[${index}]`) : [name];
    return qualifier
      ? elements
      : elements.flatMap((each) => membersOf(inner, structs).map((rest) => `${each}.${rest}`));
  });
}

/** Has the compiler confirm that each of the SVD's registers is a member at its offset, whatever it is now called. */
function offsetChecks({ peripherals }: Device, header: string) {
  const structs = new Map(
    [...header.matchAll(/^typedef struct \{(.*?)^\} (\w+);/gms)].map(([, body, name]) => [name, body]),
  );
  const bare = (name: string) => name.replace(/_v\d+\b|[\W_]/g, "");
  const pointers = [...header.matchAll(/^#define (\w+) +\(\((\w+) \*\)/gm)];
  return peripherals.flatMap(({ name, registers }) => {
    const type = pointers.find(([, pointer]) => bare(pointer) === bare(name))?.[2] ?? "";
    const members = membersOf(type, structs).map((member) => [bare(member), member]);
    return registers
      .filter((each) => !isReserved(each))
      .map(({ path, offset }) => {
        const wanted = bare(path.slice(name.length + 1));
        const tests = members
          .filter(([key]) => key === wanted)
          .map(([, member]) => `offsetof(${type}, ${member}) == ${offset}`);
        return `_Static_assert(${tests.join(" || ") || 0}, "${path}");`;
      });
  });
}

test.each(fs.readdirSync(SVDS).filter((name) => /\.(svd|xml)$/.test(name)))("the header of %s compiles", (name) => {
  const chip = load(path.join(SVDS, name));
  const header = generateHeader(chip, { style: "both", dump: true });
  compileEverywhere(header, offsetChecks(chip, header).join("\n"));
  compileEverywhere(generateHeader(chip));
});

test("awkward names and descriptions compile", () => {
  const text = tag("description", "*/ #error out /* ??/ \u202e \\");
  const names = [
    "class",
    "NULL",
    "1ST",
    "A-B",
    "A_B",
    "P",
    "print",
    "uint32_t",
    "RESERVED0",
    "__IOM",
    "温度",
    "bit",
    "P_BASE",
  ];
  const fields = names.map((name, bit) => field(name, bit, 1, text + values({ "a b": 0, "a-b": 1 })));
  const registers = names.map((name, index) => register(name, 8 * index + 4, text, ...fields));
  const peripherals = names.map((name, index) => peripheral(name, 0x1000 * (index + 1), ...registers.slice(index)));
  compileEverywhere(generateHeader(device(...peripherals), { style: "both", dump: true }));
});

test("any layout, overlapping or misaligned, lies where the SVD says", () => {
  const shape = fc.record({
    offset: fc.nat(24),
    size: fc.constantFrom(8, 16, 32, 64),
    count: fc.nat(3),
    gap: fc.nat(2),
  });
  const spell = ({ offset, size, count, gap }, index: number) =>
    count < 2
      ? register(`R${index}`, offset, tag("size", size), field("F", 1, 3))
      : register(`R${index}[%s]`, offset, tag("size", size) + dim(count, size / 8 + gap));
  const registers = fc.array(shape, { minLength: 1, maxLength: 5 }).map((shapes) => shapes.map(spell));
  const layouts = fc.sample(fc.tuple(registers, registers, fc.nat(24), fc.integer({ min: 1, max: 80 })), 300);
  const chip = device(
    ...layouts.map(([outer, inner, offset, stride], index) =>
      peripheral(`P${index}`, 0x1000 * (index + 1), ...outer, cluster("C[%s]", offset, dim(2, stride), ...inner)),
    ),
  );
  const header = generateHeader(chip, { style: "both", dump: true });
  compileEverywhere(header, offsetChecks(chip, header).join("\n"));
});

test.each([
  ["little", "01700000"],
  ["big", "00007001"],
] as const)("%s-endian bit-fields hold the bits of their masks", (byteOrder, bytes) => {
  const chip = device(peripheral("P", 0x1000, register("R", 0, "", field("EN", 0), field("MODE", 12, 3))));
  const root = folderWith({
    "chip.h": generateHeader(chip, { style: "bitfields", byteOrder }),
    "use.c": '#include "chip.h"\nP_R_Type value = {.bit = {.EN = 1, .MODE = 7}};\n',
  });
  gcc(root, `-m${byteOrder}-endian`, "-c", "use.c");
  run(root, "arm-none-eabi-objcopy", "-O", "binary", "-j", ".data", "use.o", "data");
  expect(fs.readFileSync(path.join(root, "data"), "hex")).toBe(bytes);

  const other = `-m${byteOrder === "big" ? "little" : "big"}-endian`;
  expect(spawnSync("arm-none-eabi-gcc", [other, "-c", "use.c"], { cwd: root }).stderr.toString()).toContain(
    "--byte-order",
  );
});

const FIRMWARE = `#include "chip.h"
void SysTick_Handler(void) {}
static void print(const char *text) {
  for (; *text; text++) USART1->DR = (uint8_t)*text;
}
int main(void) {
  USART1->CR1 = USART_CR1_UE_Msk | USART_CR1_TE_Msk;
  USART2->BRR = 0x683;
  USART2->CR1 = USART_CR1_UE_Msk | USART_CR1_TE_Msk | USART_CR1_RE_Msk;
  USART2->CR2 = 2 << USART_CR2_STOP_Pos;
  USART_dump(USART2, "USART2", print);
  *(volatile uint32_t *)0xE000ED0C = 0x05FA0004; /* A reset, which ends QEMU. */
  return 0;
}
`;

test("the dump runs in QEMU and prints every register but the data register", () => {
  const header = generateHeader(load(path.join(EXAMPLES, "demo405.svd")), { dump: true });
  const root = folderWith({ "chip.h": header, "main.c": FIRMWARE });
  gcc(root, "-nostdlib", "-T", `${EXAMPLES}/link.ld`, `${EXAMPLES}/src/startup.c`, "main.c", "-o", "dump.elf");
  const machine = "-M netduinoplus2 -display none -monitor none -serial stdio -no-reboot -kernel dump.elf";
  expect(run(root, "qemu-system-arm", ...machine.split(" ")).split("\n")).toEqual([
    "USART2.SR = 0x000000C0",
    "USART2.BRR = 0x00000683",
    "USART2.CR1 = 0x0000200C",
    "USART2.CR2 = 0x00002000",
    "",
  ]);
});
