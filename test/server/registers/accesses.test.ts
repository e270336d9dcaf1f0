import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explain } from "../../../server/features/explain";
import type { Analysis } from "../../../server/registers/analysis";
import { analyse } from "../../analyse";
import { EXAMPLE, inFunction } from "../../example";

const listed = ({ analysis }: { analysis: Analysis }) =>
  explain(analysis).map(({ kind, register, address, fields }) =>
    [kind, register, address, ...fields].filter(Boolean).join(" "),
  );

describe("with an SVD", () => {
  test.each([
    ["USART2->CR1 = USART_CR1_UE | 8;", ["write USART2.CR1 0x4000440C TE UE"]],
    ["port->CR1 &= ~USART_CR1_UE;", ["modify USART.CR1 UE"]],
    ["MODIFY_REG(port->CR2, USART_CR2_STOP, n << 12);", ["modify USART.CR2 STOP"]],
    ["port = USART1; n = (port->CR2 >> 12) & 3;", ["read USART1.CR2 0x40011010 STOP"]],
    ["port = n ? USART1 : USART2; port->DR = 0;", ["write USART.DR DR"]],
    ["*(volatile uint32_t *)(0x40011000 + 12) |= 1 << 13;", ["modify USART1.CR1 0x4001100C UE"]],
    ["*((volatile uint8_t *)&USART1->CR1 + 1) = 0x20;", ["write USART1.CR1 0x4001100C PEIE PS PCE WAKE M UE OVER8"]],
    ["*(volatile uint32_t *)0x422201B4 = 1;", ["write USART1.CR1 0x4001100C UE"]],
    ["volatile uint32_t *status = &port->SR; n = *status & 0x80;", ["read USART.SR TXE"]],
    ["n = *(volatile uint32_t *)((uint32_t)port + 8);", ["read USART.BRR"]],
    ["*(volatile uint32_t *)0xE000ED08 = n;", ["write SCB.VTOR 0xE000ED08 TBLOFF"]],
    ["uint32_t copy = port->CR1; copy |= 8; port->CR1 = copy;", ["read USART.CR1", "write USART.CR1 TE"]],
    ["USART_TypeDef saved; saved.CR1 = 1;", []],
    ["struct { volatile uint32_t CR1; int x; } *ram = 0; ram->CR1 = 1; *(volatile uint32_t *)0x20000000 = 1;", []],
    ["n = sizeof port->CR1; start_dma(&port->DR);", []],
  ])("%s", (statements, expected) => expect(listed(inFunction(statements))).toEqual(expected));

  test("an access that a macro hides is placed at that macro", () => {
    const [access] = explain(inFunction("  UART_ON(port);", "#define UART_ON(p) ((p)->CR1 |= USART_CR1_UE)").analysis);
    expect(access).toMatchObject({
      line: 5,
      column: 3,
      summary: expect.stringMatching(/^sets UE\b.*, keeps the rest$/),
    });
  });

  test("a member's name wins over a wrong offset", () => {
    const before = "typedef struct { volatile uint16_t SR, DR; } Own;\n#define OWN ((Own *)0x40011000)";
    expect(listed(inFunction("OWN->DR = 1;", before))).toEqual(["write USART1.DR 0x40011002 DR"]);
  });

  test("an SVD with no base addresses is joined by name and layout, and the header's address stands", () => {
    const svd = EXAMPLE.svd.replace(/<baseAddress>\w+/g, "<baseAddress>0").replace("<name>TIM2<", "<name>TMR<");
    const [access] = inFunction("TIM2->PSC = 1;", "", { svd }).analysis.accesses();
    expect(access).toMatchObject({ guessed: false, register: { address: 0x40000028n, source: "svd" } });
  });

  test("an object that the linker places is found by its name", () => {
    const text =
      "typedef struct { unsigned sr, dr; } uart_dev_t;\nextern volatile uart_dev_t USART1;\nvoid f(void) { USART1.dr = 1; }";
    expect(listed(analyse(text, EXAMPLE))).toEqual(["write USART1.DR 0x40011004 DR"]);
  });

  test("a table of addresses, values and masks", () => {
    const before =
      "const struct { uint32_t address, value, mask; } setup[] = {{0x4001100C, 0x2000, 0x2008}, {0x1234, 1, 1}};";
    expect(listed(inFunction("", before))).toEqual(["modify USART1.CR1 0x4001100C TE UE"]);
  });

  test("functions that take a register's address", () => {
    const before =
      "void hw_clear_bits(volatile uint32_t *reg, uint32_t mask); void sys_write32(uint32_t data, uintptr_t addr); int uart_get(USART_TypeDef *p_reg);";
    const statements = "hw_clear_bits(&port->CR1, USART_CR1_TE); sys_write32(4, 0x4001100C); uart_get(USART1);";
    expect(listed(inFunction(statements, before))).toEqual(["modify USART.CR1 TE", "write USART1.CR1 0x4001100C RE"]);
  });

  test("exclusive loads and stores", () => {
    const statements = "uint32_t v = __LDREXW(&port->CR1) & ~USART_CR1_TE; __STREXW(v, &port->CR1);";
    expect(listed(inFunction(statements))).toEqual(["read USART.CR1", "write USART.CR1 TE"]);
  });

  test("writing 1 to a flag that a 0 clears does not touch it", () => {
    expect(listed(inFunction("TIM2->SR = ~TIM_SR_UIF;"))).toEqual(["write TIM2.SR 0x40000010 UIF"]);
  });

  test("C++ members, references and templates", () => {
    const before = `template <uintptr_t Base> struct Uart { static USART_TypeDef &regs() { return *reinterpret_cast<USART_TypeDef *>(Base); } };
      class Port { USART_TypeDef &r; public: bool idle() const; };
      bool Port::idle() const { return this->r.SR & USART_SR_TC; }`;
    const statements = "auto &timer = *TIM2; timer.CNT = 0; Uart<0x40004400>::regs().DR = 1; [&] { port->BRR = n; }();";
    expect(listed(inFunction(statements, before, { language: "cpp" }))).toEqual([
      "read USART.SR TC",
      "write TIM2.CNT 0x40000024 CNT",
      "write USART2.DR 0x40004404 DR",
      "write USART.BRR FRACTION MANTISSA",
    ]);
  });
});

describe("behind a bus", () => {
  const SENSOR = `#include <stdint.h>
    #define IMU_REG_CTRL 0x20
    #define IMU_CTRL_RATE_MASK 0xF0
    #define IMU_CTRL_ON (1 << 0)
    #define IMU_STATUS 0x27
    typedef struct { uint8_t ready : 1, not_used : 6, overrun : 1; } imu_status_t;
    #define IMU_I2C_ADDRESS 0x19
    int imu_read_reg(void *ctx, uint8_t reg, uint8_t *data, uint16_t len);
    int imu_set_regs(uint8_t *reg_addr, const uint8_t *reg_data, uint32_t len);
    void imu_update(uint8_t reg, uint8_t mask, uint8_t value);
    void i2c_write(uint8_t address, uint8_t byte);`;

  test.each([
    ["imu_update(IMU_REG_CTRL, IMU_CTRL_RATE_MASK, 0x30);", ["modify IMU_CTRL 0x20 RATE"]],
    ["imu_status_t status; imu_read_reg(0, IMU_STATUS, (uint8_t *)&status, 1);", ["read IMU_STATUS 0x27"]],
    ["uint8_t reg = IMU_REG_CTRL, data = IMU_CTRL_ON; imu_set_regs(&reg, &data, 1);", ["write IMU_CTRL 0x20 ON"]],
    ["i2c_write(IMU_I2C_ADDRESS, 1);", []],
  ])("%s", (statements, expected) =>
    expect(listed(analyse(`${SENSOR}\nvoid f(void) { ${statements} }`))).toEqual(expected),
  );
});

test("what is claimed of each bit holds for any old value and any run-time value", () => {
  const word = fc.integer({ min: 0, max: 2 ** 32 - 1 });
  type Term = { text: string; run: (old: number, n: number) => number };
  const OPERATORS: Record<string, (a: number, b: number) => number> = {
    "|": (a, b) => a | b,
    "&": (a, b) => a & b,
    "^": (a, b) => a ^ b,
    "+": (a, b) => a + b,
  };
  const { term } = fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        fc.constantFrom<Term>({ text: "TIM2->CNT", run: (old) => old }, { text: "n", run: (_, n) => n }),
        word.map((value): Term => ({ text: `${value}u`, run: () => value })),
      ),
      fc.tuple(tie("term"), fc.constantFrom(...Object.keys(OPERATORS)), tie("term")).map(([a, operator, b]): Term => ({
        text: `(${a.text} ${operator} ${b.text})`,
        run: (old, n) => OPERATORS[operator]!(a.run(old, n), b.run(old, n)),
      })),
      fc.tuple(tie("term"), fc.nat(31), fc.boolean()).map(([a, by, up]): Term => ({
        text: `(${a.text} ${up ? "<<" : ">>"} ${by})`,
        run: (old, n) => (up ? a.run(old, n) << by : a.run(old, n) >>> by),
      })),
      tie("term").map((a): Term => ({ text: `~${a.text}`, run: (old, n) => ~a.run(old, n) })),
      tie("term").map((a): Term => ({ text: `(uint32_t)(uint8_t)${a.text}`, run: (old, n) => a.run(old, n) & 0xff })),
    ),
  }));
  fc.assert(
    fc.property(term, word, word, ({ text, run }, old, n) => {
      const { ones, zeros, kept, flipped, runtime } = inFunction(`TIM2->CNT = ${text};`).analysis.accesses()[0]!.bits!;
      const [result, changed] = [BigInt(run(old, n) >>> 0), BigInt((run(old, n) ^ old) >>> 0)];
      expect([~result & ones, result & zeros, changed & kept & ~runtime, ~changed & flipped & ~runtime]).toEqual([
        0n,
        0n,
        0n,
        0n,
      ]);
      expect(ones | zeros | kept | flipped | runtime).toBe(0xffffffffn);
    }),
    { numRuns: 300 },
  );
});

test("a member's comment loses the offset that it repeats, and keeps any other number", () => {
  const { analysis } = analyse(`typedef struct {
    volatile unsigned A; /* 0x00 Control */
    volatile unsigned B; /* 0x55 unlocks it */
  } T;
  #define P ((T *)0x40001000)
  void f(void) { P->A = P->B; }`);
  expect(analysis.accesses().map(({ register }) => register.description)).toEqual(["Control", "0x55 unlocks it"]);
});

test("the accesses around a place are those that a variable links to it, and no others", () => {
  const { analysis, offset } = analyse(`typedef struct { volatile unsigned A, B, C; } T;
  #define P ((T *)0x40001000)
  void f(T *p) {
    unsigned first = p->A, second;
    p->C = 1;
    second = first | $04;
    p->B = second;
  }`);
  const around = analysis.sectionAt(offset)!.accessesAround(offset);
  const direct = around.filter(({ via }) => via !== "copy").map(({ kind, register }) => `${kind} ${register.name}`);
  expect(direct).toEqual(["read A", "write B"]);
});
