import type { Fixture } from "../../analyse";

/** Bare structs, as tutorials write them: no field has a name. */
export const STM32_HEADER = `#pragma once
#include <stdint.h>
typedef struct { volatile uint32_t CR, PLLCFGR, CFGR, CIR, gap0[8], AHB1ENR, gap1[3], APB1ENR, APB2ENR; } RCC_TypeDef;
typedef struct { volatile uint32_t MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR, BSRR, LCKR, AFR[2]; } GPIO_TypeDef;
typedef struct { volatile uint32_t CR1, CR2, SMCR, DIER, SR, EGR, CCMR1, CCMR2, CCER, CNT, PSC, ARR; } TIM_TypeDef;
typedef struct { volatile uint32_t SR, DR, BRR, CR1, CR2, CR3; } USART_TypeDef;
typedef struct { volatile uint32_t CR1, CR2, SR, DR; } SPI_TypeDef;
typedef struct { volatile uint32_t MEMRMP, PMC, EXTICR[4]; } SYSCFG_TypeDef;
typedef struct { volatile uint32_t IMR, EMR, RTSR, FTSR, SWIER, PR; } EXTI_TypeDef;
typedef struct { volatile uint32_t ISER[8], gap0[24], ICER[8], gap1[152]; volatile uint8_t IP[240]; } NVIC_Type;
#define RCC ((RCC_TypeDef *)0x40023800UL)
#define GPIOA ((GPIO_TypeDef *)0x40020000UL)
#define GPIOD ((GPIO_TypeDef *)0x40020C00UL)
#define TIM3 ((TIM_TypeDef *)0x40000400UL)
#define TIM4 ((TIM_TypeDef *)0x40000800UL)
#define USART2 ((USART_TypeDef *)0x40004400UL)
#define SPI1 ((SPI_TypeDef *)0x40013000UL)
#define SYSCFG ((SYSCFG_TypeDef *)0x40013800UL)
#define EXTI ((EXTI_TypeDef *)0x40013C00UL)
#define NVIC ((NVIC_Type *)0xE000E100UL)
`;

export function stm32(part: string, more = ""): Fixture {
  return { headers: { "chip.h": `#define ${part}\n${STM32_HEADER}${more}` } };
}

export const F407 = stm32("STM32F407xx");

export const F103: Fixture = {
  headers: {
    "chip.h": `#define STM32F10X_MD
#define GPIOC_CRH (*(volatile unsigned *)0x40011004)
#define RCC_APB2ENR (*(volatile unsigned *)0x40021018)
`,
  },
};

const avrRegister = (name: string, address: number, bits: string) =>
  `#define ${name} (*(volatile unsigned char *)${address})\n` +
  bits.replace(/(\S+) ?/g, (_, bit, at) =>
    bit === "-" ? "" : `#define ${bit} ${bits.slice(0, at).split(" ").length - 1}\n`,
  );

export const MEGA328: Fixture = {
  headers: {
    "chip.h": [
      "#define __AVR_ATmega328P__\n",
      avrRegister("DDRB", 0x24, "DDB0 DDB1 DDB2 DDB3 DDB4 DDB5 DDB6 DDB7"),
      avrRegister("PCICR", 0x68, "PCIE0 PCIE1 PCIE2"),
      avrRegister("TCCR1A", 0x80, "WGM10 WGM11 - - COM1B0 COM1B1 COM1A0 COM1A1"),
      avrRegister("TCCR1B", 0x81, "CS10 CS11 CS12 WGM12 WGM13 - ICES1 ICNC1"),
      avrRegister("TCCR2B", 0xb1, "CS20 CS21 CS22 WGM22"),
    ].join("\n"),
  },
};

/** For the editor: a project with no SVD. */
export const TUTORIAL = {
  "reglens.json": '{ "define": ["STM32F407xx"] }',
  "chip.h": STM32_HEADER,
  "main.c": `/* Fades the green LED of a board with an STM32F407. */
#include "chip.h"

#define LED 12

void set_up(void) {
  RCC->AHB1ENR |= 1 << 3;
  RCC->APB1ENR |= 1 << 2;

  TIM4->PSC = 84 - 1;
  TIM4->CCMR1 = 6 << 4 | 1 << 3;
  TIM4->CCER |= 1;
  NVIC->ISER[0] = 1 << 30;

  GPIOD->AFR[1] = 2 << 16;
  GPIOD->MODER &= ~(0xFF << (LED * 2));
  GPIOD->MODER |= 0x56 << (LED * 2);
  GPIOD->BSRR = 1 << 29;
}
`,
};
