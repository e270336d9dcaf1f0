#ifndef UART_H
#define UART_H

#include <stdbool.h>

#include "demo405.h"

typedef struct {
  USART_TypeDef *Instance;
  uint32_t baud;
  bool parity;
} Uart;

void uart_init(Uart *handle, uint32_t clock_hz);
void uart_write(Uart *handle, const char *text);
bool uart_read(Uart *handle, char *byte);

#endif
