import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../server/program/limits";
import { followed, PLAIN, valuesAt } from "./firmware";

const HEAD = '#include "plain.h"\n';

function run(main: string, others: Record<string, string> = {}, name = "main.c") {
  const sources = Object.entries({ [name]: main, ...others }).map(([file, text]) => [file, HEAD + text]);
  const result = followed(Object.fromEntries(sources), PLAIN);
  const values = valuesAt((result.atLine ?? result.afterSetUp)!);
  const short = Object.entries(values).map(([path, text]) => [
    path.replace("ONE.", ""),
    text.replace(/^0x0*(?=.)/, ""),
  ]);
  return { ...result, values: Object.fromEntries(short), reasons: result.trace.unknowns.map(({ reason }) => reason) };
}

const inMain = (body: string, before = "") => run(`${before}\nint main(void) {\n${body}\n}`);
const inCpp = (body: string, before: string) => run(`${before}\nint main() {\n${body}\n}`, {}, "main.cpp");

describe("a nested function", () => {
  test.each([
    ["shares the locals around it", "int n = 1; void add(int k) { n += k; } add(2); add(4); ONE->R[0] = n;", "7"],
    ["gives a result", "int f(int k) { if (k > 1) return 5; return 2; } ONE->R[0] = f(0) * 16 + f(2);", "25"],
    ["keeps its statics", "int next(void) { static int n; return ++n; } next(); ONE->R[0] = next();", "2"],
    [
      "returns without ending the loop around its call",
      "int n = 0; void f(int k) { if (k & 1) return; n++; } for (int i = 0; i < 6; i++) f(i); ONE->R[0] = n;",
      "3",
    ],
    ["has labels of its own", "int f(int k) { if (k) goto out; k = 4; out: return k; } ONE->R[0] = f(0) + f(5);", "9"],
    [
      "may change any local once it recurses",
      "char n = 1; void f(int k) { if (k) f(0); else n = 2; } f(1); ONE->R[0] = n;",
      "??",
    ],
  ])("%s", (_, body, R0) => expect(inMain(body).values).toEqual({ R0 }));
});

test("a nested function that is called through a pointer may change a local", () => {
  const body = "char n; void f(void) { n = 2; } void (*p)(void) = f; n = 1; p(); ONE->R[0] = n;";
  expect(inMain(body).values).toEqual({ R0: "??" });
});

describe("a USB stack", () => {
  const TYPES = `typedef struct { Unit *Instance; struct { int low_power; } Init; int state; } Handle;
    typedef struct { void (*receive)(char *data); } Interface;
    extern Handle handle;\n`;
  const withStack = (main: string, stack = "") =>
    run(`${TYPES}Handle handle;\nvoid ONE_IRQHandler(void) { HAL_PCD_IRQHandler(&handle); }\n${main}`, {
      "Middlewares/usbd_class.c": stack,
    });

  test("sets its pins up through the program, and keeps the handle's settings", () => {
    const { values, reasons } =
      withStack(`void HAL_PCD_MspInit(Handle *h) { h->Instance->R[0] = 1; ENABLE_INTERRUPT(); }
      void HAL_PCD_SuspendCallback(Handle *h) { if (h->Init.low_power) ONE->R[0] = 2; ONE->R[1] = 2; }
      int main(void) { handle.Instance = ONE; HAL_PCD_Init(&handle); ONE->R[1] = 0; ONE->R[2] = handle.state & 1; }`);
    expect(values).toMatchObject({ R0: "1", R1: "?", R2: "?" });
    expect(reasons).toEqual([expect.stringContaining("USB stack is not followed")]);
  });

  test("fills its buffers, and calls what was registered after its interrupt was enabled", () => {
    const { values } = withStack(`char buffer[4], seen;
      void receive(char *data) { seen = *data; *data = 0; }
      Interface interface = { receive };
      int main(void) {
        ENABLE_INTERRUPT(); ONE->R[0] = seen;
        USBD_Register(&interface); USBD_SetBuffer(buffer); ONE->R[1] = seen & 1; ONE->R[2] = buffer[1] & 1;
      }`);
    expect(values).toMatchObject({ R0: "0", R1: "?", R2: "?" });
  });

  test.each([
    ["", {}],
    ["extern int added;", { R0: "5" }],
  ])("is followed only where the user has edited it: %s", (line, values) =>
    expect(
      withStack("int main(void) { USBD_Send(); }", `${line} void USBD_Send(void) { ONE->R[0] = 5; }`).values,
    ).toEqual(values),
  );
});

describe("a call through a pointer", () => {
  test("leads to a static method that is named through its object", () => {
    const before = "struct Sound { static void tick(); } sound; void Sound::tick() { ONE->R[0] = 3; }";
    expect(inCpp("typedef void (*F)(); F f = sound.tick; f();", before).values).toEqual({ R0: "3" });
  });

  test("does not come back once the stack is given to another program", () => {
    const jump = "void (*start)(void) = *(void (**)(void))0x8004004; __set_MSP(0); start();";
    expect(inMain(`ONE->R[0] = 1; if (ONE->IN[0]) { ${jump} }`).values).toEqual({ R0: "1" });
  });
});

test("an inline function is found from another file", () => {
  const { values } = run("void f(void); int main(void) { f(); }", {
    "f.c": "void f(void); inline void f(void) { ONE->R[0] = 1; }",
  });
  expect(values).toEqual({ R0: "1" });
});

test.each([
  [
    "an alias of another",
    'static void none(void) { ONE->R[1] = 2; }\nvoid hook(void) __attribute__((weak, alias("none")));',
    "",
    { R0: "1", R1: "2" },
  ],
  ["never defined", "", "__attribute__((weak))", { R0: "1" }],
])("a weak function that is %s is no unseen code", (_, other, attribute, values) => {
  const main = `void hook(void) ${attribute};\nint main(void) { ONE->R[0] = 1; if (hook) hook(); }`;
  expect(run(main, { "hooks.c": other }).values).toEqual(values);
});

test("a compound literal outside a function lasts", () => {
  const before = "typedef struct { Unit *unit; int *modes; } Fan; Fan *fans[] = { &(Fan){ ONE, (int[]){ 4, 6 } } };";
  expect(inMain("fans[0]->unit->R[0] = fans[0]->modes[1];", before).values).toEqual({ R0: "6" });
});

test("realloc keeps what the block held", () => {
  const body = "int *p = realloc(0, 4); p[0] = 3; p = realloc(p, 8); p[1] = 4; ONE->R[0] = p[0] + p[1];";
  expect(inMain(body, "void *realloc(void *, unsigned);").values).toEqual({ R0: "7" });
});

test("a real number that is stored through a lost pointer leaves handles alone", () => {
  const before = "int handle = 5; float gain = 2; void *all[40];";
  const body = `all[ONE->IN[0]] = &handle; all[ONE->IN[0]] = &gain; *(float *)ONE->IN[1] = 1;
    ONE->R[0] = handle; ONE->R[1] = (int)gain & 3;`;
  expect(inMain(body, before).values).toEqual({ R0: "5", R1: "?" });
});

test("a driver's time-out is not taken though it asks again while it waits", () => {
  const driver = `int start(void) {
    for (int n = 0; !ONE->IN[0];) { ONE->R[1] = 1; if (++n > 5000) return 1; }
    return 0;
  }`;
  const main = "int start(void); int main(void) { if (!start()) ONE->R[0] = 7; }";
  expect(run(main, { "Any_HAL_Driver/unit.c": driver }).values.R0).toBe("7");
});

test("the reset handler is the one that the vector table names", () => {
  const startUp = `int main(void); extern void (*constructors[])(void);
    static void construct(void) { constructors[0](); }
    void boot(void) { ONE->R[0] = 1; construct(); main(); }
    const void *table[] __attribute__((section(".vectors"))) = { 0, boot };`;
  expect(run("int main(void) { ONE->R[0] |= 2; }", { "boot.c": startUp }).values).toEqual({ R0: "3" });
});

test("a function that calls itself once is followed however often it is called", () => {
  const send = `int send(int command) {
    if (command & 0x80) send(55);
    for (int i = 0; i < 40; i++) ONE->IN[0] = command;
    return ONE->IN[1];
  }`;
  expect(inMain("for (int i = 0; i < 200; i++) send(i & 1 ? 0x81 : 2);", send).reasons).toEqual([]);
});

describe("values", () => {
  test.each([
    ["start at their reset values", "ONE->R[7] |= 0x100;", { R7: "1A5" }],
    ["keep the bits that both ways agree on", "ONE->R[0] = ONE->IN[0] ? 0x11 : 0x13;", { R0: "1?" }],
    ["follow set and clear registers", "ONE->OUTSET = 0xF0; ONE->OUTCLR = 0x30; ONE->R[0] = ONE->OUT;", { R0: "C0" }],
    ["leave flags and status to the hardware", "ONE->MIXED = 0x101;", { MIXED: "??1" }],
    ["go through the bit-band", "*(volatile uint32_t *)(0x42000000 + 4 * 32 + 5 * 4) = 1;", { R1: "20" }],
    ["come from unrolled loops", "for (int i = 0; i < 300; i++) ONE->R[0] += 2;", { R0: "258" }],
    [
      "survive a long delay",
      "ONE->R[0] = 1; for (volatile int i = 0; i < 9000000; i++); ONE->R[1] = 2;",
      { R0: "1", R1: "2" },
    ],
    ["come from floating point", "ONE->R[0] = 16e6 / (16.0f * 9600) + 0.5;", { R0: "68" }],
    [
      "come from strings",
      'const char *s = "AB" "\\x10"; ONE->R[0] = s[1] + s[2] + strlen(s) + sizeof "abc";',
      { R0: "59" },
    ],
    ["pass through a goto", "int i = 0; top: if (i == 3) goto out; i++; goto top; out: ONE->R[0] = i;", { R0: "3" }],
    [
      "are lost only where an unknown index may lead",
      "ONE->R[ONE->IN[0] & 1] = 1; ONE->R[2] = 5;",
      { R0: "?", R1: "?", R2: "5" },
    ],
  ])("%s", (_, body, expected) => expect(inMain(body).values).toMatchObject(expected));

  test("reach a driver through its handle", () => {
    const types = "typedef struct { Unit *unit; struct { int speed, mode; } init; } Handle;\n";
    const driver = `${types}void start(Handle *h) { h->unit->R[0] = 1000 / h->init.speed | h->init.mode << 8; }`;
    const main = `${types}Handle h; void start(Handle *); int main(void) { h.unit = TWO; h.init.speed = 10; h.init.mode = 2; start(&h); }`;
    expect(run(main, { "driver.c": driver }).values).toEqual({ "TWO.R0": "264" });
  });

  test("of a long table are not taken from its start", () => {
    const table = `const uint8_t table[] = { ${Array.from({ length: 900 }, (_, i) => i % 251).join(", ")} };`;
    expect(inMain("ONE->R[0] = table[800];", table).values.R0).toMatch(/^(2F|\?\?)$/);
  });
});

describe("linking", () => {
  const main = "void hook(void); int main(void) { hook(); }";
  const weak = "__attribute__((weak)) void hook(void) { ONE->R[0] = 1; }";

  test("takes a strong definition over a weak one", () => {
    expect(run(main, { "a.c": weak, "b.c": "void hook(void) { ONE->R[0] = 2; }" }).values.R0).toBe("2");
    expect(run(main, { "a.c": weak, "b.c": "static void hook(void) { ONE->R[0] = 2; }" }).values.R0).toBe("1");
  });

  test("does not choose between two that are alike in rank", () => {
    const { reasons } = run(main, {
      "a.c": "void hook(void) { ONE->R[0] = 1; }",
      "b.c": "void hook(void) { ONE->R[0] = 2; }",
    });
    expect(reasons).toEqual([expect.stringContaining("several sources define hook")]);
  });

  test("runs SystemInit first", () => {
    expect(
      run("int main(void) { ONE->R[0] |= 1; }", { "system.c": "void SystemInit(void) { ONE->R[0] = 8; }" }).values.R0,
    ).toBe("9");
  });

  test("runs start-up code that is written in C, up to its call of main", () => {
    const startUp = `extern uint32_t _sbss, _ebss; extern void (*__init_array_start[])(void); int main(void);
void Reset_Handler(void) { for (uint32_t *p = &_sbss; p < &_ebss; ) *p++ = 0; __init_array_start[0](); ONE->R[0] = 8; main(); for (;;); }`;
    expect(run("int main(void) { ONE->R[0] += 1; }", { "startup.c": startUp }).values.R0).toBe("9");
  });

  test("starts a sketch at setup, and goes on to loop", () => {
    const sketch = "void setup(void) { ONE->R[0] = 0x10; }\nvoid loop(void) {\n/*here*/ ONE->R[0] ^= 1;\n}";
    expect(run(sketch).values.R0).toBe("1?");
    expect(run(sketch.replace("/*here*/", "")).values.R0).toBe("10");
  });
});

describe("the hardware answers", () => {
  const after = "ONE->R[0] = 1; return 0;";
  test.each([
    ["a count-down", `int n = 5000; while (!(ONE->MIXED & 16) && --n); if (n && ONE->MIXED & 16) ONE->R[0] = 1;`],
    ["a tick", `uint32_t start = ticks; while (!(ONE->MIXED & 16)) if (ticks - start > 9) return 1; ${after}`],
    [
      "a function that reads the flag",
      `uint32_t start = ticks; while (!ready()) if (ticks - start > 9) return 1; ${after}`,
    ],
    ["a bit that clears itself", `ONE->R[1] = 4; while (ONE->R[1] & 4); ONE->R[0] = 1 + ONE->R[1];`],
  ])("before %s runs out", (_, body) => {
    const before = `volatile uint32_t ticks; void ONE_IRQHandler(void) { ticks++; }
int ready(void) { if (ONE->MIXED & 16) return 1; return 0; }`;
    const { values } = inMain(`ENABLE_INTERRUPT(); ${body}`, before);
    expect(values.R0).toBe("1");
  });

  test("but a delay that was worked out from a register says nothing of it", () => {
    expect(inMain("ONE->R[0] = 5; for (int n = (ONE->R[0] & 7) * 9; n != 0; n--);").values.R0).toBe("5");
  });

  test("but an exit on other input stays", () => {
    expect(inMain(`while (!(ONE->MIXED & 16)) if (ONE->IN[0]) return 1; ${after}`).values.R0).toBe("?");
  });

  test("a failure that the caller traps drops out", () => {
    const before =
      "int start(void) { if (ONE->IN[0]) return 1; ONE->R[0] = 7; return 0; } void trap(void) { for (;;); }";
    const { values, afterSetUp } = inMain("if (start() != 0) trap();\nfor (;;) ONE->R[1]++;", before);
    expect(values).toEqual({ R0: "7" });
    expect(afterSetUp!.range.source.text.slice(afterSetUp!.range.start)).toMatch(/^for \(;;\) ONE/);
  });
});

describe("what cannot be seen", () => {
  test("takes the registers and the globals, but not a file's own variables", () => {
    const { values, reasons } = inMain(
      "ONE->R[0] = 1; vendor(); ONE->R[1] = shared; ONE->R[2] = own;",
      "uint8_t shared = 1; static int own = 2;",
    );
    expect(values).toEqual({ R0: "????????", R1: "??", R2: "2" });
    expect(reasons).toEqual(["no source of the program has the body of vendor"]);
  });

  test("does not include the C library", () => {
    expect(inMain('char text[8]; ONE->R[0] = 1; sprintf(text, "%d", abs(3)); ONE->R[1] = text[0];').values).toEqual({
      R0: "1",
      R1: "??",
    });
  });

  test("is no more than the arguments after `...`", () => {
    const first =
      "int first(int n, ...) { va_list all; va_start(all, n); const char *s = va_arg(all, const char *); return n; }";
    expect(inMain('ONE->R[0] = 1; ONE->R[1] = first(2, "");', first).values).toEqual({ R0: "1", R1: "2" });
  });

  test("includes a buffer that DMA has been given", () => {
    expect(
      inMain("ONE->R[0] = (uint32_t)buffer; buffer[0] = 1; ONE->R[1] = buffer[0];", "uint8_t buffer[4];").values.R1,
    ).toBe("??");
  });

  test("includes what an enabled handler writes, once it would", () => {
    const handler = "volatile int armed; void ONE_IRQHandler(void) { if (armed) ONE->R[0] |= 0x10; }";
    const body = (middle: string) => `ONE->R[0] = 1; ${middle} ONE->R[1] = ONE->R[0];`;
    expect(inMain(body("armed = 1;"), handler).values.R1).toBe("1");
    expect(inMain(body("ENABLE_INTERRUPT();"), handler).values.R1).toBe("1");
    expect(inMain(body("ENABLE_INTERRUPT(); armed = 1;"), handler).values.R1).toBe("?1");
  });
});

describe("the budget", () => {
  test("stops a function that never stops calling itself", () => {
    const { reasons } = inMain("ONE->R[0] = down(1);", "int down(int n) { return down(n + 1) + 1; }");
    expect(reasons).toEqual([expect.stringContaining(`${LIMITS.recursion} times`)]);
  });

  test("is not spent on sending many texts", () => {
    const send = "void send(const char *text) { for (int n = 0; n < 900; n++) ONE->IN[1] = text[n & 1]; }";
    const texts = Array.from({ length: 400 }, (_, i) => `send("${i}");`).join(" ");
    const { steps, values } = inMain(`ONE->R[0] = 1; ${texts}`, send);
    expect(steps).toBeLessThan(3 * LIMITS.stepsPerLoopInAll);
    expect(values.R0).toBe("1");
  });

  test("stops a program that is too long, and says so", { timeout: 120_000 }, () => {
    const levels = Array.from({ length: 30 }, (_, i) => `void f${i + 1}(void) { f${i}(); f${i}(); }`);
    const { reasons, values } = inMain(
      "ONE->R[0] = 1; f30();",
      `static unsigned n; void f0(void) { n++; }\n${levels.join("\n")}`,
    );
    expect(reasons).toEqual([expect.stringContaining(`budget of ${LIMITS.steps} steps`)]);
    expect(values.R0).toBe("????????");
  });

  test("is not spent on sending a picture bit by bit", () => {
    const send =
      "void send(uint8_t b) { for (int i = 0; i < 8; i++) { if (b >> i & 1) ONE->OUTSET = 1; else ONE->OUTCLR = 1; ONE->OUTSET = 2; ONE->OUTCLR = 2; } }";
    const { values, steps } = inMain(
      "ONE->R[0] = 3; for (int y = 0; y < 200; y++) for (int x = 0; x < 200; x++) send(x ^ y);",
      send,
    );
    expect([values.R0, values.OUT]).toEqual(["3", "?"]);
    expect(steps).toBeLessThan(LIMITS.steps / 5);
  });
});

describe("C++", () => {
  test.each([
    [
      "constructors",
      "pin.set();",
      "struct Pin { Unit *unit; int bit = 1; Pin(Unit *u, int b) : unit(u), bit(b) {} void set() { unit->R[0] |= 1 << bit; } }; Pin pin(ONE, 4);",
      "10",
    ],
    ["references", "int x = 1; twice(x); ONE->R[0] = x;", "void twice(int &n) { n *= 2; }", "2"],
    [
      "overloads and defaults",
      "put(1); put(true);",
      "void put(int a, int b = 4) { ONE->R[0] |= b; } void put(bool) { ONE->R[0] |= 16; }",
      "14",
    ],
    [
      "namespaces",
      "b::start();",
      "namespace a { void start() { ONE->R[0] = 1; } } namespace b { void start() { ONE->R[0] = 2; } }",
      "2",
    ],
    [
      "virtual methods",
      "Base *p = &one; p->go();",
      "struct Base { virtual void go() { ONE->R[0] = 1; } }; struct Own : Base { void go() override; } one; void Own::go() { ONE->R[0] = 2; }",
      "2",
    ],
    [
      "new",
      "Base *p = new Own(5); p->go();",
      "struct Base { virtual void go() = 0; }; struct Own : Base { int n; Own(int m) { n = m; } virtual void go() { ONE->R[0] = n; } };",
      "5",
    ],
    ["destructors", "{ Hold hold; }", "struct Hold { Hold() { ONE->R[0] = 1; } ~Hold() { ONE->R[0] += 2; } };", "3"],
    [
      "templates",
      "Pin<3>::set(); put<2>();",
      "template <int N> struct Pin { static void set() { ONE->R[0] |= 1 << N; } }; template <int N> void put() { ONE->R[0] |= N; }",
      "A",
    ],
    ["long methods", "Big().go();", `struct Big { void go() { ${"ONE->R[0] += 1; ".repeat(40)} } };`, "28"],
    ["loops over arrays", "const int all[] = { 1, 4 }; for (int n : all) ONE->R[0] |= n;", "", "5"],
  ])("follows %s", (_, body, before, value) => expect(inCpp(body, before).values.R0).toBe(value));
});
