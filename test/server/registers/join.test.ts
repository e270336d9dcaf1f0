import { expect, test } from "vitest";
import { analyse } from "../../analyse";
import { device, field, peripheral, register } from "../../svd/fixtures";

const joined = (code: string, svd?: string) =>
  analyse(code, { svd })
    .analysis.accesses()
    .map((access) => [access.register.path, ...access.register.fields.map(({ name }) => name)].join(" "));

const CHANNELS = `typedef struct { volatile unsigned SETUP; } CHANNEL_Type;
  #define CH0 ((CHANNEL_Type *)0x40001000)
  #define CH1 ((CHANNEL_Type *)0x40001010)
  #define CH2 ((CHANNEL_Type *)0x40001020)
  void f(CHANNEL_Type *any) { CH1->SETUP = 1; any->SETUP = 1; }`;
const chip = (...names: string[]) =>
  device(peripheral("MIX", 0x40001000, ...names.map((name, i) => register(`R${i}`, i * 16, field(name, 0, 8)))));

test("a member takes the SVD's register at its address, under whatever name", () => {
  expect(joined(CHANNELS, chip("GAIN0", "GAIN1", "GAIN2"))).toEqual(["MIX.R1 GAIN1", "CHANNEL.SETUP GAIN0"]);
});

test("but not where the SVD has something else there in each instance", () => {
  expect(joined(CHANNELS, chip("GAIN", "DATA", "LEVEL"))).toEqual(["CH1.SETUP", "CHANNEL.SETUP"]);
});

test("a struct at a Cortex-M address is the core's only if a name agrees", () => {
  const sleeping = (instance: string, member: string) =>
    joined(`typedef struct { volatile unsigned ${member}; } CORE_Type;
      #define ${instance} ((CORE_Type *)0xE000ED10)
      void f(void) { ${instance}->${member} = 4; }`)[0];
  expect(sleeping("SCB", "POWER")).toMatch(/^SCB\.SCR .*SLEEPDEEP/);
  expect(sleeping("SYSTEM", "SCR")).toMatch(/^SCB\.SCR .*SLEEPDEEP/);
  expect(sleeping("INTC", "POWER")).toBe("INTC.POWER");
});
