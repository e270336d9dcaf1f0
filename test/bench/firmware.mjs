import fs from "node:fs";
import path from "node:path";

const HEADER = `#pragma once
#include <stdint.h>
typedef struct { volatile uint32_t CTRL, RATE, STATUS, ROUTE[4]; } Unit;
typedef struct { Unit *unit; struct { uint32_t rate, mode, pins; } init; volatile int state; } Handle;
uint32_t ticks(void);
`;

const driver = (name) => `#include "firmware.h"
static int wait(Handle *handle) {
  uint32_t start = ticks();
  while (!(handle->unit->STATUS & 1)) if (ticks() - start > 10) return 1;
  return 0;
}
int ${name}_init(Handle *handle) {
  if (!handle || handle->state) return 1;
  for (uint32_t pin = 0; handle->init.pins >> pin; pin++) {
    if (!(handle->init.pins & 1u << pin)) continue;
    uint32_t route = handle->unit->ROUTE[pin >> 3] & ~(15u << (pin & 7) * 4);
    handle->unit->ROUTE[pin >> 3] = route | handle->init.mode << (pin & 7) * 4;
  }
  handle->unit->RATE = (16000000 + handle->init.rate / 2) / handle->init.rate;
  handle->unit->CTRL |= 1;
  handle->state = 1;
  return wait(handle);
}
`;

const setUp = (name, index) => `#define ${name.toUpperCase()} ((Unit *)${0x4000_0000 + index * 0x400}u)
static Handle ${name};
int ${name}_init(Handle *handle);
static void ${name}_start(void) {
  ${name}.unit = ${name.toUpperCase()};
  ${name}.init.rate = 9600;
  ${name}.init.mode = ${index % 16};
  ${name}.init.pins = 0xF0F0;
  if (${name}_init(&${name})) for (;;) {}
}
`;

/** A program that sets up this many peripherals, each through a driver of its own. Gives the path of its main.c. */
export function generateFirmware(root, count) {
  const names = Array.from({ length: count }, (_, index) => `unit${index}`);
  const main = `#include "firmware.h"
static volatile uint32_t now;
uint32_t ticks(void) { return now; }
void SysTick_Handler(void) { now++; }
${names.map(setUp).join("")}
int main(void) {
  SysTick_Config(16000);
${names.map((name) => `  ${name}_start();\n`).join("")}  for (;;) {}
}
`;
  const files = { "reglens.json": '{ "svd": [] }', "firmware.h": HEADER, "main.c": main };
  for (const name of names) files[`${name}.c`] = driver(name);
  fs.mkdirSync(root, { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(root, name), text);
  return path.join(root, "main.c");
}
