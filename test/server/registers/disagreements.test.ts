import { expect, test } from "vitest";
import { learned } from "./learned";

type Fields = Record<string, [lsb: number, width: number, more?: string]>;

function register(name: string, offset: number, size: number, fields: Fields = {}) {
  const texts = Object.entries(fields).map(
    ([each, [lsb, width, more = ""]]) =>
      `<field><name>${each}</name><bitOffset>${lsb}</bitOffset><bitWidth>${width}</bitWidth>${more}</field>`,
  );
  return `<register><name>${name}</name><addressOffset>${offset}</addressOffset><size>${size}</size><fields>${texts.join("")}</fields></register>`;
}

const svdOf = (registers: string[], name = "DEV", base = 0x40001000) => ({
  svd: `<device><name>CHIP</name><peripherals><peripheral><name>${name}</name><baseAddress>${base}</baseAddress><registers>${registers.join("")}</registers></peripheral></peripherals></device>`,
});
const block = (members: string) =>
  `typedef struct { volatile ${members}; } DEV_Type;\n#define DEV ((DEV_Type *)0x40001000)\n`;
const field = (name: string, lsb: number, ones: number) =>
  `#define DEV_${name}_Pos ${lsb}\n#define DEV_${name}_Msk (${ones}u << ${lsb})\n`;

const FROM_ONE = svdOf(
  [1, 2, 3].map((n) => register(`CH${n}`, (n - 1) * 4, 32, { [`LOW${n}`]: [0, 8], [`HIGH${n}`]: [8, 8] })),
);

test.each([
  ["uint32_t CH[3]", "DEV->CH[1] = 1;", "write DEV.CH2 0x40001004 LOW2"],
  ["uint32_t CH0, CH1, CH2", "DEV->CH1 = 1;", "write DEV.CH2 0x40001004 LOW2"],
  ["uint8_t CH[12]", "DEV->CH[1] = 1;", "write DEV.CH1 0x40001001 HIGH1"],
  ["uint8_t CH[12]", "DEV->CH[4] = 1;", "write DEV.CH2 0x40001004 LOW2"],
])("the address decides, in %s: %s", (members, statement, expected) =>
  expect(learned(block(members), statement, FROM_ONE).listed).toEqual([expected]),
);

test("a store of the lowest byte keeps the others", () =>
  expect(learned(block("uint8_t CH[12]"), "DEV->CH[4] = 1;", FROM_ONE).accesses[0]!.bits).toMatchObject({
    kept: 0xffffff00n,
  }));

test("a name that plainly means another offset wins, with a note", () => {
  const { register: found } = learned(block("uint32_t CH1, CH3"), "DEV->CH3 = 1;", FROM_ONE).accesses[0]!;
  expect(found).toMatchObject({ name: "CH3", notes: ["The SVD has CH3 at 0x40001008, and not at this address."] });
});

test.each([
  ["", "*(volatile uint32_t *)0x40001000 = 0x02000100;"],
  [block("uint32_t ALL"), "DEV->ALL = 0x02000100;"],
  [block("uint8_t A, B; volatile uint16_t C"), "*(volatile uint32_t *)&DEV->A = 0x02000100;"],
  [block("uint8_t A, B; volatile uint16_t C"), "((volatile uint32_t *)&DEV->A)[0] = 0x02000100;"],
])("a wide store covers every register under it: %s%s", (header, statement) => {
  const svd = svdOf([register("A", 0, 8), register("B", 1, 8, { GO: [0, 1] }), register("C", 2, 16, { RATE: [8, 4] })]);
  expect(learned(header, statement, svd)).toMatchObject({ listed: ["write DEV.A–C 0x40001000 GO RATE"], rules: [] });
});

test("the architecture wins over an SVD that misplaces the core's fields", () => {
  const svd = svdOf([register("CFSR", 0x28, 32, { IACCVIOL: [1, 1] })], "SCB", 0xe000ed00);
  const { listed, accesses } = learned("", "n = *(volatile uint32_t *)0xE000ED28 & 2;", svd);
  expect(listed).toEqual(["read SCB.CFSR 0xE000ED28 DACCVIOL"]);
  expect(accesses[0]!.register.notes).toEqual(["The SVD misplaces IACCVIOL. These fields are the Arm architecture's."]);
});

test.each<[string, Fields, string[], number]>([
  ["lumps them", { ALL: [0, 32] }, ["A 2:0", "B 5:3"], 1],
  ["misplaces one", { A: [0, 3], B: [8, 3] }, ["A 2:0", "B 5:3"], 1],
  [
    "has a field of its own where the header would put one",
    { A: [0, 3], C: [3, 1], B: [8, 3] },
    ["A 2:0", "C 3", "B 10:8"],
    0,
  ],
])("the header's fields, where the SVD %s", (_, described, fields, notes) => {
  const found = learned(
    block("uint32_t CR") + field("CR_A", 0, 7) + field("CR_B", 3, 7),
    "n = DEV->CR;",
    svdOf([register("CR", 0, 32, described)]),
  );
  expect(found.fields).toEqual(fields);
  expect(found.accesses[0]!.register.notes).toHaveLength(notes);
});

test("a number outside a field's stated range is reported, and clearing the field is not", () => {
  const range = "<writeConstraint><range><minimum>2</minimum><maximum>9</maximum></range></writeConstraint>";
  const svd = svdOf([register("CR", 0, 32, { DIV: [4, 4, range] })]);
  const rulesOf = (statement: string) => learned(block("uint32_t CR"), statement, svd).rules;
  expect(["= 15 << 4", "= 1 << 4", "= 9 << 4", "&= ~0xF0"].map((rest) => rulesOf(`DEV->CR ${rest};`))).toEqual([
    ["value-too-wide"],
    ["value-too-wide"],
    [],
    [],
  ]);
});

test("a filter's bits take another register's masks, and a pulse may name all bits but one", () => {
  const bits: Fields = Object.fromEntries(Array.from({ length: 32 }, (_, i) => [`FB${i}`, [i, 1]]));
  const svd = svdOf([
    register("ID", 0, 32, { STID: [21, 11] }),
    register("FILTER", 4, 32, bits),
    register("RST", 8, 32, { PWR: [28, 1] }),
  ]);
  const rulesOf = (statements: string) =>
    learned(block("uint32_t ID, FILTER, RST") + field("ID_STID", 21, 0x7ff) + field("RST_PWR", 28, 1), statements, svd)
      .rules;
  expect(rulesOf("DEV->FILTER = DEV_ID_STID_Msk; DEV->RST |= ~DEV_RST_PWR_Msk; DEV->RST &= DEV_RST_PWR_Msk;")).toEqual(
    [],
  );
  expect(rulesOf("DEV->RST |= ~DEV_RST_PWR_Msk;")).toEqual(["wrong-complement"]);
});

test("a number may fill two bits that are lettered as one setting, and no others", () => {
  const rulesWith = (next: string) =>
    learned(block("uint32_t CR") + field("CR_MSA", 4, 1) + field(`CR_${next}`, 5, 1), "DEV->CR = 2 << DEV_CR_MSA_Pos;")
      .rules;
  expect([rulesWith("MSB"), rulesWith("GO")]).toEqual([[], ["value-too-wide"]]);
});
