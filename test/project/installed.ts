/** Invented headers, laid out in a home folder as each tool installs its own. */

const picking = (...options: [macro: string, header: string][]) =>
  `${options.map(([macro, header], index) => `#${index ? "elif" : "if"} defined(${macro})\n#include <${header}>\n`).join("")}#else\n#error no device\n#endif\n`;

const port = (name: string, address: number) => `#define ${name} (*(volatile unsigned char *)${address})\n`;

export const AVR_LIBC = {
  "usr/lib/avr/include/avr/io.h": picking(
    ["__AVR_ATmega328P__", "avr/iom328p.h"],
    ["__AVR_ATmega2560__", "avr/iom2560.h"],
  ),
  "usr/lib/avr/include/avr/iom328p.h": port("PORTB", 0x25),
  "usr/lib/avr/include/avr/iom2560.h": port("PORTB", 0x25) + port("PORTL", 0x10b),
};

const PLATFORM = ".arduino15/packages/arduino/hardware/avr/1.8.6";
export const ARDUINO_CORE = {
  [`${PLATFORM}/boards.txt`]: `menu.cpu=Processor
uno.build.mcu=atmega328p\nuno.build.core=arduino\nuno.build.variant=standard
mega.build.f_cpu=16000000L\nmega.build.core=arduino\nmega.build.variant=mega\nmega.build.board=AVR_MEGA
mega.menu.cpu.atmega2560.build.mcu=atmega2560\nmega.menu.cpu.atmega2560.build.board=AVR_MEGA2560
mega.menu.cpu.atmega1280.build.mcu=atmega1280\n`,
  [`${PLATFORM}/cores/arduino/Arduino.h`]: '#include <avr/io.h>\n#include "pins_arduino.h"\n',
  [`${PLATFORM}/variants/standard/pins_arduino.h`]: "",
  [`${PLATFORM}/variants/mega/pins_arduino.h`]: "",
};

const CCS = "ti/ccs1280/ccs/ccs_base/msp430/include";
export const MSP430 = {
  [`${CCS}/msp430.h`]: picking(["__MSP430G2553__", "msp430g2553.h"], ["__MSP430F5529__", "msp430f5529.h"]),
  [`${CCS}/msp430g2553.h`]: "",
  [`${CCS}/msp430f5529.h`]: "",
};

export function picPack(version: string) {
  const folder = `.mchp_packs/Microchip/PIC16Fxxx_DFP/${version}/xc8/pic/include`;
  return {
    [`${folder}/xc.h`]: "#if defined(__XC8) && defined(__PICC__) && defined(_16F887)\n#include <pic16f887.h>\n#endif\n",
    [`${folder}/proc/pic16f887.h`]: "",
  };
}
