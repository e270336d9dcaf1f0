/** Writes small programs that have no undefined behaviour, and that end whatever their inputs are. */

export type Random = (below: number) => number;

export function randomFrom(seed: number): Random {
  let state = seed >>> 0 || 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 4) % below;
  };
}

const TYPES = ["uint32_t", "uint32_t", "int32_t", "uint8_t", "int8_t", "uint16_t", "int16_t", "uint64_t", "_Bool"];
const FUNCTIONS = 4;

/** `TICK()` is where the interrupt may come, and `unseen` has its body elsewhere. */
export const PRELUDE = `#include "plain.h"
typedef struct { uint32_t a; uint8_t b[4]; int16_t c; unsigned low : 3; int high : 5; Unit *unit; uint32_t *to; } Handle;
typedef union { uint32_t word; uint16_t half[2]; uint8_t byte[4]; } Word;
typedef uint32_t Step(Handle *h, uint32_t x);
#ifndef TICK
#define TICK()
#endif
void unseen(uint32_t *to);
`;

class Writer {
  private names = 0;
  private locals: string[] = [];
  private loops = 0;
  /** In a long loop, nothing leaves early: that would be a time-out, which is taken not to happen. */
  private isLong = false;

  constructor(
    private readonly random: Random,
    private readonly prefix: string,
    /** It calls only functions with a lower number. */
    private readonly level: number,
    private readonly features: { unseen: boolean; interrupt: boolean },
  ) {}

  private pick<T>(items: readonly T[]): T {
    return items[this.random(items.length)]!;
  }

  private number(): string {
    return this.pick([
      `${this.random(4)}`,
      `${this.random(40)}`,
      `${this.random(70_000)}u`,
      `(1u << ${this.random(32)})`,
      `(-${this.random(9)})`,
    ]);
  }

  private index(mask: number): string {
    const varying = this.random(2) ? `ONE->IN[${this.random(8)}]` : this.expression(1);
    return this.random(3) ? `${this.random(mask + 1)}` : `${varying} & ${mask}`;
  }

  private unit(): string {
    return this.pick(["ONE", "ONE", "TWO", "h->unit"]);
  }

  private variable(): string {
    const { prefix: p } = this;
    return this.pick([
      () => this.pick(["x", ...this.locals]),
      () => this.pick(["x", ...this.locals]),
      () => this.pick(["x", ...this.locals]),
      () =>
        this.pick([
          "h->a",
          "h->c",
          "h->low",
          "h->high",
          "(*h->to)",
          "own.a",
          `${p}word.word`,
          `${p}count`,
          `${p}shared`,
          "hidden",
          "(*p)",
        ]),
      () => `h->b[${this.index(3)}]`,
      () => `${p}table[${this.index(3)}]`,
      () => `${p}handles[${this.index(1)}].a`,
      () => this.pick([`${p}word.byte[${this.index(3)}]`, `${p}word.half[${this.index(1)}]`]),
    ])();
  }

  expression(depth: number): string {
    const inner = () => this.expression(depth - 1);
    if (depth <= 0) {
      const kind = this.random(12);
      if (kind < 9)
        return kind < 5
          ? this.number()
          : kind < 8
            ? this.pick(["x", ...this.locals])
            : this.pick(["h->a", "h->high", "own.c"]);
      return kind === 9 ? `(ONE->IN[${this.random(8)}] & ${this.number()})` : `${this.unit()}->R[${this.random(8)}]`;
    }
    return this.pick([
      inner,
      () => this.variable(),
      () => this.variable(),
      () => `(${inner()} ${this.pick(["+", "-", "*", "&", "|", "^", "&", "|"])} ${inner()})`,
      () => `(${inner()} ${this.pick(["+", "-", "*", "&", "|", "^", "&", "|"])} ${inner()})`,
      () => `(${this.pick(["(uint32_t)", "(int32_t)"])}${inner()} ${this.pick(["<<", ">>"])} (${inner()} & 31))`,
      () => `(${inner()} ${this.pick(["/", "%"])} ((${inner()} & 63) + 1))`,
      () => `(${this.pick(["~", "-", "!", `(${this.pick(TYPES)})`])}(${inner()}))`,
      () => `(${this.condition(depth - 1)} ? ${inner()} : ${inner()})`,
      () => this.condition(depth - 1),
    ])();
  }

  private condition(depth: number): string {
    const inner = () => this.expression(depth);
    return this.pick([
      () => `(ONE->IN[${this.random(8)}] & ${1 << this.random(4)})`,
      () => `(${inner()} ${this.pick(["==", "!=", "<", ">", "<=", ">="])} ${inner()})`,
      () => `((${this.variable()} & ${this.random(8)}) ${this.pick(["==", "!="])} ${this.random(4)})`,
      () => `(${this.pick(["", "!"])}${this.variable()})`,
      () =>
        depth > 0
          ? `(${this.condition(depth - 1)} ${this.pick(["&&", "||"])} ${this.condition(depth - 1)})`
          : `(${inner()} != 0)`,
    ])();
  }

  private loop(depth: number): string {
    const i = `i${this.names++}`;
    const wasLong = this.isLong;
    const isLong = this.loops === 0 && this.level === FUNCTIONS && this.random(6) === 0;
    const bound = isLong
      ? `${this.pick([70, 300, 1500])}`
      : this.random(3)
        ? `${this.random(6)}`
        : `(ONE->IN[${this.random(8)}] & 7)`;
    this.loops++;
    this.isLong ||= isLong;
    const body = this.block(depth - 1, `uint32_t copy${i} = ${i};`, `copy${i}`);
    this.isLong = wasLong;
    this.loops--;
    return this.pick([
      `for (uint32_t ${i} = 0; ${i} < ${bound}; ${i}++) ${body}`,
      `{ uint32_t ${i} = ${bound}; while (${i}--) ${body} }`,
      `{ uint32_t ${i} = 0; do ${body} while (++${i} < ${bound}); }`,
      `{ uint32_t ${i} = 0; again${i}: do ${body} while (0); if (++${i} < ${bound}) goto again${i}; }`,
    ]);
  }

  private call(): string {
    const { prefix: p, level } = this;
    const callee = () => `${p}f${this.random(level)}`;
    const target = this.random(4) ? callee() : `(${this.condition(0)} ? ${callee()} : ${callee()})`;
    const call = `${target}(${this.pick(["h", "&own", `&${p}handles[${this.index(1)}]`])}, ${this.expression(1)})`;
    return this.random(2)
      ? `x = ${call};`
      : `if (${call} ${this.pick(["==", "!="])} ${this.random(3)}) ${this.block(0)}`;
  }

  private statement(depth: number): string {
    const { prefix: p } = this;
    const value = () => this.expression(2);
    const write = () => `${this.unit()}->R[${this.index(7)}] ${this.pick(["=", "=", "|=", "&=", "^="])} ${value()};`;
    const simple = [
      write,
      write,
      write,
      () => `((volatile uint8_t *)ONE)[${this.random(32)}] = ${value()};`,
      () => `${this.variable()} ${this.pick(["=", "=", "+=", "|=", "&=", "^="])} ${value()};`,
      () => `${this.variable()} ${this.pick(["=", "=", "+=", "|=", "&=", "^="])} ${value()};`,
      () => this.pick([`x = ${p}count++;`, `x = --h->b[1];`, "own = *h;", `h->unit = ${this.pick(["ONE", "TWO"])};`]),
      () => `p = ${this.pick(["&h->a", "&own.a", "&spare", `&${p}table[${this.index(3)}]`, "h->to", `&${p}count`])};`,
      () => `h->to = ${this.pick([`&${p}count`, `&${p}word.word`, `${p}table + (${this.index(3)})`])};`,
      () => this.pick([`memset(${p}table, 0, ${4 * this.random(5)});`, `memmove(h->b, &${p}word, ${this.random(5)});`]),
      () =>
        this.features.unseen && this.random(4) === 0
          ? "unseen(&spare);"
          : this.features.interrupt && this.level > 0
            ? "TICK();"
            : write(),
      () =>
        this.isLong
          ? write()
          : `if ${this.condition(1)} ${this.pick(this.loops > 0 ? ["break;", "continue;", `return ${this.random(3)};`] : [`return ${this.random(3)};`])}`,
      ...(this.level > 0 ? [() => this.call(), () => this.call()] : []),
    ];
    const nested = [
      () => `if ${this.condition(1)} ${this.block(depth - 1)}`,
      () => `if ${this.condition(1)} ${this.block(depth - 1)} else ${this.block(depth - 1)}`,
      () => this.loop(depth),
      () => this.loop(depth),
      () =>
        `switch (${this.expression(1)} & 3) { case 0: ${write()} case 1: ${this.block(depth - 1)} break; default: ${write()} break; case 3: ${write()} }`,
    ];
    return this.pick(depth > 0 ? [...simple, ...nested] : simple)();
  }

  block(depth: number, first = "", name?: string): string {
    const outer = this.locals;
    const own = `v${this.names++}`;
    const declaration = `${this.pick(TYPES)} ${own} = ${this.expression(1)};`;
    this.locals = [...outer, own, ...(name ? [name] : [])];
    const statements = Array.from({ length: 1 + this.random(2 + depth * 2) }, () => this.statement(depth));
    this.locals = outer;
    return `{ ${first} ${declaration}\n${statements.join("\n")}\n}`;
  }
}

/** Two sources. All of their outer names but `main` and the handler's begin with `prefix`. */
export function generate(random: Random, prefix: string): Record<string, string> {
  const p = prefix;
  const features = { unseen: random(8) === 0, interrupt: random(3) === 0 };
  const numbers = Array.from({ length: FUNCTIONS + 1 }, (_, i) => i);
  const members = ["a", "b[0]", "b[1]", "b[2]", "b[3]", "c", "low", "high"];
  const inHandles = [0, 1].flatMap((i) => members.map((each) => `handles[${i}].${each}`));
  const globals = ["count", "shared", "word.word", ...[0, 1, 2, 3].map((i) => `table[${i}]`), ...inHandles];
  const functionOf = (level: number) =>
    `uint32_t ${p}f${level}(Handle *h, uint32_t x) {
uint32_t spare = ${random(9)}, *p = &spare;
Handle own = { ${random(9)}, { 1, 2 }, .unit = TWO, &${p}count };
${new Writer(random, p, level, features).block(2)}
${["x", "spare", "own.a", "own.c", "*p", "hidden"].map((each, i) => `LOG[${32 + level * 6 + i}] = ${each};`).join(" ")}
return x & 3;
}`;
  const head = `${PRELUDE}extern uint32_t ${p}count, ${p}table[4]; extern volatile uint32_t ${p}shared; extern Word ${p}word; extern Handle ${p}handles[2];
Step ${numbers.map((i) => `${p}f${i}`).join(", ")};
static uint32_t hidden = ${random(9)};\n`;
  return {
    "main.c": `${head}${numbers.slice(2).map(functionOf).join("\n")}
void ONE_IRQHandler(void) { ${p}shared ${random(2) ? "+=" : "="} ${random(5)}; if (${p}count == ${random(3)}) TWO->R[${random(8)}] |= ${1 << random(8)}; }
int main(void) {
${features.interrupt ? "ENABLE_INTERRUPT();" : ""}
${p}f${FUNCTIONS}(&${p}handles[0], ${random(9)});
${p}f${random(FUNCTIONS)}(&${p}handles[1], ${random(9)});
${globals.map((each, i) => `LOG[${i}] = ${p}${each};`).join(" ")}
return 0;
}`,
    "other.c": `${head}uint32_t ${p}count, ${p}table[4] = { 1, [2] = ${random(99)} }; volatile uint32_t ${p}shared; Word ${p}word = { 0x01020304 };
Handle ${p}handles[2] = { { .unit = ONE, .to = &${p}count, .high = -2 }, { 5, 1, 2, 3, 4, -6, 7, 1, TWO, ${p}table } };
${numbers.slice(0, 2).map(functionOf).join("\n")}`,
  };
}
