// Run as a new process with a reader's module and an SVD. Prints the time from the file to its first register.
import fs from "node:fs";
import { createRequire } from "node:module";

const [reader, file] = process.argv.slice(2);
const { readDevice, parseStringPromise } = createRequire(import.meta.url)(reader);

const start = performance.now();
const text = fs.readFileSync(file, "utf8");
let name;
if (readDevice) {
  name = readDevice(text, file).peripherals.find(({ registers }) => registers.length > 0).registers[0].name;
} else {
  const { peripheral } = (await parseStringPromise(text)).device.peripherals[0];
  const [members] = peripheral.find(({ registers }) => registers).registers;
  name = (members.register ?? members.cluster)[0].name[0];
}
console.log(JSON.stringify({ name, milliseconds: performance.now() - start }));
