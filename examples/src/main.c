/* Prints "tick" once a second and echoes what it receives. */
#include "demo405.h"
#include "uart.h"

#define CLOCK_HZ 168000000UL

static Uart console = {.Instance = USART1, .baud = 115200, .parity = true};
static volatile uint32_t milliseconds;

static void clocks_init(void) {
  RCC->APB1ENR |= RCC_APB1ENR_TIM2EN;
  RCC->APB2ENR |= RCC_APB2ENR_USART1EN | RCC_APB2ENR_SYSCFGEN;
}

static void timer_init(void) {
  TIM2->PSC = 8399;
  TIM2->ARR = 9999;
  TIM2->EGR = TIM_EGR_UG;
  TIM2->SR = ~TIM_SR_UIF;
  TIM2->CR1 = 0x0180;
  TIM2->CR1 |= TIM_CR1_CEN;
}

static void tick_init(void) {
  SysTick->LOAD = CLOCK_HZ / 1000 - 1;
  SysTick->VAL = 0;
  SysTick->CTRL = 0x7;
}

static void button_init(void) {
  EXTI->RTSR |= EXTI_RTSR_TR0;
  EXTI->IMR |= EXTI_IMR_MR0;
}

static bool button_pressed(void) {
  if (!(EXTI->PR & EXTI_PR_PR0)) {
    return false;
  }
  /* A plain write: `|=` would also clear every other pending line. */
  EXTI->PR = EXTI_PR_PR0;
  return true;
}

void SysTick_Handler(void) {
  milliseconds++;
}

int main(void) {
  clocks_init();
  uart_init(&console, CLOCK_HZ / 2);
  timer_init();
  button_init();
  tick_init();
  uart_write(&console, "RegLens example\r\n");

  for (uint32_t last_tick = 0;;) {
    char echo[2] = {0};
    if (uart_read(&console, &echo[0])) {
      uart_write(&console, echo);
    }
    if (button_pressed()) {
      uart_write(&console, "button\r\n");
    }
    if (milliseconds - last_tick >= 1000) {
      last_tick += 1000;
      uart_write(&console, "tick\r\n");
    }
    __asm__ volatile("wfi");
  }
}
