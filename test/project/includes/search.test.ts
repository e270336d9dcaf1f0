import path from "node:path";
import { expect, test } from "vitest";
import { projectWith } from "../firmware";

const empty = (...names: string[]) => Object.fromEntries(["src/main.c", ...names].map((name) => [name, ""]));

test("quotes look beside the file first, angle brackets in the folders, and include_next in the later ones", () => {
  const { include } = projectWith({
    ...empty("src/a.h", "one/a.h", "two/a.h"),
    "reglens.json": '{"include": ["one", "two"]}',
  });
  expect(include("a.h")).toBe("src/a.h");
  expect(include("a.h", { angled: true })).toBe("one/a.h");
  expect(include("a.h", { from: "one/a.h", next: true })).toBe("two/a.h");
  expect(include("a.h", { from: "two/a.h", next: true })).toBeUndefined();
});

test("letter case and backslashes do not matter", () => {
  const { include } = projectWith({
    ...empty("Inc/Sub/Chip.H", "far/Other.h"),
    "reglens.json": '{"include": ["INC"]}',
  });
  const spelled = (name: string) => include(name)?.toLowerCase();
  expect([spelled("sub\\chip.h"), spelled("..\\inc\\SUB\\CHIP.h"), spelled("OTHER.H")]).toEqual([
    "inc/sub/chip.h",
    "inc/sub/chip.h",
    "far/other.h",
  ]);
});

test("by name, the folders in the include have to match and the nearest wins", () => {
  const { include } = projectWith(empty("a/net/config.h", "src/deep/config.h", "b/config.h"));
  expect([include("config.h"), include("net/config.h"), include("usb/config.h")]).toEqual([
    "src/deep/config.h",
    "a/net/config.h",
    undefined,
  ]);
});

test("a library's header gets the configuration of the application that includes it", () => {
  const main = '#include "lib.h"\n';
  const { include } = projectWith({
    "lib/lib.h": '#include "conf.h"\n',
    "a/main.c": main,
    "b/main.c": main,
    "a/inc/conf.h": "",
    "b/inc/conf.h": "",
  });
  const from = "lib/lib.h";
  expect(["a", "b"].map((app) => include("conf.h", { source: `${app}/main.c`, from }))).toEqual([
    "a/inc/conf.h",
    "b/inc/conf.h",
  ]);
});

test("a test's mock does not stand in for the real header", () => {
  expect(projectWith(empty("test/chip.h", "sdk/device/include/chip.h")).include("chip.h")).toBe(
    "sdk/device/include/chip.h",
  );
});

test("a template serves only where the real header is absent", () => {
  const { include } = projectWith(empty("sdk/hal_conf_template.h", "sdk/os_conf_template.h", "far/away/os_conf.h"));
  expect([include("hal_conf.h"), include("os_conf.h")]).toEqual(["sdk/hal_conf_template.h", "far/away/os_conf.h"]);
});

test("a stray copy of a C library header is not picked up, unless its folder is named", () => {
  const files = empty("third_party/msvc/stdint.h");
  expect(projectWith(files).include("stdint.h", { angled: true })).toBeUndefined();
  const named = projectWith({ ...files, Makefile: "CFLAGS = -Ithird_party/msvc" });
  expect(named.include("stdint.h", { angled: true })).toBe("third_party/msvc/stdint.h");
});

test("the includers of a header are its partner, then those that include it directly, then through other headers", () => {
  const { project, at } = projectWith({
    "inc/uart.h": "",
    "inc/all.h": '#include "UART.h"\n',
    "src/a.c": '#include "all.h"\n',
    "src/b.c": "#include <inc/uart.h>\n",
    "src/c.c": '// #include "uart.h"\n',
    "src/uart.c": '#include "uart.h"\n',
  });
  expect(project.includers(at("inc/uart.h")).map((file) => path.basename(file))).toEqual(["uart.c", "b.c", "a.c"]);
});

test("a project's own header may have a name of the C library's", () => {
  const library = ["time.h", "errno.h", "signal.h", "math.h"].map((name) => `libc/${name}`);
  const { include } = projectWith(empty("core/sched.h", ...library));
  expect([include("sched.h"), include("sched.h", { angled: true }), include("time.h")]).toEqual([
    "core/sched.h",
    undefined,
    undefined,
  ]);
});

test.each([
  ["STM32F407VG", "ports/stm32f4/port.h"],
  ["ATmega328P", "ports/avr/port.h"],
])("of several ports, the one for the %s is taken", (device, header) => {
  const files = empty("ports/avr/port.h", "ports/stm32f1/port.h", "ports/stm32f4/port.h");
  expect(projectWith(files, { device }).include("port.h")).toBe(header);
});

test("a source that another includes has that one's headers", () => {
  const { headers } = projectWith({
    "src/main.c": '#include "a.h"\n#include "part.c"\n',
    "src/a.h": "",
    "src/part.c": "",
  });
  expect(headers("src/part.c")).toEqual(["a.h"]);
});

test("a path of the author's machine leads to the file that ends in the most of it", () => {
  const { include } = projectWith(empty("lib/v1/clock.h", "lib/v2/clock.h"));
  expect(include("C:\\Users\\me\\work\\lib\\v2\\clock.h")).toBe("lib/v2/clock.h");
});
