import { expect, test } from "vitest";
import { fieldsReached } from "../../../server/registers/access/touched";
import { learned } from "./learned";

const CHIP = `typedef struct { volatile uint32_t CR, DR, SR; } PUMP_Type;\n#define PUMP ((PUMP_Type *)0x40001000)
  #define PUMP_CR_ON (1u << 0)\n#define PUMP_CR_RATE_MASK 0x300u\n#define PUMP_CR_RATE_SHIFT 8
  #define PUMP_DR_DATA_MASK 0xFFu\n#define PUMP_DR_DATA_SHIFT 0
  #define PUMP_SR_DRY (1u << 2) /* Write 1 to clear */\n#define PUMP_SR_KEEP (1u << 3)\n`;

test.each([
  ["PUMP->CR = 0;", ["ON", "RATE"]],
  ["PUMP->CR = n;", ["ON", "RATE"]],
  ["PUMP->CR = n & 0xF;", ["ON"]],
  ["PUMP->CR = PUMP_CR_ON;", ["ON"]],
  ["PUMP->CR = 0x10;", []],
  ["PUMP->CR |= n;", []],
  ["n = PUMP->CR;", []],
  ["PUMP->SR = 0;", ["KEEP"]],
  ["n = PUMP->DR;", ["DATA"]],
  ["PUMP->DR |= n;", ["DATA"]],
  ["PUMP->DR |= 0x100;", []],
  ["n = PUMP->DR & 0x100;", []],
])("%s reaches %j", (statement, expected) =>
  expect(fieldsReached(learned(CHIP, statement).accesses[0]!).map(({ name }) => name)).toEqual(expected),
);
