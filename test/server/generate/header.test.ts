import fc from "fast-check";
import { expect, test } from "vitest";
import { generateHeader } from "../../../server/generate/header";
import { Names } from "../../../server/generate/names";
import { comment } from "../../../server/wording/c-comment";
import { cluster, device, dim, field, peripheral, register, tag, values } from "./svd";

const linesOf = (header: string) => header.split("\n").map((line) => line.replace(/\s+/g, " ").trim());
const codeOf = (header: string) =>
  linesOf(header.replace(/\/\*.*?\*\//g, ""))
    .filter(Boolean)
    .join(" ");
const only = (...children: string[]) => device(peripheral("P", 0x4000, ...children));

const uart = [
  register("CR", 0, "", field("EN", 0), field("STOP", 12, 2, values({ Two: 2 }))),
  register("SR", 8, "", field("DONE", 1, 1, tag("description", "Sent. Write 1 to clear."))),
];
const chip = device(
  peripheral("UART1", 0x40001000, ...uart),
  peripheral("UART2", 0x40002000, ...uart),
  peripheral("WDT", 0x40003000, register("KEY", 0, tag("access", "write-only"))),
);

test("spells registers as CMSIS does, with one type for like peripherals", () => {
  expect(linesOf(generateHeader(chip))).toEqual(
    expect.arrayContaining([
      "#define UART2_BASE 0x40002000UL",
      "#define UART2 ((UART_Type *)UART2_BASE)",
      "uint8_t RESERVED0[4];",
      "__IOM uint32_t SR; /* Offset: 0x08 */",
      "__OM uint32_t KEY; /* Offset: 0x00 (write-only) */",
      "CHIP_ASSERT(offsetof(UART_Type, SR) == 0x08);",
      "CHIP_ASSERT(sizeof(UART_Type) == 0x0C);",
      "#define UART_SR_OFFSET 0x08UL",
      "#define UART_CR_STOP_Pos 12",
      "#define UART_CR_STOP_Msk (0x3UL << UART_CR_STOP_Pos)",
      "#define UART_CR_STOP_Two_Val 0x2UL",
      "#define UART_SR_DONE_Msk (0x1UL << UART_SR_DONE_Pos) /* Sent (write 1 to clear) */",
    ]),
  );
});

test("the style chooses masks, bit-fields or both", () => {
  const has = (style) => ["_Msk", "} bit;"].map((text) => generateHeader(chip, { style }).includes(text));
  expect([has("masks"), has("bitfields"), has("both")]).toEqual([
    [true, false],
    [false, true],
    [true, true],
  ]);
});

test("keeps the peripherals asked for, under the names that they have in the whole", () => {
  const header = generateHeader(chip, { peripherals: ["uart2"] });
  expect(header).toContain("((UART_Type *)UART2_BASE)");
  expect(header).not.toMatch(/UART1|WDT/);
  expect(() => generateHeader(chip, { peripherals: ["SPI"] })).toThrow(
    "chip.svd has no peripheral SPI. It has UART1, UART2, WDT.",
  );
});

test("alternate registers share a union", () => {
  const halves = [register("L", 0, tag("size", 16)), register("H", 2, tag("size", 16))];
  expect(codeOf(generateHeader(only(register("W", 0), ...halves)))).toContain(
    "union { __IOM uint32_t W; struct { __IOM uint16_t L; __IOM uint16_t H; }; };",
  );
});

test("arrays stay arrays where C can lay them out", () => {
  const channel = cluster("CH[%s]", 32, dim(2, 8), register("C", 0));
  const code = codeOf(generateHeader(only(register("A[%s]", 0, dim(2, 4)), register("B[%s]", 8, dim(2, 8)), channel)));
  expect(code).toContain("uint32_t A[2]; __IOM uint32_t B_0; uint8_t RESERVED0[4]; __IOM uint32_t B_1;");
  expect(code).toContain("uint32_t C; uint8_t RESERVED0[4]; } P_CH_Type;");
  expect(code).toContain("P_CH_Type CH[2];");
  expect(code).toContain("#define P_CH_STRIDE 0x08UL #define P_CH_C_OFFSET 0x20UL");
});

test("a 64-bit register has 64-bit masks", () => {
  expect(generateHeader(only(register("R", 0, tag("size", 64), field("A", 0))))).toContain("(0x1ULL << P_R_A_Pos)");
});

test("claims no address that the SVD does not give", () => {
  const header = generateHeader(device(peripheral("A", 0, register("R", 0)), peripheral("B", 0, register("S", 0))));
  expect(header).not.toContain("#define A_BASE");
  expect(header).toContain("((A_Type *)A_BASE)");
});

test("the dump leaves out what is not safe to read", () => {
  const header = generateHeader(
    only(
      register("CR", 0),
      register("KEY", 4, tag("access", "write-only")),
      register("POP", 8, tag("readAction", "modify")),
      register("DIVISOR", 8, tag("alternateRegister", "POP")),
      register("SR", 12, "", field("E", 0, 1, tag("description", "Error (cleared on read)"))),
      register("TX_FIFO", 16),
      register("HINTED", 20),
    ),
    { dump: true, hints: { "P.HINTED": "read-has-effect" } },
  );
  expect(header.match(/peripheral->\w+/g)).toEqual(["peripheral->CR"]);
});

test("the dump knows the core's write-only registers better than the SVD", () => {
  const header = generateHeader(device(peripheral("NVIC", 0xe000e100, register("ISER", 0), register("STIR", 0xe00))), {
    dump: true,
  });
  expect(header.match(/peripheral->\w+/g)).toEqual(["peripheral->ISER"]);
});

test("no text gets out of its comment", () => {
  const text = fc.string({ unit: fc.constantFrom("*", "/", "?", "\\", "\n", "\u202e", "\0", " ", "a") });
  fc.assert(
    fc.property(text, (inside) => void expect(comment("x", inside).slice(2, -2)).not.toMatch(/\*\/|\/\*|\?\?|\p{C}/u)),
  );
});

test("any names become distinct identifiers", () => {
  const name = fc.oneof(fc.string(), fc.constantFrom("A", "A_", "A_BASE", "1", "class", "NULL", "__x", "_A", "reg"));
  fc.assert(
    fc.property(fc.array(fc.tuple(name, fc.boolean())), (requests) => {
      const [names, siblings] = [new Names(["reg"]), new Set<string>()];
      const given = requests.flatMap(([wanted, isMember]) => {
        if (isMember) return [names.member(wanted, siblings)];
        const stem = names.global(wanted, ["", "_BASE"]);
        return [stem, `${stem}_BASE`];
      });
      expect(new Set(given).size).toBe(given.length);
      for (const each of given) expect(each).toMatch(/^(?!class$|NULL$|__x|_A)[A-Za-z_]\w*$/);
    }),
  );
});

test("a reset value is the type's, or each peripheral's where they differ, and leaves out the bits that have none", () => {
  const reset = (value: number, mask = 0xffffffff) => tag("resetValue", value) + tag("resetMask", mask);
  const port = (name: string, base: number, mode: number) =>
    peripheral(
      name,
      base,
      register("MODE", 0, reset(mode)),
      register("STRAP", 4, reset(0x1f, 0xfffffff0)),
      register("IN", 8, reset(0, 0)),
    );
  const ports = device(port("PORT1", 0x1000, 0xa8), port("PORT2", 0x2000, 0));
  const resets = (peripherals?: string[]) => codeOf(generateHeader(ports, { peripherals })).match(/\w+_Reset\w+ \w+/g);
  expect(resets()).toEqual([
    "PORT1_MODE_ResetValue 0x000000A8UL",
    "PORT2_MODE_ResetValue 0x00000000UL",
    "PORT_STRAP_ResetValue 0x00000010UL",
    "PORT_STRAP_ResetMask 0xFFFFFFF0UL",
  ]);
  expect(resets(["PORT2"])).toEqual(resets()!.slice(1));
});

test("the names of an array's indices are an enum, once for all who share it", () => {
  const names = values({ INLET: 0, LEVEL: 1 }).replaceAll("enumeratedValues", "dimArrayIndex");
  const level = register("LEVEL[%s]", 0, dim(2, 4) + names.replace(">", `>${tag("headerEnumName", "Tank")}`));
  const pumps = device(peripheral("PUMP%s", 0x1000, level).replace("<baseAddress>", `${dim(2, 16)}$&`));
  expect(codeOf(generateHeader(pumps)).match(/typedef enum.*?;/g)).toEqual([
    "typedef enum { INLET = 0, LEVEL_ = 1, } Tank;",
  ]);
});
