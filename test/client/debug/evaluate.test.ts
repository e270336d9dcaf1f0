import { expect, test } from "vitest";
import { isHarmless, parsePrinted } from "../../../client/debug/evaluate";

test.each([
  ["64", 64n],
  ["0x40011000", 0x40011000n],
  ["64 '@'", 64n],
  ["-1", -1n],
  ["0100", 64n],
  ["(uint32_t) $0 = 8204", 8204n],
  ["(USART_TypeDef *) 0x40011000 <uart>", 0x40011000n],
  ["18446744073709551615", 2n ** 64n - 1n],
  ["<optimized out>", undefined],
  ["1.5", undefined],
  ["3 errors", undefined],
  ["", undefined],
])("a debugger's %j is %s", (text, value) => expect(parsePrinted(text)).toBe(value));

test.each(["h->Instance->CR1", "(*dma).CH[i + 1].CR", "ns::port->BRR", "ports[n - 1]->CR1"])(
  "%s may be evaluated",
  (text) => expect(isHarmless(text)).toBe(true),
);

test.each([
  "next()->CR1",
  "(*get)(1)->CR",
  "p[i++].CR",
  "(p = q)->CR",
  "p->CR\nkill",
  ">reset",
  "-exec run",
  "p, q",
  "$pc",
  "",
])("%j may not", (text) => expect(isHarmless(text)).toBe(false));
