import { expect, test } from "vitest";
import { explain } from "../../../server/features/explain";
import { hover } from "../../../server/features/hover/hover";
import { learned } from "./learned";

const CHIP = `#define PUMP_BASE 0x40001000u\n#define PUMP_SR_OFFSET 0\n#define PUMP_CR_OFFSET 4
  #define PUMP_SR (PUMP_BASE + PUMP_SR_OFFSET)\n#define PUMP_CR (PUMP_BASE + PUMP_CR_OFFSET)
  #define PUMP_CR_ON (1u << 0)\n#define PUMP_SR_DRY (1u << 2)\n#define WORD(at) (*(volatile uint32_t *)(at))
  void modifyreg32(uint32_t addr, uint32_t clearbits, uint32_t setbits);\n`;
const POKE = "void poke(uint32_t base, uint32_t at, uint32_t v) { WORD(base + at) = v; }";
const BOTH = "In this file it is given PUMP_CR, PUMP_SR.";

function chosen(code: string, statements: string) {
  const { analysis, rules } = learned(CHIP + code, statements);
  const found = analysis.accesses().filter(({ register }) => register.path.endsWith("*"));
  expect(rules).toEqual([]);
  for (const { register, guessed } of found)
    expect([register.address, register.fields, guessed]).toEqual([undefined, [], true]);
  return found.map(({ kind, register }) => `${kind} ${register.path}: ${register.notes?.join()}`);
}

test.each([
  ["its callers", POKE, "poke(n, PUMP_CR_OFFSET, 1); poke(n, PUMP_SR_OFFSET, 0);", "write"],
  [
    "the callers of its callers",
    `${POKE}\nvoid zero(uint32_t at, uint32_t base) { poke(base, at, 0); }`,
    "zero(PUMP_CR_OFFSET, n); zero(PUMP_SR_OFFSET, n);",
    "write",
  ],
  ["a branch", "", "uint32_t at = n ? PUMP_CR : PUMP_SR; modifyreg32(at, 1, 0);", "modify"],
  ["a table", "const uint32_t all[] = { PUMP_CR, PUMP_SR };", "n = WORD(all[n]);", "read"],
  [
    "a member",
    "struct pump { uint32_t at; } one = { .at = PUMP_CR }, *some;",
    "if (n) some->at = PUMP_SR; WORD(some->at) |= 1;",
    "modify",
  ],
])("a register that is chosen by %s is told by its choices", (_, code, statements, kind) =>
  expect(chosen(code, statements)).toEqual([`${kind} PUMP_*: ${BOTH}`]),
);

test("a macro may work out the offset", () =>
  expect(chosen("#define PUMP_ROW_OFFSET(i) (16 + (i) * 4)", "WORD(PUMP_BASE + PUMP_ROW_OFFSET(n)) = 1;")).toEqual([
    "write PUMP_*: In this file it is given PUMP_ROW(n).",
  ]));

test.each([
  ["nothing calls the wrapper", POKE, ""],
  ["only the base is known", POKE, "poke(PUMP_SR, n, 1);"],
  ["the offset is a plain number", `#define WORDS 4\n${POKE}`, "poke(n, WORDS, 1);"],
  [
    "the address is in flash",
    "#define PAGE_ADDR 0x08004000u\nvoid burn(uint32_t at) { WORD(at) = 1; }",
    "burn(PAGE_ADDR);",
  ],
])("there is no register where %s", (_, code, statements) => expect(chosen(code, statements)).toEqual([]));

test("the hover and explain show it", () => {
  const { analysis } = learned(CHIP + POKE, "poke(n, PUMP_CR_OFFSET, 1); poke(n, PUMP_SR_OFFSET, 0);");
  const { markdown } = hover(analysis, analysis.source.text.indexOf("WORD(base")) ?? {};
  expect(markdown?.replaceAll("\\", "")).toContain(BOTH);
  expect(explain(analysis)[0]).toMatchObject({ register: "PUMP_*", address: undefined, fields: [] });
});
