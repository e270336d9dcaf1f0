import { describe, expect, test } from "vitest";
import { projectWith } from "./firmware";

describe("a driver that examples share", () => {
  const example = (part: string, driver: string) => ({
    [`demos/RT-${part}-BOARD/Makefile`]: `CFLAGS = -Icfg -I../../ports/${driver}`,
    [`demos/RT-${part}-BOARD/cfg/conf.h`]: `#define FOR_${part}\n`,
    [`ports/${driver}/spi.c`]: '#include "conf.h"\n',
  });
  const files = {
    ...Object.assign({}, ...Array.from({ length: 17 }, (_, index) => example(`STM32L0${10 + index}`, "v2"))),
    ...example("STM32F103", "v1"),
    ...example("STM32F407", "v1"),
    ...example("STM32H743", "v3"),
  };

  test("asks which of them is meant", () => {
    expect(projectWith(files).doubt("ports/v1/spi.c")).toMatchObject({
      guess: "STM32F103",
      parts: ["STM32F103", "STM32F407"],
    });
  });

  test("meanwhile takes the example that defines what the driver uses", () => {
    const using = { ...files, "ports/v1/spi.c": '#include "conf.h"\nint a = FOR_STM32F407;\n' };
    expect(projectWith(using).doubt("ports/v1/spi.c")?.guess).toBe("STM32F407");
  });

  test("one answer is enough, even for the drivers of other chips", () => {
    const { include, doubt, project, at } = projectWith(files, { device: "STM32F407VG" });
    expect(include("conf.h", { source: "ports/v1/spi.c" })).toContain("STM32F407");
    expect(include("conf.h", { source: "ports/v3/spi.c" })).toContain("STM32H743");
    expect([doubt("ports/v1/spi.c"), doubt("ports/v3/spi.c")]).toEqual([undefined, undefined]);
    expect(project.part(at("ports/v3/spi.c"))?.name).toBe("STM32H743");
  });

  test("a family's driver for a peripheral that the chip lacks is read for the nearest chip that has it", () => {
    const fields = ["ON", "FAST", "LOW", "ODD"].map((name) => `LOCK_CR_${name}`);
    const having = (part: string) => ({
      ...example(part, "v1"),
      [`demos/RT-${part}-BOARD/cfg/conf.h`]: fields.map((name) => `#define ${name} 1\n`).join(""),
    });
    const driver = { "ports/v1/lock.c": `#include "conf.h"\nvoid f(void) { LOCK->CR = ${fields.join(" | ")}; }\n` };
    const all = { ...files, ...having("STM32F215"), ...having("STM32F437"), ...driver };
    const { project, at } = projectWith(all, { device: "STM32F407VG" });
    const partOf = (name: string) => project.part(at(`ports/v1/${name}.c`))?.name;
    expect([partOf("lock"), partOf("spi")]).toEqual(["STM32F437", "STM32F407VG"]);
  });
});

describe("a macro that selects the chip by its value", () => {
  const files = {
    "src/main.c": '#include "options.h"\n#if LIB_MCU == OPT_MCU_RP2040\n#endif\n',
    "src/options.h": "#define OPT_MCU_RP2040 1\n#define OPT_MCU_STM32F1 2\n#define OPT_MCU_STM32F4 3\n",
  };

  test("is asked for, and not guessed", () => {
    const { found, doubt } = projectWith(files);
    expect([found().defines, doubt()?.parts]).toEqual([[], ["RP2040", "STM32F1", "STM32F4"]]);
  });

  test("gets the value that fits the answer", () => {
    const { found, doubt } = projectWith(files, { device: "STM32F407VG" });
    expect([found().defines, doubt()]).toEqual([["LIB_MCU=OPT_MCU_STM32F4"], undefined]);
  });
});

describe("Kconfig", () => {
  const files = {
    Kconfig: `choice\n  prompt "Maker"\nconfig MACH_AVR\n  bool "AVR"\nconfig MACH_STM32\n  bool "ST"\nendchoice
source "src/stm32/Kconfig"\n`,
    "src/stm32/Kconfig": `if MACH_STM32
config BOARD_DIRECTORY\n  string\n  default "stm32"
choice\n  prompt "Chip"
config MACH_STM32F031\n  bool "Hidden" if EXPERT\nconfig MACH_STM32F103\n  bool "F103"\n  select OLD_GPIO
config MACH_STM32F407\n  bool "F407"\n  help\n    select OLD_GPIO is only a word here.
endchoice
choice\n  prompt "Crystal" if EXPERT\nconfig CRYSTAL_8M\n  bool "8 MHz"\nendchoice
config OLD_GPIO\n  bool
config CLOCK\n  int\n  default 72 if OLD_GPIO && !MACH_AVR\n  default 168
config FAST\n  def_bool CLOCK > 100
endif\n`,
    "src/stm32/Makefile": "src-y += gpio.c\nsrc-$(CONFIG_OLD_GPIO) += remap.c\n",
    "src/stm32/gpio.c": '#include "autoconf.h"\n#include "board/pins.h"\n#include "board/irq.h"\n',
    "src/stm32/remap.c": "",
    "src/stm32/pins.h": "",
    "src/avr/pins.h": "",
    "src/generic/irq.h": "",
  };
  const source = "src/stm32/gpio.c";
  const made = { "out/autoconf.h": '#define CONFIG_MACH_STM32F407 1\n#define CONFIG_BOARD_DIRECTORY "stm32"\n' };

  test("with no configuration offers its chips", () => {
    expect(projectWith(files).doubt(source)?.parts).toEqual(["STM32F031", "STM32F103", "STM32F407"]);
  });

  test.each([
    ["STM32F407VG", ["MACH_STM32F407=1", "CLOCK=168", "FAST=1"]],
    ["STM32F103C8", ["MACH_STM32F103=1", "OLD_GPIO=1", "CLOCK=72"]],
  ])("is settled for the %s", (device, own) => {
    const { found, doubt } = projectWith(files, { device });
    const expected = ["MACH_STM32=1", 'BOARD_DIRECTORY="stm32"', ...own].map((define) => `CONFIG_${define}`);
    expect(found(source).defines.toSorted()).toEqual(expected.sort());
    expect(doubt(source)).toBeUndefined();
  });

  test("starts from a board's defconfig", () => {
    const defconfig = { "boards/a/defconfig": 'CONFIG_MACH_STM32=y\nCONFIG_MACH_STM32F407=y\nCONFIG_OWN="x"\n' };
    const withOwn = { ...files, ...defconfig, Kconfig: `${files.Kconfig}config OWN\n  string "Own"\n` };
    expect(projectWith(withOwn, { device: "STM32F407" }).found(source).defines).toContain('CONFIG_OWN="x"');
  });

  test("the generated header gives the part and the links", () => {
    const { project, at, include, found } = projectWith({ ...files, ...made });
    expect(project.part(at(source))).toEqual({ name: "STM32F407", origin: at("out/autoconf.h") });
    expect(["autoconf.h", "board/pins.h", "board/irq.h"].map((name) => include(name, { source }))).toEqual([
      "out/autoconf.h",
      "src/stm32/pins.h",
      "src/generic/irq.h",
    ]);
    expect(found(source).defines).toEqual([]);
  });

  test("the user's part wins over a header that was generated for its relative", () => {
    const family = {
      "out/autoconf.h": `${made["out/autoconf.h"].replace("F407", "F429")}#define CONFIG_MACH_STM32F4 1\n`,
    };
    const { found } = projectWith({ ...files, ...family }, { device: "STM32F407" });
    expect(found(source).defines).toContain("CONFIG_MACH_STM32F407=1");
  });

  test("a source that the configuration leaves out is read for a chip that builds it", () => {
    const { project, at, found, include } = projectWith({ ...files, ...made });
    expect(project.part(at("src/stm32/remap.c"))?.name).toBe("STM32F103");
    expect(found("src/stm32/remap.c").defines).toContain("CONFIG_OLD_GPIO=1");
    expect(include("autoconf.h", { source: "src/stm32/remap.c" })).not.toBe("out/autoconf.h");
  });

  describe("a source under an option", () => {
    const optional = {
      ...files,
      Kconfig: `${files.Kconfig}config HAVE_CAN\n  def_bool MACH_STM32F427\nconfig CAN\n  bool
config CAN1\n  bool "CAN1"\n  depends on HAVE_CAN\n  select CAN\nconfig RTC\n  bool "RTC"\n`,
      "src/stm32/Kconfig": files["src/stm32/Kconfig"].replace(
        '"F407"\n',
        '"F407"\nconfig MACH_STM32F427\n  bool "F427"\n',
      ),
      "src/stm32/Makefile": `ifeq ($(CONFIG_RTC),y)\nifeq ($(CONFIG_OLD_GPIO),y)\nSRCS += old_rtc.c\nelse\nSRCS += rtc.c\nendif\nendif
src-$(CONFIG_CAN) += can.c\n`,
      ...Object.fromEntries(["rtc", "old_rtc", "can"].map((name) => [`src/stm32/${name}.c`, ""])),
    };

    test.each([
      ["rtc", "STM32F407VG", "RTC"],
      ["old_rtc", "STM32F103", "RTC"],
      ["can", "STM32F427", "CAN"],
    ])("%s.c is read for the %s with %s on", (name, part, option) => {
      const { project, at, found } = projectWith(optional, { device: "STM32F407VG" });
      expect(project.part(at(`src/stm32/${name}.c`))?.name).toBe(part);
      expect(found(`src/stm32/${name}.c`).defines).toContain(`CONFIG_${option}=1`);
    });

    test("keeps a configuration that the user made for a chip that could build it", () => {
      const { project, at, found } = projectWith({ ...optional, ...made });
      expect([project.part(at("src/stm32/rtc.c"))?.name, found("src/stm32/rtc.c").defines]).toEqual(["STM32F407", []]);
    });
  });
});

describe("SCons and Meson", () => {
  test.each([
    [
      "SConstruct",
      `env = Environment(CPPPATH=["#inc"], CPPDEFINES=["A", ("B", 2)]) # "-DNO"\nenv.Append(CFLAGS="-DC -O2")`,
    ],
    ["meson.build", "args = ['-DC', '-DA', '-DB=2']\ninc = include_directories('inc')"],
  ])("%s gives its literal flags", (name, text) => {
    const { defines, folders } = projectWith({ "src/main.c": "", "inc/a.h": "", [name]: text }).found();
    expect([defines.toSorted(), folders]).toEqual([["A", "B=2", "C"], ["inc"]]);
  });

  test("of several parts none is taken until the user says which", () => {
    const files = {
      "src/main.c": "",
      SConscript: 'f4 = ["-DSTM32F4", "-DSTM32F413xx"]\nh7 = ["-DSTM32H7", "-DSTM32H725xx", "-DA"]',
    };
    const open = projectWith(files);
    expect([open.found().defines, open.doubt()?.parts.length]).toEqual([["A"], 4]);
    expect(projectWith(files, { device: "STM32H725" }).found().defines).toEqual(["A", "STM32H7", "STM32H725xx"]);
  });
});

test("the answer leaves alone a project that is for another chip", () => {
  const files = { "a/Makefile": "MCU = stm32f103c8", "a/main.c": "", "b/Makefile": "CFLAGS = -DB", "b/main.c": "" };
  const { project, at } = projectWith({ ...files, "reglens.json": '{ "device": "STM32F407VG" }' });
  expect(["a", "b"].map((app) => project.part(at(`${app}/main.c`))?.name)).toEqual(["STM32F103C8", "STM32F407VG"]);
});
