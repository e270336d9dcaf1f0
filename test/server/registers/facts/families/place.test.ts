import { expect, test } from "vitest";
import { learned } from "../../learned";

function fieldsOf(member: string, constants: string) {
  const header = `#define STM32F407xx
    typedef struct { volatile uint32_t CR1, CR2, SMCR; volatile ${member} DIER; } TIM10_Type;
    #define TIM10 ((TIM10_Type *)0x40014400)
    ${constants}`;
  return learned(header, "n = *(volatile uint32_t *)&TIM10->DIER;").accesses[0]?.register.fields.map(
    ({ name }) => name,
  );
}

const listed = (name: string, bit: number) =>
  `#define TIM10_DIER_${name}_Pos ${bit}\n#define TIM10_DIER_${name}_Msk (1u << ${bit})\n`;

test.each([
  ["masks with positions", "uint32_t", listed("UIE", 0) + listed("CC1IE", 1)],
  ["bit-fields", "union { uint32_t reg; struct { uint32_t UIE : 1, CC1IE : 1; } bit; }", ""],
])("a register that is listed with %s gains no field of other instances", (_, member, constants) =>
  expect(fieldsOf(member, constants)).toEqual(["UIE", "CC1IE"]),
);

test.each([
  ["no constant", ""],
  ["only the bit that the project uses", "#define TIM10_DIER_UIE (1u << 0)"],
])("a register with %s gets the table's fields", (_, constants) =>
  expect(fieldsOf("uint32_t", constants)).toEqual(expect.arrayContaining(["UIE", "CC1IE"])),
);
