/** An invented family of two parts, whose UART lies at another address in each. */
export const BASES = { ZX32F407: "0x40011000", ZX32F411: "0x40022000" };
export type Part = keyof typeof BASES;

export function svd(name: string, base = BASES[name as Part] ?? "0x40000000") {
  return `<?xml version="1.0" encoding="utf-8"?>
<device schemaVersion="1.3">
  <name>${name}</name>
  <size>32</size>
  <peripherals>
    <peripheral>
      <name>UART0</name>
      <baseAddress>${base}</baseAddress>
      <registers>
        <register>
          <name>CONTROL</name>
          <description>Control of ${name}</description>
          <addressOffset>0x4</addressOffset>
          <fields>
            <field><name>ENABLE</name><bitOffset>0</bitOffset><bitWidth>1</bitWidth></field>
            <field><name>PARITY</name><bitOffset>4</bitOffset><bitWidth>2</bitWidth></field>
          </fields>
        </register>
      </registers>
    </peripheral>
  </peripherals>
</device>
`;
}

export const FAMILY_HEADER = `#ifndef ZX32F4XX_H
#define ZX32F4XX_H
#if defined(ZX32F407xx)
#include "zx32f407xx.h"
#elif defined(ZX32F411xE)
#include "zx32f411xe.h"
#else
#error "Select the device"
#endif
#endif
`;

export const deviceHeader = (part: Part) => `#include <stdint.h>
typedef struct {
  volatile uint32_t DATA;
  volatile uint32_t CR;
} UART_Type;
#define UART0 ((UART_Type *)${BASES[part]}u)
#define UART_CR_EN_Pos 0
#define UART_CR_EN_Msk (1u << UART_CR_EN_Pos)
#define UART_CR_PAR_Pos 4
#define UART_CR_PAR_Msk (3u << UART_CR_PAR_Pos)
`;

export const MAIN = `#include "zx32f4xx.h"

void start(void)
{
  UART0->CR |= UART_CR_EN_Msk;
#ifdef WITH_PARITY
  UART0->CR &= ~UART_CR_PAR_Msk;
#endif
}
`;

export const headersIn = (folder: string) => ({
  [`${folder}/zx32f4xx.h`]: FAMILY_HEADER,
  [`${folder}/zx32f407xx.h`]: deviceHeader("ZX32F407"),
  [`${folder}/zx32f411xe.h`]: deviceHeader("ZX32F411"),
});

export const svdsIn = (folder: string) => ({
  [`${folder}/ZX32F407.svd`]: svd("ZX32F407"),
  [`${folder}/ZX32F411.svd`]: svd("ZX32F411"),
});
