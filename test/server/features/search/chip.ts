import { dim, field, peripheral, register, svd, tag } from "../../generate/svd";

const uart = (name: string, base: number) =>
  peripheral(
    name,
    base,
    register("SR", 0, "", field("RXNE", 5), field("TC", 6, 1, tag("modifiedWriteValues", "oneToClear"))),
    register("CR1", 4, "", field("RE", 2), field("TE", 3), field("STOP", 8, 2), field("UE", 13)),
    register("PIN[%s]", 8, dim(32, 4), field("DIR", 0), field("PULL", 2, 2)),
  );

export const SVD = svd(uart("UART1", 0x40011000), uart("UART2", 0x40004400));

export const HEADER = `#include <stdint.h>
typedef struct { volatile uint32_t SR, CR1, PIN[32]; } UART_TypeDef;
#define UART1 ((UART_TypeDef *)0x40011000)
#define UART2 ((UART_TypeDef *)0x40004400)
#define UART_SR_RXNE (1u << 5)
#define UART_SR_TC (1u << 6)
#define UART_CR1_RE (1u << 2)
#define UART_CR1_TE (1u << 3)
#define UART_CR1_UE (1u << 13)
#define ENABLE(u) ((u)->CR1 |= UART_CR1_UE)
`;

/** A source whose function has these statements, the first on line 3. */
export const source = (...statements: string[]) =>
  `#include "chip.h"\nvoid f(UART_TypeDef *u, uint32_t x) {\n${statements.join("\n")}\n}\n`;
