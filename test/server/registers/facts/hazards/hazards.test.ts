import { describe, expect, test } from "vitest";
import { guarded } from "../../../../../server/features/catalogue/catalogue";
import { svdCatalogue } from "../../../../../server/features/catalogue/svd";
import { factsOf } from "../../../../../server/registers/join/from-svd";
import { device, dim, field, peripheral, register, tag, values } from "../../../generate/svd";

const says = (text: string) => tag("description", text);
const RO = tag("access", "read-only");
const BYTE = tag("size", 8);

function judged(name: string, registers: string[], { hints = {}, neverRead = [], alwaysRead = [] } = {}) {
  const reads = { neverRead, alwaysRead };
  const catalogue = svdCatalogue({ device: device(peripheral(name, 0x4000, ...registers)), hints, reads, folders: [] });
  return catalogue.registersOf(name).map((each) => guarded(each, [catalogue]));
}

function only(path: string, more: string, ...fields: string[]) {
  const [owner, name] = path.split(".");
  return judged(owner!, [register(name!, 0, more, ...fields)])[0]!;
}

describe("on a chip with no hints", () => {
  test.each([
    ["CODEC.OUTFIFO", "", []],
    ["CODEC.RXBUF1", "", []],
    ["LINK.DATA", "", []],
    ["USART0.UDR0", "", []],
    ["SPI.SPDR", "", []],
    ["ADC.ADCL", "", []],
    ["LINK.Q", says("Received character"), [field("C", 0, 8)]],
    ["LINK.RS", says("Receiver data with status"), [field("RXDAT", 0, 9), field("PE", 9)]],
    ["METER.R2", says("Conversion result register"), [field("V", 0, 12)]],
    ["LINK.EP", "", [field("B", 0, 8, says("Reads one byte from the endpoint FIFO"))]],
    ["LINK.EVT", "", [field("A", 0, 1, says("Overrun. Cleared when this register is read."))]],
    ["LINK.EVT", "", [field("A", 0, 1, says("A tick has come since the last read of EVT"))]],
    ["TICK.LOW", says("Low word. Reading this register latches the high word."), []],
    ["LINK.EOI", RO, []],
    ["LINK.X", RO + says("Interrupt status register"), [field("A", 0)]],
    ["PLIC.CLAIM", "", []],
  ])("%s is read only on request, case %#", (path, more, fields) => {
    expect(only(path, more, ...fields).hazard).toBeDefined();
  });

  test.each([
    ["GPIOB.DATA", says("Data register"), []],
    ["PORT.IN", says("Input data register"), []],
    ["LINK.FIFOLVL", says("Receive FIFO level"), [field("N", 0, 8)]],
    ["LINK.RXD", says("Pin select for RXD"), []],
    ["LINK.TXDATA", says("Transmit data"), []],
    ["LINK.RXPEEK", says("Received character"), []],
    ["LINK.ID", "", []],
    ["DAC.DATA", "", []],
    ["LINK.SR", "", [field("RXNE", 0, 1, says("Cleared by reading DR"))]],
    ["LINK.SR", "", [field("OVR", 0, 1, says("To clear, read it and then the data"))]],
  ])("%s is read, case %#", (path, more, fields) => {
    expect(only(path, more, ...fields).hazard).toBeUndefined();
  });

  test("a bank of data registers is memory, and flags with a register that clears them stay when read", () => {
    const status = register("X", 0x100, RO + says("Interrupt status register"));
    const all = judged("BOX", [register("DATA%s", 0, dim(16, 4)), status, register("INTCLR", 0x104)]);
    expect(all.filter(({ hazard }) => hazard)).toEqual([]);
  });

  test.each([
    ["P.OUTSET", "", field("V", 0, 32), "unsure"],
    ["P.ENCLR2", "", field("TXEN", 0, 1, says("Transmit enable")), "unsure"],
    ["P.INTFLAG", "", field("TC", 0), "unsure"],
    ["P.S", says("Status register"), field("ARB", 0, 1, says("Arbitration lost in master mode")), "unsure"],
    ["P.CTL", "", field("TOF", 0, 1, says("Timer overflow flag")), "unsure"],
    ["P.CTL", "", field("CH", 0, 4, says("Channel event flags")), "unsure"],
    ["P.CTL", "", field("START", 0), "unsure"],
    ["P.CTL", "", field("X", 0, 1, says("Writing 0 has no effect")), "unsure"],
    ["P.CTL", "", field("OVFIE", 0, 1, says("Overflow interrupt enable")), undefined],
    ["P.CTL", "", field("STOP", 0, 2, says("Stop bits")), undefined],
    ["P.IMR", says("Interrupt mask register"), field("ERR", 0, 1, says("Error")), undefined],
    ["P.OFFSET", "", field("V", 0, 12), undefined],
  ])("a write to %s, case %#", (path, more, bits, expected) => {
    expect(only(path, more, bits).fields[0]!.onWrite).toBe(expected);
  });
});

test("a guess is no fact, so no rule can rest on it", () => {
  const [flags] = device(peripheral("P", 0, register("INTFLAG", 0, "", field("TC", 0)))).peripherals[0]!.registers;
  expect(factsOf(flags!, {}).fields[0]!.onWrite).toBeUndefined();
});

test("the hint `none` ends the guessing", () => {
  const registers = [register("DATA", 0), register("CTL", 4, "", field("START", 0), field("GO", 1))];
  const [data, control] = judged("P", registers, { hints: { "P.DATA": "none", "P.CTL.START": "none" } });
  expect([data!.hazard, ...control!.fields.map(({ onWrite }) => onWrite)]).toEqual([undefined, undefined, "unsure"]);
});

test.each([
  ["SCB.AIRCR", [field("VECTKEYSTAT", 16, 16)], { lsb: 16, width: 16, value: 0x5fan }],
  ["P.MR", [field("KEY", 24, 8, values({ PASSWD: 0xa5 }))], { lsb: 24, width: 8, value: 0xa5n }],
  [
    "P.MR",
    [field("PASSWD", 8, 8, says("Must be written as 5Ah, and reads as 69h"))],
    { lsb: 8, width: 8, value: 0x5an },
  ],
  ["P.MR", [field("WRKEY", 16, 16)], { lsb: 16, width: 16, value: undefined }],
  ["P.MR", [field("KEYLEN", 8, 8)], undefined],
])("the key of %s, case %#", (path, fields, key) => {
  expect(only(path, "", field("EN", 0), ...fields).key).toEqual(key);
});

test("a register learns of a guarded one in its word", () => {
  const all = judged("P", [register("S", 0, BYTE), register("RXDATA", 3, BYTE), register("C", 4, BYTE)]);
  expect(all.map(({ neighbour }) => neighbour)).toEqual(["P.RXDATA", undefined, undefined]);
});

describe("neverRead and alwaysRead", () => {
  const WO = tag("access", "write-only");
  const registers = [register("CR", 0), register("RXDATA", 4), register("VIEW", 4), register("GO", 8, WO)];
  const read = (lists) => judged("UART1", registers, lists).flatMap(({ name, hazard }) => (hazard ? [] : name));

  test.each([
    [{}, ["CR"]],
    [{ neverRead: ["uart*"] }, []],
    [{ alwaysRead: ["UART1"] }, ["CR", "RXDATA", "VIEW"]],
    [{ alwaysRead: ["UART1.{VIEW,GO}"] }, ["CR", "VIEW"]],
    [{ alwaysRead: ["UART1.GO"] }, ["CR", "GO"]],
    [{ neverRead: ["UART1"], alwaysRead: ["UART1.CR"] }, ["CR"]],
    [{ neverRead: ["*.CR"], alwaysRead: ["UART1.CR"] }, ["CR"]],
    [{ neverRead: ["UART1.CR"], alwaysRead: ["UART1.CR"] }, []],
    [{ neverRead: ["UART1.RXDATA"], alwaysRead: ["UART1.VIEW"] }, ["CR"]],
  ])("%j", (lists, expected) => expect(read(lists)).toEqual(expected));
});
