import type { Fixture } from "./firmware";

const struct = (name: string, members: string) => `typedef struct { volatile uint32_t ${members}; } ${name}_TypeDef;`;
const masks = (register: string, fields: Record<string, [lsb: number, width?: number]>) =>
  Object.entries(fields)
    .map(([name, [lsb, width = 1]]) => {
      const stem = `${register}_${name}`;
      return `#define ${stem}_Pos ${lsb}U\n#define ${stem} (${2 ** width - 1}UL << ${stem}_Pos)`;
    })
    .join("\n");

/** A little of an STM32F407, from its header alone. */
export const F407_HEADER = `#pragma once
#include <stdint.h>
#define STM32F407xx
typedef enum { TIM2_IRQn = 28, TIM3_IRQn = 29, USART2_IRQn = 38 } IRQn_Type;
${struct("RCC", "CR, PLLCFGR, CFGR, CIR, gap0[4], APB1RSTR, gap1[3], AHB1ENR, gap2[3], APB1ENR, APB2ENR, gap3[10], BDCR")}
${struct("FLASH", "ACR")}
${struct("PWR", "CR")}
${struct("GPIO", "MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR, BSRR, LCKR, AFR[2]")}
${struct("USART", "SR, DR, BRR, CR1, CR2")}
${struct("TIM", "CR1, CR2, SMCR, DIER, SR, EGR, CCMR1, CCMR2, CCER, CNT, PSC, ARR, RCR, CCR1")}
${struct("ADC", "SR, CR1, CR2")}
${struct("SysTick", "CTRL, LOAD, VAL")}
${struct("NVIC", "ISER[8]")}
#define RCC ((RCC_TypeDef *)0x40023800)
#define FLASH ((FLASH_TypeDef *)0x40023C00)
#define PWR ((PWR_TypeDef *)0x40007000)
#define GPIOA ((GPIO_TypeDef *)0x40020000)
#define GPIOB ((GPIO_TypeDef *)0x40020400)
#define USART2 ((USART_TypeDef *)0x40004400)
#define TIM3 ((TIM_TypeDef *)0x40000400)
#define ADC1 ((ADC_TypeDef *)0x40012000)
#define SysTick ((SysTick_TypeDef *)0xE000E010)
#define NVIC ((NVIC_TypeDef *)0xE000E100)
${masks("RCC_CR", { HSEON: [16], PLLON: [24], PLLRDY: [25] })}
${masks("RCC_PLLCFGR", { PLLM: [0, 6], PLLN: [6, 9] })}
${masks("RCC_CFGR", { SW: [0, 2], PPRE1: [10, 3], PPRE2: [13, 3] })}
${masks("RCC_APB1RSTR", { TIM3RST: [1] })}
${masks("RCC_AHB1ENR", { GPIOAEN: [0], GPIOBEN: [1] })}
${masks("RCC_APB1ENR", { TIM3EN: [1], USART2EN: [17], PWREN: [28] })}
${masks("RCC_BDCR", { LSEON: [0] })}
${masks("PWR_CR", { DBP: [8] })}
${masks("USART_CR1", { RE: [2], TE: [3], UE: [13] })}
${masks("ADC_CR2", { ADON: [0], SWSTART: [30] })}
${masks("TIM_CR1", { CEN: [0], CKD: [8, 2] })}
`;

export const F407: Fixture = { headers: { "chip.h": F407_HEADER }, defines: ["STM32F407xx"] };

/** A driver in the manner of a vendor's, and a program that sets a port up through it. */
export const WITH_DRIVER = {
  "reglens.json": '{ "svd": [], "include": ["."], "define": ["STM32F407xx"] }',
  "chip.h": F407_HEADER,
  "port.h": `#include "chip.h"
typedef struct { USART_TypeDef *Instance; uint32_t BaudRate; } Port;
void Port_Init(Port *port);
void Port_Pins(Port *port);
`,
  "Any_HAL_Driver/port.c": `#include "port.h"
__attribute__((weak)) void Port_Pins(Port *port) {}
void Port_Init(Port *port) {
  Port_Pins(port);
  port->Instance->BRR = (16000000 + port->BaudRate / 2) / port->BaudRate;
  port->Instance->CR1 |= USART_CR1_UE | USART_CR1_TE;
}
`,
  "pins.c": `#include "port.h"
void Port_Pins(Port *port) {
  RCC->APB1ENR |= RCC_APB1ENR_USART2EN;
  RCC->AHB1ENR |= RCC_AHB1ENR_GPIOAEN;
  GPIOA->MODER |= 2u << 4;
  GPIOA->AFR[0] |= 7u << 8;
}
`,
  "main.c": `#include "port.h"
Port console;
int main(void) {
  console.Instance = USART2;
  console.BaudRate = 115200;
  Port_Init(&console);
  for (;;) {
    GPIOA->ODR ^= 1;
  }
}
`,
};
