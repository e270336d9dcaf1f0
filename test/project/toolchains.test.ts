import { describe, expect, test } from "vitest";
import { projectWith, svd } from "./firmware";
import { ARDUINO_CORE, AVR_LIBC, MSP430, picPack } from "./installed";

const AVR_MAIN = { "src/main.c": "#include <avr/io.h>\nvoid start(void) { PORTB = 1; }\n" };

describe("the part and the compiler's headers", () => {
  const cproj = `<Project><PropertyGroup><avrdevice>ATmega2560</avrdevice></PropertyGroup>
    <PropertyGroup Condition=" '$(Configuration)' == 'Release' "/>
    <PropertyGroup Condition=" '$(Configuration)' == 'Debug' "><ToolchainSettings><AvrGcc>
      <avrgcc.compiler.symbols.DefSymbols><ListValues><Value>DEBUG</Value></ListValues></avrgcc.compiler.symbols.DefSymbols>
      <avrgcc.compiler.directories.IncludePaths><ListValues><Value>..\\inc</Value></ListValues></avrgcc.compiler.directories.IncludePaths>
    </AvrGcc></ToolchainSettings></PropertyGroup><ItemGroup><Compile Include="src\\main.c"/></ItemGroup></Project>`;

  test.each([
    ["a Makefile", { Makefile: "CFLAGS = -mmcu=atmega2560" }],
    ["Atmel Studio", { "app.cproj": cproj }],
    [
      "Atmel Studio's Makefile",
      { "Debug/Makefile": 'S = ../src/main.c\n%.o: %.c\n\t"C:\\avr-gcc.exe" -DX -mmcu=atmega2560' },
    ],
    ["PlatformIO", { "platformio.ini": "[env:a]\nboard_build.mcu = atmega2560" }],
    [
      "compile_commands.json",
      { "compile_commands.json": '[{"file": "src/main.c", "command": "cc -mmcu=atmega2560"}]' },
    ],
    ["the user", { "reglens.json": '{"device": "ATmega2560-16AU", "include": [], "define": []}' }],
  ])("an AVR that %s names", (_, files) => {
    const { headers, project, root, doubt } = projectWith({ ...AVR_MAIN, ...files }, { home: AVR_LIBC });
    expect(headers()).toEqual(["io.h", "iom2560.h"]);
    expect([project.part(root)?.name, doubt()]).toEqual(["ATMEGA2560", undefined]);
  });

  test("Atmel Studio's Debug configuration gives the flags", () => {
    const { found } = projectWith({ ...AVR_MAIN, "app.cproj": cproj, "inc/a.h": "" });
    expect(found()).toMatchObject({ folders: ["inc"], defines: expect.arrayContaining(["DEBUG"]) });
  });

  test("a source that includes nothing, because a header includes it, has the device's header", () => {
    const files = { "src/main.c": "void start(void) { PORTB = 1; }", Makefile: "MCU = atmega328p" };
    expect(projectWith(files, { home: AVR_LIBC }).headers()).toEqual(["io.h", "iom328p.h"]);
  });

  test("a path of its author's machine still asks for the toolchain's header", () => {
    const files = { "src/main.c": '#include "C:/Keil/ware/inc/tm4c123gh6pm.h"\n' };
    const home = { "ti/TivaWare_C/inc/hw_memmap.h": "", "ti/TivaWare_C/inc/tm4c123gh6pm.h": "" };
    expect(projectWith(files, { home }).headers()).toEqual(["tm4c123gh6pm.h"]);
  });

  test.each([
    ['#include "Headers/main.h"\n', ["main.h"]],
    ['#include "Headers/pins.h"\n', []],
    ['#include "driver/main.h"\n#if 0\n#include "main.h"\n#endif\n', []],
  ])("only a source's own header is taken from beside it when its folder is gone: %j", (text, expected) =>
    expect(projectWith({ "src/main.c": text, "src/main.h": "", "src/pins.h": "" }).headers()).toEqual(expected),
  );

  test("another port's shim does not stand in for the compiler's header", () => {
    const files = { ...AVR_MAIN, Makefile: "MCU = atmega328p", "arm/avr/io.h": "" };
    expect(projectWith(files, { home: AVR_LIBC }).headers()).toEqual(["io.h", "iom328p.h"]);
  });

  test("MPLAB X gets the pack that it asks for, not the newest", () => {
    const configuration = `<configurationDescriptor><confs><conf name="default">
      <toolsSet><targetDevice>PIC16F887</targetDevice></toolsSet><packs><pack name="PIC16Fxxx_DFP" version="1.3.42"/></packs>
      <HI-TECH-COMP><property key="define-macros" value="A;B=2"/></HI-TECH-COMP></conf></confs></configurationDescriptor>`;
    const { headers, include, found } = projectWith(
      { "a.X/main.c": "#include <xc.h>", "a.X/nbproject/configurations.xml": configuration },
      { home: { ...picPack("1.3.42"), ...picPack("1.10.0") } },
    );
    expect(headers("a.X/main.c")).toEqual(["xc.h", "pic16f887.h"]);
    expect(include("xc.h", { source: "a.X/main.c", angled: true })).toContain("/1.3.42/");
    expect(found("a.X/main.c").defines.slice(-2)).toEqual(["A", "B=2"]);
  });

  test.each([
    [".ccsproject", '<projectOptions><deviceVariant value="MSP430F5529"/></projectOptions>'],
    [
      ".cproject",
      '<cproject><cconfiguration><configuration><option><listOptionValue value="DEVICE_CONFIGURATION_ID=MSP430F5529"/></option></configuration></cconfiguration></cproject>',
    ],
    ["lnk_msp430f5529.cmd", ""],
  ])("Code Composer's %s", (name, text) => {
    const { headers } = projectWith({ "src/main.c": "#include <msp430.h>", [name]: text }, { home: MSP430 });
    expect(headers()).toEqual(["msp430.h", "msp430f5529.h"]);
  });

  test("an SDK serves a project that names it by another machine's path", () => {
    const home = { "ti/TivaWare_C_Series-2.2/inc/hw_memmap.h": "", "ti/TivaWare_C_Series-2.2/inc/tm4c123gh6pm.h": "" };
    const files = { "src/main.c": '#include "inc/tm4c123gh6pm.h"', Makefile: "CFLAGS = -IC:/ti/TivaWare" };
    expect(projectWith(files, { home }).headers()).toEqual(["tm4c123gh6pm.h"]);
  });

  test("an installed CMSIS makes up for a submodule that was not cloned", () => {
    const home = { ".cache/arm/packs/ARM/CMSIS/6.0.0/CMSIS/Core/Include/core_cm4.h": "" };
    expect(projectWith({ "src/main.c": '#include "core_cm4.h"' }, { home }).headers()).toEqual(["core_cm4.h"]);
  });

  test("Microchip's pack gives the ATDF file, and that of a longer number is another part's", () => {
    const pack = ".mchp_packs/Microchip/ATmega_DFP/3.0.0/atdf";
    const home = { [`${pack}/ATmega16.atdf`]: svd("ATmega16"), [`${pack}/ATmega168.atdf`]: svd("ATmega168") };
    const files = { ...AVR_MAIN, Makefile: "MCU = atmega16" };
    expect(projectWith(files, { home }).found().devices).toEqual(["ATmega16"]);
    const other = { ...AVR_MAIN, Makefile: "MCU = atmega16", "ATmega168.atdf": svd("ATmega168") };
    expect(projectWith(other).found().devices).toEqual([]);
  });
});

describe("where nothing names the part", () => {
  test("it is guessed from the names that the code uses, and the user is asked", () => {
    const files = { "src/main.c": "#include <avr/io.h>\nvoid start(void) { PORTB = PORTL; }\n" };
    const { headers, doubt, project, root } = projectWith(files, { home: AVR_LIBC });
    expect(headers()).toEqual(["io.h", "iom2560.h"]);
    expect([doubt()?.guess, project.part(root)]).toEqual(["ATMEGA2560", undefined]);
  });

  test("the README steers the guess", () => {
    const { doubt } = projectWith({ ...AVR_MAIN, "README.md": "A clock with an ATmega2560." }, { home: AVR_LIBC });
    expect(doubt()?.guess).toBe("ATMEGA2560");
  });

  test("a sensor's number is no part", () => {
    const { project, root } = projectWith({ "lab10/main.c": '#include "ds18b20.h"', "lab10/ds18b20.h": "" });
    expect(project.part(root)).toBeUndefined();
  });
});

describe("a sketch", () => {
  const home = { ...AVR_LIBC, ...ARDUINO_CORE };
  const sketch = { "blink/blink.ino": "void setup() { PORTB = 1; }" };
  const INO = "blink/blink.ino";

  test.each([
    ["blink/sketch.yaml", "default_fqbn: arduino:avr:mega"],
    [
      "blink/sketch.yaml",
      "profiles:\n  a: { fqbn: arduino:avr:uno }\n  b: { fqbn: arduino:avr:mega }\ndefault_profile: b",
    ],
    [".vscode/arduino.json", '{ "board": "arduino:avr:mega", "configuration": "cpu=atmega2560" }'],
  ])("has the board of %s", (name, text) => {
    const { headers, found, include, doubt, project, at } = projectWith({ ...sketch, [name]: text }, { home });
    expect(headers(INO)).toEqual(["Arduino.h", "io.h", "iom2560.h", "pins_arduino.h"]);
    expect(include("pins_arduino.h", { source: INO })).toContain("variants/mega/");
    expect(found(INO).defines).toEqual(
      expect.arrayContaining(["F_CPU=16000000L", "ARDUINO_AVR_MEGA2560", "ARDUINO_ARCH_AVR"]),
    );
    expect([project.part(at(INO))?.name, doubt(INO)]).toEqual(["ATMEGA2560", undefined]);
  });

  test("is read for the Uno until a board is named", () => {
    const { headers, doubt } = projectWith({ [INO]: "void setup() {}" }, { home });
    expect(headers(INO)).toContain("iom328p.h");
    expect(doubt(INO)?.guess).toBe("ATMEGA328P");
  });

  test("has the chip's registers without a core", () => {
    expect(projectWith(sketch, { home: AVR_LIBC }).headers(INO)).toEqual(["io.h", "iom328p.h"]);
  });

  test("sees the tabs before it", () => {
    const { headers } = projectWith({ ...sketch, "blink/a.ino": "", "blink/m.ino": "", "blink/z.ino": "" }, { home });
    expect(headers("blink/m.ino").filter((name) => name.endsWith(".ino"))).toEqual(["blink.ino", "a.ino"]);
  });
});
