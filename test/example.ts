import fs from "node:fs";
import { analyse, type Fixture } from "./analyse";

const read = (file: string) => fs.readFileSync(new URL(`../examples/${file}`, import.meta.url), "utf8");

export const EXAMPLE = { svd: read("demo405.svd"), headers: { "demo405.h": read("include/demo405.h") } };

/** Analyses statements inside a function, against the example's chip. `before` goes outside the function. */
export function inFunction(statements: string, before = "", fixture: Fixture = {}) {
  const text = `#include "demo405.h"\nuint32_t value;\n${before}\nvoid f(USART_TypeDef *port, unsigned n) {\n${statements}\n}\n`;
  return analyse(text, { ...EXAMPLE, ...fixture });
}
