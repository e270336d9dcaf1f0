import { execFileSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { countBits, formatHex } from "../../../svd/bits";
import { folderWith } from "../../project/folder";
import { followed, PLAIN } from "../../server/program/firmware";
import { generate, randomFrom } from "./generate";

/** Runs generated programs on this computer, with memory where the chip has its registers. */

const SEED = Number(process.env.SEED ?? 20_240_607);
const PROGRAMS = Number(process.env.PROGRAMS ?? 150);
const INPUTS = 24;
const words = (base: bigint, length: number) => Array.from({ length }, (_, i) => base + BigInt(4 * i));
const ADDRESSES = [...words(0x4000_0000n, 8), ...words(0x4000_0400n, 8), ...words(0x4000_0800n, 64)];

function harness(count: number) {
  const each = (text: (i: number) => string, between: string) =>
    Array.from({ length: count }, (_, i) => text(i)).join(between);
  return `#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#include "plain.h"
${each((i) => `int main${i}(void); void handler${i}(void); extern uint32_t p${i}_count;`, "\n")}
static const struct { int (*main)(void); void (*handler)(void); uint32_t *count; } programs[] = { ${each((i) => `{ main${i}, handler${i}, &p${i}_count }`, ", ")} };
static int current;
void tick(void) { if (rand() & 1) programs[current].handler(); }
void unseen(uint32_t *to) { *to = rand(); ONE->R[rand() & 7] = rand(); *programs[current].count = rand() & 3; }
int main(void) {
  for (long at = 0x40000000; at <= 0xE000E000; at += 0xA000E000)
    if (mmap((void *)at, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) == MAP_FAILED) return 1;
  for (current = 0; current < ${count}; current++) for (int input = 0; input < ${INPUTS}; input++) {
    int status;
    if (fork()) { wait(&status); if (status) return 2; continue; }
    srand(input);
    for (int i = 0; i < 8; i++) ONE->IN[i] = input < 2 ? -input : rand() ^ (uint32_t)rand() << 16;
    ONE->R[7] = TWO->R[7] = 0xA5;
    programs[current].main();
    for (int i = 0; i < 80; i++) printf("%u%c", i < 16 ? (i < 8 ? ONE : TWO)->R[i & 7] : LOG[i - 16], i < 79 ? ' ' : '\\n');
    return 0;
  }
}`;
}

function runCompiled(programs: Record<string, string>[]) {
  // Each source keeps its own statics by having them renamed.
  const sources = programs.flatMap((program, i) =>
    Object.values(program).map((text, k) =>
      text
        .replace(/^#include.*|^typedef.*/gm, i + k === 0 ? "$&" : "")
        .replace(/\bhidden\b/g, `hidden${i}_${k}`)
        .replace(/\bmain\b/, `main${i}`)
        .replace("ONE_IRQHandler", `handler${i}`),
    ),
  );
  const root = folderWith({
    ...PLAIN.headers,
    "programs.c": `void tick(void);\n#define TICK tick\n${sources.join("\n")}`,
    "harness.c": harness(programs.length),
  });
  execFileSync("gcc", ["-w", "-O0", "-fwrapv", "-fno-strict-aliasing", "programs.c", "harness.c", "-o", "run"], {
    cwd: root,
  });
  const lines = execFileSync(path.join(root, "run"), { encoding: "utf8", maxBuffer: 1 << 28 })
    .trim()
    .split("\n");
  return programs.map((_, i) => lines.slice(i * INPUTS, (i + 1) * INPUTS).map((line) => line.split(" ").map(BigInt)));
}

test("no bit that is called known differs in a compiled program, whatever its inputs", { timeout: 600_000 }, () => {
  const programs = Array.from({ length: PROGRAMS }, (_, i) =>
    generate(randomFrom(SEED * 7919 + i * 104_729), `p${i}_`),
  );
  const results = runCompiled(programs);
  const wrong: string[] = [];
  let [known, steady] = [0, 0];
  programs.forEach((program, i) => {
    const { registers } = followed(program, PLAIN).afterSetUp!;
    ADDRESSES.forEach((address, k) => {
      const { value, unknown } = registers.bitsAt({ address, lsb: 0, width: 32 });
      const seen = results[i]!.map((run) => run[k]!);
      const differing = seen.find((each) => (each & ~unknown) !== value);
      if (differing !== undefined) {
        const said = [address, value, unknown, differing].map((each) => formatHex(each, 32));
        wrong.push(
          `${said[0]} is ${said[1]} but for ${said[2]}, yet came to ${said[3]}, in\n${Object.values(program).join("\n")}`,
        );
      }
      known += 32 - countBits(unknown);
      steady += 32 - countBits(seen.reduce((all, each) => all | (each ^ seen[0]!), 0n));
    });
  });
  expect(results.flat()).toHaveLength(PROGRAMS * INPUTS);
  expect(wrong.sort((a, b) => a.length - b.length).slice(0, 1)).toEqual([]);
  // To call everything unknown would pass the above.
  expect(known / steady).toBeGreaterThan(0.6);
});
