import { FrontEnd } from "../../../server/c/front-end";
import { offsetOf } from "../../../server/c/lines";
import type { Source } from "../../../server/c/source";
import { bitsText } from "../../../server/features/state/summary";
import type { Point } from "../../../server/program/machine/points";
import { finished } from "../../../server/program/machine/run";
import { follow, type Firmware, type Request } from "../../../server/program/program";
import { readDevice } from "../../../svd/read";
import { flagsFor } from "../c/unit";

export interface Fixture {
  svd?: string;
  headers?: Record<string, string>;
  defines?: string[];
  crystal?: number;
}

/** A program in memory. The first of its sources has the entry. */
export function firmwareOf(sources: Record<string, string>, fixture: Fixture): Firmware {
  const own = Object.entries(sources).map(([name, text]): Source => ({ path: `/${name}`, text }));
  const [flags, frontEnd] = [flagsFor(fixture), new FrontEnd()];
  const units = new Map(own.map((each) => [each, frontEnd.read(each, flags, each.path.endsWith(".c") ? "c" : "cpp")]));
  return {
    main: own[0]!,
    own,
    libraries: () => [],
    assembly: () => [],
    rank: () => 0,
    unitOf: (source) => units.get(source)!,
    devices: fixture.svd ? [readDevice(fixture.svd, "/chip.svd")] : [],
    hints: {},
    crystal: fixture.crystal,
  };
}

/** `/*here*\/` marks a line whose state is wanted. */
export function followed(sources: Record<string, string>, fixture: Fixture, request: Request = {}) {
  const firmware = firmwareOf(sources, fixture);
  const marked = firmware.own.find(({ text }) => text.includes("/*here*/"));
  const number = marked?.text.split("/*here*/")[0]!.split("\n").length;
  const line = marked && { path: marked.path, offset: offsetOf(marked, number!, 1) };
  return finished(follow(firmware, { line, ...request }))!;
}

/** Each register that has been written, as `0x0000??01`. */
export function valuesAt({ registers }: Point): Record<string, string> {
  const cells = registers.written();
  return Object.fromEntries(
    cells.map(({ register }) => [register.path, bitsText(registers.peek(register), register.size)]),
  );
}

const register = (name: string, offset: number, rest = "") =>
  `<register><name>${name}</name><addressOffset>${offset}</addressOffset>${rest}</register>`;
const field = (name: string, lsb: number, width: number, rest = "") =>
  `<field><name>${name}</name><bitOffset>${lsb}</bitOffset><bitWidth>${width}</bitWidth>${rest}</field>`;
const eight = [0, 1, 2, 3, 4, 5, 6, 7];

/** Two instances of a peripheral with eight plain registers, eight inputs, and one register of each other kind; and a log. */
export const PLAIN: Fixture = {
  svd: `<device><name>PLAIN</name><size>32</size><resetValue>0</resetValue><access>read-write</access><peripherals>
<peripheral><name>ONE</name><baseAddress>0x40000000</baseAddress><interrupt><name>ONE</name><value>3</value></interrupt><registers>
${eight.map((i) => register(`R${i}`, 4 * i, i === 7 ? "<resetValue>0xA5</resetValue>" : "")).join("")}
${eight.map((i) => register(`IN${i}`, 32 + 4 * i, "<access>read-only</access>")).join("")}
${register("OUT", 64)}${register("OUTSET", 68)}${register("OUTCLR", 72)}
${register("MIXED", 76, `<fields>${field("ON", 0, 1)}${field("OK", 4, 1, "<access>read-only</access>")}${field("HIT", 8, 1, "<modifiedWriteValues>oneToClear</modifiedWriteValues>")}</fields>`)}
</registers></peripheral>
<peripheral derivedFrom="ONE"><name>TWO</name><baseAddress>0x40000400</baseAddress></peripheral>
<peripheral><name>LOG</name><baseAddress>0x40000800</baseAddress><registers>${register("L%s", 0, "<dim>64</dim><dimIncrement>4</dimIncrement>")}</registers></peripheral>
</peripherals></device>`,
  headers: {
    "plain.h": `#include <stdint.h>
#include <string.h>
typedef struct { volatile uint32_t R[8], IN[8], OUT, OUTSET, OUTCLR, MIXED; } Unit;
#define ONE ((Unit *)0x40000000)
#define TWO ((Unit *)0x40000400)
#define LOG ((volatile uint32_t *)0x40000800)
#define ENABLE_INTERRUPT() (*(volatile uint32_t *)0xE000E100 = 1u << 3)
`,
  },
};
