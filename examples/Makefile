CC = arm-none-eabi-gcc
CFLAGS = -mcpu=cortex-m4 -mthumb -std=c11 -O0 -g -Wall -Wextra -Werror -ffreestanding -Iinclude
QEMU = qemu-system-arm -M netduinoplus2 -display none -monitor none -serial stdio -kernel build/firmware.elf
SOURCES = $(wildcard src/*.c)

build/firmware.elf: $(SOURCES) $(wildcard include/*.h) link.ld
	mkdir -p build
	$(CC) $(CFLAGS) -nostdlib -T link.ld $(SOURCES) -o $@

run: build/firmware.elf
	$(QEMU)

# Halts at reset until a debugger attaches.
debug: build/firmware.elf
	@echo "Waiting for gdb on port 3333"
	$(QEMU) -S -gdb tcp:127.0.0.1:3333

clean:
	rm -rf build

.PHONY: run debug clean
