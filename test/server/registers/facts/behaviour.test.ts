import { describe, expect, test } from "vitest";
import { withBehaviour } from "../../../../server/registers/facts/behaviour";
import { BUILT_IN_GROUPS, HINT_VALUES } from "../../../../server/registers/facts/hints";

/** `path` is PERIPHERAL.REGISTER; a field is its name, or its properties. */
function behave(
  path: string,
  fields: (string | object)[],
  { device = "", hints = {}, ...more }: Record<string, unknown> = {},
) {
  const [peripheral, name] = path.split(/\.(.*)/);
  const common = { description: "", access: "read-write", source: "header" };
  const facts = {
    ...common,
    name,
    size: 32,
    fields: fields.map((field, lsb) => ({
      ...common,
      lsb,
      width: 1,
      enumeratedValues: [],
      ...(typeof field === "string" ? { name: field } : field),
    })),
    ...more,
  };
  return withBehaviour(facts, { device, peripherals: [peripheral], registers: [name], hints });
}
const writes = (facts) => facts.fields.map((field) => field.onWrite?.value);

describe("built-in hints", () => {
  test.each([
    ["STM32F407", "EXTI.PR", "PR0", "oneToClear"],
    ["stm32g071xx.h", "EXTI.RPR1", "RPIF0", "oneToClear"],
    ["C:\\cube\\stm32f407xx.h", "TIM.SR", "UIF", "zeroToClear"],
    ["STM32F407xx", "USART2.SR", "TC", "zeroToClear"],
    ["STM32F407xx", "USART2.SR", "ORE", undefined],
    ["STM32L476", "USART2.ISR", "TC", undefined],
    ["STM32L476", "USART2.ICR", "TCCF", undefined],
    ["STM32F103", "ADC1.SR", "EOC", "zeroToClear"],
    ["STM32G0B1", "ADC.ADC_ISR", "EOC", "oneToClear"],
    ["STM32G0B1", "TIM16.TIM16_SR", "UIF", "zeroToClear"],
    ["STM32F407", "FLASH.SR", "PGAERR", "oneToClear"],
    ["STM32H563", "FLASH.NSSR", "EOP", undefined],
    ["LPC1768", "EXTI.PR", "PR0", undefined],
    ["samd21g18a.h", "SERCOM.INTFLAG", "TXC", "oneToClear"],
    ["nrf52840", "UARTE0.INTENSET", "ENDTX", "oneToSet"],
    ["core_cm4.h", "SCB.CFSR", "NOCP", "oneToClear"],
  ])("%s %s.%s", (device, path, field, onWrite) =>
    expect(writes(behave(path, [field], { device }))).toEqual([onWrite]),
  );

  test("mark data registers, not ports", () => {
    expect(behave("SPI1.DR", [], { device: "STM32F407" }).onRead).toEqual({ value: "modify", source: "hint" });
    expect(behave("GPIOA.IDR", [], { device: "STM32F407" }).onRead).toBeUndefined();
  });

  test("use only known values and well-formed patterns", () => {
    for (const [value, patterns] of BUILT_IN_GROUPS.flatMap(({ hints }) => Object.entries(hints))) {
      expect([...HINT_VALUES, "one-to-set", "one-to-toggle"]).toContain(value);
      for (const pattern of patterns) expect(pattern.replace(/\{[\w*,]+\}/g, "X")).toMatch(/^[\w*]+(\.[\w*]+){1,2}$/);
    }
  });
});

describe("a user's hints", () => {
  test.each(["IRQ.PEND", "irq.pend.*", "I*.P*"])("%s covers the writable fields", (pattern) => {
    const facts = behave("IRQ.PEND", ["A", { name: "BUSY", access: "read-only" }], {
      hints: { [pattern]: "one-to-clear" },
    });
    expect(writes(facts)).toEqual(["oneToClear", undefined]);
  });

  test("win over markup and built-in hints, and a field's over its register's", () => {
    const marked = { name: "B", onWrite: { value: "oneToSet", source: "svd" } };
    const hints = { "TIM2.SR.A": "none", "TIM2.SR": "one-to-clear" };
    const facts = behave("TIM2.SR", ["A", marked], { device: "STM32F407", hints });
    expect(writes(facts)).toEqual([undefined, "oneToClear"]);
    expect(facts.onWrite).toBeUndefined();
  });

  test("switch a register's facts off", () => {
    const facts = behave("SPI1.DR", [{ name: "D", description: "Data (cleared on read)" }], {
      hints: { "SPI*.DR": "none" },
    });
    expect(facts.onRead).toBeUndefined();
  });

  test("take brackets and other signs literally, and ignore unknown values", () => {
    const hints = { "P.CNF[1]": "write-protected", "P.(": "none", "P.*": "sticky" };
    expect(behave("P.CNF[1]", [], { hints }).writeProtected?.value).toBe(true);
    expect(behave("P.CNF1", [], { hints }).writeProtected).toBeUndefined();
  });
});

describe("prose", () => {
  test("makes a read-only flag that a write clears writable, and its register too", () => {
    const flag = {
      name: "PE",
      access: "read-only",
      description: "It is read only, but can be cleared by writing 1 to it.",
    };
    expect(behave("U.FSR", [flag], { access: "read-only" })).toMatchObject({
      access: "read-write",
      fields: [{ access: "read-write", onWrite: { value: "oneToClear", source: "prose" } }],
    });
  });

  test("does not make a flag of a write-only bit", () => {
    expect(
      writes(behave("G.OUT_W1TC", [{ name: "P", access: "write-only", description: "Write 1 to clear" }])),
    ).toEqual([undefined]);
  });

  test("reads a bit whose one value for writing is called Clear", () => {
    const value = (name: string, value: bigint, usage: string) => ({ name, description: "", value, usage });
    const states = [value("Off", 0n, "read"), value("On", 1n, "read")];
    const fields = [
      { name: "A", enumeratedValues: [...states, value("Clear", 1n, "write")] },
      { name: "B", enumeratedValues: [value("Keep", 0n, "read-write"), value("Clear", 1n, "read-write")] },
    ];
    expect(writes(behave("P.CHENCLR", fields))).toEqual(["oneToClear", undefined]);
  });

  test("gives the same when applied twice", () => {
    const once = behave("P.R", [
      { name: "A", description: "Done (cleared on read)\n0 = No.\n1 = Yes. Write 1 to clear." },
    ]);
    expect(once.onRead?.value).toBe("clear");
    expect(withBehaviour(once, { peripherals: ["P"], registers: ["R"], hints: {} })).toEqual(once);
  });
});
