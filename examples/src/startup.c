#include <stdint.h>

/* Placed by link.ld. */
extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);
void SysTick_Handler(void);

static void halt(void) {
  for (;;) {
  }
}

void Reset_Handler(void) {
  const uint32_t *from = data_image;
  for (uint32_t *to = data_start; to < data_end; to++) {
    *to = *from++;
  }
  for (uint32_t *to = bss_start; to < bss_end; to++) {
    *to = 0;
  }
  main();
  halt();
}

__attribute__((section(".vectors"), used)) static const struct {
  uint32_t *stack;
  void (*handlers[15])(void);
} vectors = {stack_top, {Reset_Handler, halt, halt, [14] = SysTick_Handler}};
