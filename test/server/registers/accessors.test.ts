import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { learned } from "./learned";

const CHIP = `typedef struct { volatile uint32_t SR, CR; } PUMP_Type;\n#define PUMP ((PUMP_Type *)0x40001000)
  #define PUMP_CR_OFFSET 4\n#define PUMP_CR_ON (1u << 0)\n#define PUMP_CR_RATE_MASK 0x30u\n#define PUMP_CR_RATE_SHIFT 4
  #define PUMP_SR_DRY (1u << 2)\n`;

describe("by their bodies", () => {
  test.each([
    [
      "void poke(uint32_t base, uint32_t at, uint32_t v) { *(volatile uint32_t *)(base + at) = v; }",
      "poke(n, PUMP_CR_OFFSET, 1);",
      "write PUMP_CR ON",
    ],
    [
      "volatile uint32_t *words;\nvoid poke(unsigned at, uint32_t v) { words[at / 4] = v; }",
      "poke(PUMP_CR_OFFSET, 1);",
      "write PUMP_CR ON",
    ],
    [
      "uint32_t peek(uint32_t base, uint32_t at) { return *(volatile uint32_t *)(base + at); }",
      "n = peek(n, PUMP_CR_OFFSET) & 0x30;",
      "read PUMP_CR RATE",
    ],
    [
      "void await(volatile uint32_t *p, uint32_t m) { while (!(*p & m)) {} }",
      "await(&PUMP->SR, 4);",
      "read PUMP.SR 0x40001000 DRY",
    ],
    [
      "void swap(volatile uint32_t *p, uint32_t a, uint32_t b) { *p &= ~a; *p |= b; }",
      "swap(&PUMP->CR, 0x30, 1);",
      "modify PUMP.CR 0x40001004 ON RATE",
    ],
    [
      "void write_bits(volatile uint32_t *reg, uint32_t value) { *reg &= ~value; }",
      "write_bits(&PUMP->CR, 1);",
      "modify PUMP.CR 0x40001004 ON",
    ],
  ])("%s", (helper, call, expected) =>
    expect(learned(CHIP + helper, call)).toMatchObject({ listed: [expected], rules: [] }),
  );

  test("a function that names its own register is no accessor, whatever it is given", () => {
    const helpers = "void start(PUMP_Type *p) { p->CR = 1; }\nvoid set_rate(uint32_t v) { PUMP->CR = v; }";
    expect(learned(CHIP + helpers, "start(PUMP); set_rate(PUMP_CR_RATE_MASK);").listed).toEqual([]);
  });

  test("a value is judged where the helper puts it, and a finding is the caller's", () => {
    const helper =
      "void put(volatile uint32_t *p, uint32_t m, uint32_t v) { *p = (*p & ~m) | ((v << __builtin_ctz(m)) & m); }";
    const fitting = learned(CHIP + helper, "put(&PUMP->CR, PUMP_CR_RATE_MASK, 2);");
    expect(fitting).toMatchObject({ accesses: [{ bits: { ones: 0x20n, zeros: 0x10n } }], rules: [] });
    expect(learned(CHIP + helper, "put(&PUMP->CR, PUMP_CR_RATE_MASK, 4);").rules).toEqual(["value-too-wide"]);
    expect(learned(CHIP + helper, "put(&PUMP->SR, PUMP_CR_RATE_MASK, 1);").rules).toEqual(["wrong-register"]);
  });

  test("one that calls itself ends", () =>
    expect(learned(`${CHIP}void spin(volatile uint32_t *p) { *p = 1; spin(p); }`, "spin(&PUMP->CR);").listed).toEqual([
      "write PUMP.CR 0x40001004 ON",
    ]));

  test("what is claimed of each bit holds for any run of writes, some of them in a branch", () => {
    const word = fc.nat(255);
    const step = fc.record({
      operator: fc.constantFrom("=", "|=", "&=", "^="),
      value: word,
      conditional: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(step, { minLength: 1, maxLength: 4 }), word, fc.boolean(), (steps, old, taken) => {
        const body = steps.map(
          ({ operator, value, conditional }) => `${conditional ? "if (c)" : ""} *p ${operator} ${value};`,
        );
        const helper = `void run(volatile uint32_t *p, int c) { ${body.join(" ")} }`;
        const { ones, zeros, kept, flipped, runtime } = learned(CHIP + helper, "run(&PUMP->CR, n);").accesses[0]!.bits!;
        const result = steps
          .filter(({ conditional }) => taken || !conditional)
          .reduce(
            (now, { operator, value }) =>
              ({ "=": value, "|=": now | value, "&=": now & value, "^=": now ^ value })[operator],
            old,
          );
        const [now, changed] = [BigInt(result), BigInt(result ^ old)];
        const [surelyKept, surelyFlipped] = [kept & ~flipped & ~runtime, flipped & ~kept & ~runtime];
        expect([~now & ones, now & zeros, changed & surelyKept, ~changed & surelyFlipped]).toEqual([0n, 0n, 0n, 0n]);
      }),
    );
  });
});

describe("by their names", () => {
  test("bits to set need not lie in the bits to clear", () => {
    const helper = "void modifyreg32(unsigned addr, uint32_t clearbits, uint32_t setbits);";
    expect(learned(CHIP + helper, "modifyreg32(n + PUMP_CR_OFFSET, 0x30, 1);")).toMatchObject({
      accesses: [{ bits: { ones: 1n, zeros: 0x30n } }],
      rules: [],
    });
  });

  test("what is given a register's value writes nothing that is known", () => {
    const { accesses } = learned("#define CLK_EN_REG (*(volatile uint32_t *)0x40023830)", "SET(CLK_EN_REG, 5);");
    expect(accesses.map(({ bits }) => bits)).toEqual([undefined]);
  });
});

describe("C++ wrappers", () => {
  const AT = "*reinterpret_cast<volatile uint32_t *>";
  test.each([
    [
      `template <uintptr_t A> struct W { static void store(uint32_t v) { ${AT}(A) = v; } };`,
      "W<0x40001004>::store(1);",
      "write",
    ],
    [
      `template <uintptr_t A> struct W { void operator|=(uint32_t v) const { ${AT}(A) |= v; } };\nW<0x40001004> w;`,
      "w |= 1;",
      "modify",
    ],
    [
      `template <uintptr_t A> struct W { operator uint32_t() const { return ${AT}(A); } };\nW<0x40001004> w;`,
      "n = w & 1;",
      "read",
    ],
    [
      `class W { volatile uint32_t &r; public: W(volatile uint32_t &it) : r(it) {} void set(uint32_t v) { r |= v; } };`,
      "W w(PUMP->CR); w.set(1);",
      "modify",
    ],
    [
      `class W { uintptr_t a; public: W(uintptr_t at) { a = at; } void on(uint32_t v); };\nvoid W::on(uint32_t v) { ${AT}(a) |= v; }\nW w{0x40001004};`,
      "w.on(1);",
      "modify",
    ],
    [
      `struct W { const uintptr_t a; W(uintptr_t at) : a(at) {} uint32_t get() { return ${AT}(a); }
      void put(uint32_t v) { ${AT}(a) = v; } void flip(uint32_t m) { put(get() ^ m); } };`,
      "W(0x40001004).flip(1);",
      "modify",
    ],
    [`template <class T> void raise(T &r, uint32_t m) { r |= m; }`, "raise(PUMP->CR, 1);", "modify"],
  ])("%s", (wrapper, statements, kind) =>
    expect(learned(CHIP + wrapper, statements, { language: "cpp" }).listed).toEqual([`${kind} PUMP.CR 0x40001004 ON`]),
  );
});

describe("Arduino's libraries", () => {
  const SENSOR = `#define TILT_REG_RANGE 0x1C\n#define TILT_RANGE_SPAN_MASK 0x18\n#define TILT_RANGE_SPAN_SHIFT 3\n#define TILT_CMD_RESET 7
    struct Reg { Reg(void *bus, uint16_t reg_addr, uint8_t width = 1); bool write(uint32_t value); uint32_t read(); };
    struct Bits { Bits(Reg *reg, uint8_t bits, uint8_t shift); bool write(uint32_t value); };\n`;
  const begin = "Wire.beginTransmission(0x68); Wire.write(TILT_REG_RANGE);";
  test.each([
    [`${begin} Wire.write(0x10); Wire.endTransmission();`, ["write TILT_RANGE #28 SPAN"]],
    [
      `${begin} Wire.endTransmission(); Wire.requestFrom(0x68, 1); n = Wire.read() & 0x18;`,
      ["read TILT_RANGE #28 SPAN"],
    ],
    [`${begin} Wire.write(0x10); Wire.write(0x20);`, ["write TILT_RANGE #28"]],
    ["Wire.beginTransmission(0x68); Wire.write(TILT_CMD_RESET); Wire.write(1);", []],
    [
      "Reg range = Reg(0, TILT_REG_RANGE); range.write(8); n = range.read() & 8;",
      ["write TILT_RANGE #28 SPAN", "read TILT_RANGE #28 SPAN"],
    ],
    ["Reg range(0, TILT_REG_RANGE); Bits span(&range, 2, 3); span.write(2);", ["write TILT_RANGE #28 SPAN"]],
  ])("%s", (statements, expected) => expect(learned(SENSOR, statements, { language: "cpp" }).listed).toEqual(expected));

  test("a helper around a transfer", () => {
    const helper =
      "void poke(uint8_t a, uint8_t v) { Wire.beginTransmission(1); Wire.write(a); Wire.write(v); Wire.endTransmission(); }";
    expect(learned(SENSOR + helper, "poke(TILT_REG_RANGE, 8);", { language: "cpp" }).listed).toEqual([
      "write TILT_RANGE #28 SPAN",
    ]);
  });
});

describe("atomic aliases", () => {
  const ALIASES = `${CHIP.replace("0x40001000", "0x40010000")}#define REG_ALIAS_SET_BITS 0x2000u
    void lower(volatile uint32_t *p, uint32_t m) { *(volatile uint32_t *)(0x3000u + (uintptr_t)p) = m; }\n`;
  test.each([
    ["*(volatile uint32_t *)0x40012004 = 1;", { ones: 1n, zeros: 0n }],
    ["((PUMP_Type *)(0x1000u | (uintptr_t)PUMP))->CR = 1;", { flipped: 1n, ones: 0n }],
    ["lower(&PUMP->CR, 1);", { zeros: 1n, ones: 0n }],
    ["lower(&((PUMP_Type *)n)->CR, 1);", { zeros: 1n, ones: 0n }],
  ])("%s", (statement, bits) =>
    expect(learned(ALIASES, statement).accesses).toMatchObject([
      { kind: "modify", register: { name: "CR" }, bits, guessed: false },
    ]),
  );

  test("other chips have none", () =>
    expect(learned(CHIP.replace("0x40001000", "0x40010000"), "*(volatile uint32_t *)0x40012004 = 1;").listed).toEqual([
      "write 0x40012004 0x40012004",
    ]));
});
