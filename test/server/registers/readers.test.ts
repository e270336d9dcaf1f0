import { describe, expect, test } from "vitest";
import { headerPeripherals } from "../../../server/registers/inventory";
import { learned } from "./learned";

describe("registers that a compiler or a linker places", () => {
  test.each([
    ["Keil C51", "sfr TCON = 0x88;\nsbit TR0 = TCON^4;\nsbit TF0 = 0x8D;", "TR0 = 1; n = TF0; TCON = 0x10;"],
    [
      "SDCC",
      "__sfr __at (0x88) TCON;\n__sbit __at (0x8C) TR0;\n__sbit __at 0x8D TF0;",
      "TR0 = 1; n = TF0; TCON = 0x10;",
    ],
  ])("%s", (_, header, statements) =>
    expect(learned(header, statements).listed).toEqual([
      "write TCON 0x00000088 TR0",
      "read TCON 0x00000088 TF0",
      "write TCON 0x00000088 TR0",
    ]),
  );

  test("Keil C51's other words, and a program's own use of them", () => {
    const header = `sfr P1 = 0x90; sbit LED = P1^2; unsigned char code table[2]; bit done;
      void tick(void) interrupt 1 using 2 { P1 = 1; }
      struct { unsigned char data; int sfr, bit; } packet;`;
    const { listed, analysis } = learned(header, "LED = done; packet.data = packet.sfr;");
    expect(listed).toEqual(["write P1 0x00000090 LED"]);
    expect(analysis.accesses()).toHaveLength(2);
  });

  test.each([
    ["@ 0x06", "@ (((unsigned) &PORTB)*8) + 1"],
    ["__at(0x06)", "__at(0x31)"],
  ])("a PIC's register, its bit-fields and its bits are one, with %s", (word, bit) => {
    const header = `#define PORTB PORTB\nextern volatile unsigned char PORTB ${word};
      typedef union { struct { unsigned char RB0 : 1, RB1 : 1; }; } PORTBbits_t;
      extern volatile PORTBbits_t PORTBbits ${word};\nextern volatile __bit RB1 ${bit};\n#define LED PORTBbits.RB0`;
    const { listed, accesses } = learned(header, "PORTB = 2; LED = 1; RB1 = 0;");
    expect(listed).toEqual(["write PORTB 0x00000006 RB1", "modify PORTB 0x00000006 RB0", "write PORTB 0x00000006 RB1"]);
    expect(new Set(accesses.map(({ register }) => register)).size).toBe(1);
  });

  test("a PIC24's, which have no address", () => {
    const header = `extern volatile unsigned short LATA __attribute__((__sfr__));
      typedef struct { unsigned short LATA0 : 1, LATA1 : 1; } LATABITS;\nextern volatile LATABITS LATAbits __attribute__((__sfr__));`;
    expect(learned(header, "LATA = 2; LATAbits.LATA0 = 1;").listed).toEqual(["write LATA LATA1", "modify LATA LATA0"]);
  });

  const MSP = `#define sfrw(x, at) extern volatile unsigned short x asm(#at)
    #define SFR_8BIT(x) extern volatile unsigned char x
    #define GUARD_ 0x0120
    sfrw(GUARD, 0x0120);
    #define HOLD (0x0080)

    /* Clocks */
    SFR_8BIT(CLK1);
    SFR_8BIT(CLK2);
    #define FAST (0x01)

    /* Timers */
    SFR_8BIT(T0CTL);
    SFR_8BIT(T1CTL);
    SFR_8BIT(T1CNT);

    /* TxCTL Control Bits */
    #define CLEAR (0x04)
    #define MODE0 (0x10)
    #define MODE1 (0x20)
    #define MODE_1 (1*0x10u) /* Up */
    #define MODE__BOTH (3*0x10u)
    extern volatile unsigned ticks;`;

  test("an MSP430's have the bits under them or under their heading, and not those after a list", () =>
    expect(learned(MSP, "GUARD = HOLD; CLK2 |= FAST; T1CTL = MODE_1 + CLEAR; ticks = 1;").listed).toEqual([
      "write GUARD 0x00000120 HOLD",
      "modify CLK2",
      "write T1CTL CLEAR MODE",
    ]));

  test("numbered bits with values beside them are one field, and a tie by place proves no mistake", () => {
    const { fields, rules } = learned(MSP, "T0CTL = 0; GUARD |= CLEAR;");
    expect({ fields, rules }).toEqual({ fields: ["CLEAR 2", "MODE 5:4 =1 BOTH=3"], rules: [] });
  });

  test("a port's bits are its pins, and a known register has its bits although they follow a list", () => {
    const header = `#define SFR_8BIT(x) extern volatile unsigned char x\nSFR_8BIT(P1DIR);\nSFR_8BIT(UCA0CTL0);\nSFR_8BIT(UCA0CTL1);\n
      #define UCPEN (0x80)\n#define UCCKPH (0x80)\n#define UCSWRST (0x01)`;
    expect(learned(header, "P1DIR |= 8; UCA0CTL0 |= UCCKPH; UCA0CTL1 |= UCSWRST;").listed).toEqual([
      "modify P1DIR P1.3",
      "modify UCA0CTL0 UCCKPH",
      "modify UCA0CTL1 UCSWRST",
    ]);
  });

  test("the vendor's second name for one stands, with the first one's bits", () => {
    const header = `#define SFR_8BIT(x) extern volatile unsigned char x\nSFR_8BIT(PAOUT_L);\n#define P1OUT (PAOUT_L)\n\nSFR_8BIT(T0CTL);\n#define RUN (0x04)\n#define TCTL T0CTL`;
    expect(learned(header, "P1OUT |= 2; TCTL |= RUN;").listed).toEqual(["modify P1OUT P1.1", "modify TCTL RUN"]);
  });

  test("a C2000's struct, and not a volatile one in RAM", () => {
    const header = `union CTL_REG { unsigned short all; struct { unsigned short SHAPE : 2, LOAD : 1; } bit; };
      struct WAVE_REGS { union CTL_REG CTL; unsigned short PERIOD; };\nextern volatile struct WAVE_REGS Wave1Regs;
      struct state { union CTL_REG flags; unsigned short count; };\nextern volatile struct state shared;`;
    const { listed } = learned(header, "Wave1Regs.CTL.all = 4; Wave1Regs.PERIOD = n; shared.count = 1;");
    expect(listed).toEqual(["write Wave1Regs.CTL LOAD", "write Wave1Regs.PERIOD"]);
  });
});

describe("macros", () => {
  const SLOTS = `typedef struct { volatile uint32_t offset000, offset004, offset008; } Slots;
    #define CLOCKS (*(Slots *)0x400FC000)\n#define CLK_DIV (CLOCKS.offset008)\n#define CLK_DIV_BUS(n) (((n) & 7) << 10)`;

  test("over numbered members, which are no peripheral themselves", () => {
    const { listed, analysis } = learned(SLOTS, "CLK_DIV = CLK_DIV_BUS(n);");
    expect(listed).toEqual(["write CLK_DIV 0x400FC008 BUS"]);
    expect([...headerPeripherals(analysis.registerMap)].map(({ name }) => name)).toEqual(["CLK"]);
  });

  test("for a pointer", () => {
    const { listed, accesses } = learned(
      "#define PUMP_CTL ((volatile uint16_t *)0x40001000)\n#define PUMP_CTL_ON (1 << 2)",
      "*PUMP_CTL = 4;",
    );
    expect(listed).toEqual(["write PUMP_CTL 0x40001000 ON"]);
    expect(accesses[0]!.register).toMatchObject({ size: 16, spelling: "*PUMP_CTL" });
  });

  test("a board's names for a register and a bit", () => {
    const headers = {
      "chip.h":
        "#define IO8(a) (*(volatile uint8_t *)(a))\n#define TMODE IO8(0xB0)\n#define WAVE 0\n#define OUTEN 7\n#define TMATCH IO8(0xB3)\n",
      "board.h":
        "#define FAN_MODE_REG TMODE\n#define FAN_DUTY_REG TMATCH\n#define FAN_BIT OUTEN\n#define FAN_MODE_MASK 3\n",
    };
    const { listed, rules } = learned('#include "chip.h"\n#include "board.h"', "FAN_MODE_REG |= 1 << FAN_BIT;", {
      headers,
    });
    expect({ listed, rules }).toEqual({ listed: ["modify TMODE 0x000000B0 OUTEN"], rules: [] });
  });
});

test("a bare address among the peripherals is a register, and one in RAM is not", () =>
  expect(learned("", "*(volatile uint32_t *)0x40001000 = 1; *(volatile uint32_t *)0x20001000 = 1;").listed).toEqual([
    "write 0x40001000 0x40001000",
  ]));

test("settings behind a volatile pointer are no peripheral, although an enumeration is named like a member", () => {
  const header = `typedef enum { DRIVE_KIND_A, DRIVE_KIND_B } kind;\ntypedef struct { uint32_t period; kind kind; } drive_t;\nvolatile drive_t *tuning;`;
  expect(learned(header, "n = tuning->period;").listed).toEqual([]);
});

test("a library's enumerations are no peripheral, although they have REG in their names", () => {
  const header = `#define HAL_ADC_STATE_REG_BUSY 0x100\n#define HAL_ADC_STATE_BUSY_INTERNAL (1 << 1)
    #define ADC_CR1_AWDEN_Msk (1 << 23)\n#define ADC_WATCH_ALL_REG ADC_CR1_AWDEN_Msk\n#define ADC_WATCH_ALL_INJECTED (1 << 22)
    #define IMU_REG_CTRL 0x20\n#define IMU_CTRL_ON (1 << 0)`;
  expect([...headerPeripherals(learned(header, "").analysis.registerMap)].map(({ name }) => name)).toEqual(["IMU"]);
});

test.each([
  ["MODE", "0x40047000", ["write UNIT.MODE 0x40047000"]],
  ["MODE", "0x20001000", []],
  ["boots", "0x40024000", []],
])("a struct without volatile, with the member %s, at %s", (member, address, listed) => {
  const header = `typedef struct { uint32_t ${member}, STATE; } unit_t;\n#define UNIT ((unit_t *)${address})`;
  expect(learned(header, `UNIT->${member} = 1;`)).toMatchObject({ listed, rules: [] });
});
