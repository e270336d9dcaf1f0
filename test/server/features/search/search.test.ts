import { describe, expect, test } from "vitest";
import { textOf } from "../../../../server/c/lines";
import { highlights } from "../../../../server/features/search/highlights";
import { find, grouped, identitiesAmong, occurrencesIn } from "../../../../server/features/search/occurrences";
import { soughtByQuery } from "../../../../server/features/search/query";
import { soughtBy } from "../../../../server/features/search/sought";
import { subjectAt } from "../../../../server/features/subject";
import { analyse } from "../../../analyse";
import { HEADER, source, SVD } from "./chip";

/** The lines that are found, by group. Without a query, the search starts at `$0`. */
function search(query: string | undefined, text: string, svd?: string) {
  const { analysis, offset } = analyse(text, { svd, headers: { "chip.h": HEADER } });
  const occurrences = occurrencesIn(analysis);
  const sought =
    query === undefined
      ? soughtBy(subjectAt(analysis, offset)!, analysis.registerMap)!
      : soughtByQuery(query, analysis.registerMap.devices, identitiesAmong(occurrences));
  const groups = grouped(find(sought, occurrences));
  return Object.fromEntries(groups.map(({ title, findings }) => [title, findings.map(({ lineText }) => lineText)]));
}

describe.each([
  ["with an SVD", SVD],
  ["from the header alone", undefined],
])("%s", (_, svd) => {
  const among = (query: string | undefined, ...statements: string[]) => search(query, source(...statements), svd);

  test.each([
    ["ENABLE(u);", "Writes"],
    ["UART1->CR1 |= 0x2000;", "Writes"],
    ["u->CR1 &= ~UART_CR1_UE;", "Writes"],
    ["u->CR1 ^= 1 << 13;", "Writes"],
    ["UART1->CR1 = UART_CR1_TE;", "Writes"],
    ["UART1->CR1 = x;", "Writes"],
    ["*(volatile uint32_t *)0x42220080 = 1;", undefined],
    ["*(volatile uint32_t *)0x422200B4 = 1;", "Writes"],
    ["UART1->CR1 |= x;", "Possible writes"],
    ["if (u->CR1 & UART_CR1_UE) x++;", "Reads"],
    ["x = (UART1->CR1 >> 13) & 1;", "Reads"],
    ["g(UART1->CR1);", "Possible reads"],
    ["UART1->CR1 |= UART_CR1_TE;", undefined],
    ["UART1->CR1 |= x & 0xC;", undefined],
    ["if (u->CR1 & UART_CR1_TE) x++;", undefined],
    ["UART2->CR1 |= UART_CR1_UE;", undefined],
    ["UART1->SR = 0x2000;", undefined],
  ])("for UART1.CR1.UE, %s is among: %s", (statement, group) => {
    expect(among("UART1.CR1.UE", statement)).toEqual(group ? { [group]: [statement] } : {});
  });

  const EACH = ["UART1->CR1 = 1;", "UART2->CR1 = 2;", "u->CR1 = 3;"];
  test.each([
    ["UART1.CR1", [0, 2]],
    ["uart2->cr1", [1, 2]],
    ["UART.CR1", [0, 1, 2]],
    ["UART_CR1_UE", [0, 1, 2]],
    ["0x40004404", [1, 2]],
    ["0x4001_1006UL", [0, 2]],
  ])("%s has its own instances, and any unknown one", (query, found) => {
    expect(among(query, ...EACH)).toEqual({ Writes: found.map((index) => EACH[index]) });
  });

  test("an unknown index counts for each element", () => {
    const statements = ["UART1->PIN[x] = 1;", "u->PIN[20] = 1;", "u->PIN[x] = 1;"];
    const others = ["UART1->PIN[2] = 1;", "u->PIN[3] = 1;", "UART2->PIN[x] = 1;"];
    expect(among("UART1.PIN[20]", ...statements, ...others)).toEqual({ Writes: statements });
  });

  test("the cursor gives a register with its instance, or a constant's field", () => {
    expect(among(undefined, "UART2->$0CR1 = 0;", ...EACH)).toEqual({ Writes: ["UART2->CR1 = 0;", EACH[1], EACH[2]] });
    expect(among(undefined, "u->CR1 |= $0UART_CR1_TE;", "UART2->CR1 &= ~8;", "ENABLE(u);")).toEqual({
      Writes: ["u->CR1 |= UART_CR1_TE;", "UART2->CR1 &= ~8;"],
    });
  });

  test("a test of a copy counts for the field, and not for the register", () => {
    const statements = ["uint32_t flags = u->SR;", "if (flags & UART_SR_RXNE) x++;"];
    expect(among("UART.SR.RXNE", ...statements)).toEqual({ Reads: [statements[1]], "Possible reads": [statements[0]] });
    expect(among("UART.SR", ...statements)).toEqual({ Reads: [statements[0]] });
  });

  test("clearing bits in a copy does not read the others", () => {
    const statements = ["uint32_t c = u->CR1;", "c &= ~UART_CR1_TE;", "c |= 4;", "g(c);"];
    expect(among("UART.CR1.UE", ...statements).Reads).toBeUndefined();
  });

  test("a wrong field is refused, with the right ones", () => {
    expect(() => among("UART1.CR1.EU", ...EACH)).toThrow(/UART1.CR1 has no field EU; it has RE, TE.* and UE/);
  });
});

test("a bare address is found through the SVD", () => {
  const statement = "*(volatile uint32_t *)0x40011004 |= 0x2000;";
  expect(search("UART.CR1.UE", source(statement), SVD)).toEqual({ Writes: [statement] });
});

test("a read-modify-write may write a flag that a 1 clears", () => {
  expect(search("UART.SR.TC", source("u->SR &= ~UART_SR_RXNE;"), SVD)).toEqual({
    "Possible writes": ["u->SR &= ~UART_SR_RXNE;"],
  });
});

test("a bit-field is one field", () => {
  const text = `typedef union { struct { unsigned RE : 3, : 10, UE : 1; } bit; unsigned reg; } Control;
typedef struct { volatile unsigned SR; volatile Control CR1; } Uart;
#define UART1 ((Uart *)0x40011000)
void f(void) {
UART1->CR1.bit.$0UE = 1;
UART1->CR1.bit.RE = 1;
UART1->CR1.reg = 0;
}`;
  expect(search(undefined, text)).toEqual({ Writes: ["UART1->CR1.bit.UE = 1;", "UART1->CR1.reg = 0;"] });
});

test("a field that is changed in a buffer is written there, and possibly by the call that sends it", () => {
  const text = `#define GYRO_CTRL_REG1 0x20
typedef struct { unsigned char on : 1, rate : 7; } gyro_ctrl_reg1_t;
int gyro_read_reg(unsigned char reg, unsigned char *data, int len);
int gyro_write_reg(unsigned char reg, unsigned char *data, int len);
void f(void) {
gyro_ctrl_reg1_t ctrl;
gyro_read_reg(GYRO_CTRL_REG1, (unsigned char *)&ctrl, 1);
ctrl.$0rate = 3;
gyro_write_reg(GYRO_CTRL_REG1, (unsigned char *)&ctrl, 1);
}`;
  expect(search(undefined, text)).toEqual({
    Writes: ["ctrl.rate = 3;"],
    "Possible writes": [expect.stringContaining("gyro_write_reg")],
    "Possible reads": [expect.stringContaining("gyro_read_reg")],
  });
});

test("two chips behind a bus do not share their register numbers", () => {
  const text = `#define GYRO_REG_CTRL 0x20
#define GYRO_CTRL_ON_MSK 0x01
#define BARO_REG_MODE 0x20
#define BARO_MODE_FAST_MSK 0x01
void write_reg(unsigned char reg, unsigned char value);
void f(void) {
write_reg($0GYRO_REG_CTRL, GYRO_CTRL_ON_MSK);
write_reg(BARO_REG_MODE, BARO_MODE_FAST_MSK);
}`;
  expect(search(undefined, text)).toEqual({ Writes: ["write_reg(GYRO_REG_CTRL, GYRO_CTRL_ON_MSK);"] });
});

test.each([
  ["UART1.CR9", /no register UART1.CR9; try UART1.SR, UART1.CR1/],
  ["NOPE.CR1", /no register NOPE.CR1$/],
  [" . ", /names no register/],
])("%j is refused", (query, message) => {
  expect(() => search(query, source(), SVD)).toThrow(message);
});

describe("highlights", () => {
  function marks(...statements: string[]) {
    const { analysis, offset } = analyse(source(...statements), { svd: SVD, headers: { "chip.h": HEADER } });
    return highlights(analysis, offset).map(({ range, kind }) => `${textOf(range)} ${kind}`);
  }

  test("of a register are at its name, or at the macro that hides it", () => {
    expect(marks("x = u->$0CR1;", "ENABLE(u);", "u->SR = 0;")).toEqual(["CR1 read", "ENABLE(u) modify"]);
  });

  test("of a field are at its name where the code has it", () => {
    expect(marks("u->CR1 |= $0UART_CR1_UE;", "u->CR1 = 0;", "u->CR1 |= 8;")).toEqual([
      "UART_CR1_UE modify",
      "CR1 write",
    ]);
  });

  test.each(["$0x = u->CR1;", "$0ENABLE(u);", "$0u->CR1 = 0;", "uint32_t c = u->CR1; g($0c & 4);"])(
    "leave the symbol in %s to the language's own server",
    (statement) => expect(marks(statement)).toEqual([]),
  );
});
