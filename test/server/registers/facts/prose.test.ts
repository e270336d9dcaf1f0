import { expect, test } from "vitest";
import { readProse } from "../../../../server/registers/facts/prose";

const ofField = (description: string, name = "DONEIF") =>
  readProse({ name, description, within: { register: "STATUS", lsb: 3 } });
const ofRegister = (description: string) => readProse({ name: "REG", description });

test.each([
  "Done. Write 1 to clear.",
  "Done (write '1' to clear)",
  "Done Flag\nNote: Software writes 1 to clear this bit.",
  'Done Flag Note: This bit is cleared by writing "1" to it.',
  "Done (Read Only). It is read only, but can be cleared by writing a one to this bit.",
  "This bit is set by hardware at the end and cleared by software writing 1.",
  "Done. Software can clear this flag by writing 1 to it.",
  "Done. Writing a 1 to this bit clears it.",
  "Done. Cleared by writing 1 to DONEIF.",
  "Done. Cleared by writing 1 to BUS_STATUS[3].",
  "Done.This bit can also be cleared by software writing 1 .",
  "Done (W1C)",
  "Done. It stays set until a logic one is written to the flag.",
  "Done. Writing a one to this bit location clears the transfer interrupt.",
  "Receive Enable Error Flag. It is cleared by writing 1.",
  "Pin event\nWrite:\n0 = No action.\n1 = Clear the corresponding pending interrupt.",
])("a 1 clears: %j", (description) => {
  expect(ofField(description)).toMatchObject({ onWrite: "oneToClear", access: undefined });
});

test.each(["Done. It is cleared by software writing 0.", "Done (write zero to clear)"])("a 0 clears: %j", (text) => {
  expect(ofField(text).onWrite).toBe("zeroToClear");
});

test.each([
  "Write 1 to clear the FIFO.",
  "The counter is cleared by writing 1 to this bit.",
  "FIFO flush. Write 1 to clear.",
  "Restart. Write 1 to clear. This bit is self-clearing.",
  "Write 1 to start, and this bit is cleared by hardware at the end.",
  "Done Interrupt Enable. An interrupt follows the done flag. The flag is cleared by writing 1 to it.",
  "Start. It is cleared when the BUSYIF bit is cleared (write 1 clear).",
  "Done. It is cleared by writing 1 to DONECF in ICR.",
  "Done. It is cleared by writing 1 to the corresponding bit of IFCR.",
  "Done. It is cleared by writing 1 to STATUS[4].",
  "Done. It is cleared by writing 1 through the ICR register.",
  "Writing 1 to this bit clears the DONE flag in ISR.",
  "Done. It is not cleared by writing 1.",
  "Done. Writing 1 does not clear it.",
  "Done. Do not write 1 to clear this bit.",
  "Done. It is cleared by writing 10 to it.",
  "Done. In mode A, write 1 to clear. In mode B, write 0 to clear.",
])("no flag: %j", (description) => expect(ofField(description).onWrite).toBeUndefined());

test("a field that is named as a command is no flag", () => {
  expect(ofField("Write 1 to clear.", "TX_CLR").onWrite).toBeUndefined();
});

test.each([
  ["Overrun (cleared on read)", "clear"],
  ["Overrun. This bit is cleared when this register is read.", "clear"],
  ["Data. A read from this register pops the queue.", "modify"],
  ["Overrun. This bit is cleared by reading DATA.", undefined],
  ["Overrun. It is cleared when the data register is read.", undefined],
])("reading: %j", (description, onRead) => expect(ofField(description).onRead).toBe(onRead));

test.each([
  ["UART Receive Buffer Register", "modify"],
  ["Receive FIFO size register", undefined],
  ["Receive buffer address", undefined],
  ["Transmit FIFO Data Register", undefined],
  ["Port input data register", undefined],
])("reading the register %j", (description, onRead) => expect(ofRegister(description).onRead).toBe(onRead));

test("a register of flags says so in its title or its text", () => {
  expect(ofRegister("Interrupt Flag Status and Clear").onWrite).toBe("oneToClear");
  expect(ofRegister("Reset reason. A field is cleared by writing '1' to it.").onWrite).toBe("oneToClear");
  expect(ofRegister("Status. Some bits can be cleared by writing a 1 to them.").onWrite).toBeUndefined();
});

test.each([
  ["Busy (Read Only)", "read-only"],
  ["Busy. Note: This bit is read-only.", "read-only"],
  ["Key (Write Only)", "write-only"],
  ["Mode. This bit is read only in slave mode.", undefined],
  ["Makes the page read only", undefined],
  ["Error (Read Only). To be cleared, it needs software to write 1 there.", undefined],
])("access: %j", (description, access) => expect(ofField(description).access).toBe(access));

test.each([
  ["Enable (Write Protect)", true],
  ["Enable\nNote: This bit is write protected. Unlock it first.", true],
  ["Enable\nThis is a protected register.", true],
  ["When set, the output bit is write-protected", undefined],
  ["Write protection of page 3", undefined],
])("protection: %j", (description, value) => expect(ofField(description).writeProtected).toBe(value));
