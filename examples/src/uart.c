#include "uart.h"

void uart_init(Uart *handle, uint32_t clock_hz) {
  CLEAR_BIT(handle->Instance->CR1, USART_CR1_UE);
  handle->Instance->BRR = (clock_hz + handle->baud / 2) / handle->baud;
  MODIFY_REG(handle->Instance->CR2, USART_CR2_STOP, USART_CR2_STOP_TWO);

  uint32_t control = handle->Instance->CR1;
  control &= ~(USART_CR1_M | USART_CR1_PCE | USART_CR1_PS);
  if (handle->parity) {
    control |= USART_CR1_M | USART_CR1_PCE;
  }
  control |= USART_CR1_TE | USART_CR1_RE;
  handle->Instance->CR1 = control;

  handle->Instance->CR1 |= USART_CR1_UE;
}

void uart_write(Uart *handle, const char *text) {
  for (; *text != '\0'; text++) {
    while (!(handle->Instance->SR & USART_SR_TXE)) {
    }
    handle->Instance->DR = (uint8_t)*text;
  }
}

bool uart_read(Uart *handle, char *byte) {
  if (!(handle->Instance->SR & USART_SR_RXNE)) {
    return false;
  }
  *byte = (char)handle->Instance->DR;
  return true;
}
