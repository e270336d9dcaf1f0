import fc from "fast-check";
import { expect, test } from "vitest";
import { projectWith } from "../firmware";
import { ARDUINO_CORE, AVR_LIBC } from "../installed";

const FILES = {
  Kconfig:
    'choice\n  prompt "A"\nconfig MACH_STM32F103\n  bool "A" if !(B || C)\n  select B if C >= 2\nconfig MACH_STM32F407\n  bool "B"\nendchoice\nconfig B\n  def_bool B && MACH_STM32F103\nsource "Kconfig"\n',
  "sketch.yaml": "default_fqbn: arduino:avr:mega:cpu=atmega2560\nprofiles:\n  a:\n    fqbn: a:b:c\n",
  ".vscode/arduino.json": '{ "board": "arduino:avr:uno", "configuration": "cpu=x" }',
  SConstruct: 'Environment(CPPPATH=["#inc"], CPPDEFINES=["STM32F407xx", ("B", 2), "STM32H743xx"])',
  "a.cproj":
    "<Project><PropertyGroup Condition=\"a == 'Debug'\"><avrdevice>ATmega32</avrdevice></PropertyGroup></Project>",
  "nbproject/configurations.xml":
    '<c><conf name="a"><targetDevice>PIC16F887</targetDevice><pack name="*" version="*"/></conf></c>',
  "a.csolution.yml": "solution:\n  packs:\n    - pack: A::B@1.0.0\n  target-types:\n    - device: A::STM32F407VG:CM4\n",
  "CMakeLists.txt": "set(BOARD nrf52840dk/nrf52840)\nset(PICO_BOARD a)\nfind_package(Zephyr)\npico_sdk_init()",
};

test("no damage to a tool's file stops a sketch's own header from being found", () => {
  const { project, at, include } = projectWith(
    { ...FILES, "a.ino": '#include "own.h"', "inc/own.h": "" },
    { home: { ...AVR_LIBC, ...ARDUINO_CORE } },
  );
  const scraps = fc.constantFrom("", "(", ")", '"', "\\", "*", "[", "{", ":", "\n", "<", "!", "../");
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.entries(FILES)),
      fc.nat(),
      fc.nat(20),
      scraps,
      ([name, text], place, length, scrap) => {
        const cut = place % text.length;
        project.setDocument(at(name), text.slice(0, cut) + scrap + text.slice(cut + length));
        expect(include("own.h", { source: "a.ino" })).toBe("inc/own.h");
        project.closeDocument(at(name));
      },
    ),
    { numRuns: 150 },
  );
});
