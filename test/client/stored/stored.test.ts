import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { Pins } from "../../../client/peripherals/pins";
import { compare, resetValues } from "../../../client/snapshots/compare";
import { parseSnapshot } from "../../../client/snapshots/snapshot";
import { svdCatalogue } from "../../../server/features/catalogue/svd";
import { readDevice } from "../../../svd/read";

// The files beside this one are what version 0.1.0 wrote. Users have the like, so they are never to be changed.

vi.mock("vscode", () => ({}));
vi.mock("vscode-languageclient/node", () => ({}));

const bytesOf = (name: string) => fs.readFileSync(path.join(import.meta.dirname, name));
const device = readDevice(bytesOf("../../../examples/demo405.svd").toString(), "/project/demo405.svd");
const catalogue = svdCatalogue({ device, hints: {}, folders: [] });

test("every pin of a stored pins.v1 is found, and is stored again as it was", async () => {
  const stored = JSON.parse(bytesOf("pins.v1.json").toString());
  const state = new Map([["pins.v1", stored]]);
  const register = async (pin) =>
    catalogue.registersOf(pin.peripheral).find((each) => each.device === pin.device && each.path === pin.register);
  const pins = new Pins(
    { get: (key) => state.get(key), update: async (key, value) => state.set(key, value) },
    { register },
  );

  const registers = await pins.registers();
  expect(registers.map((each) => [each.path, pins.has(each)])).toEqual([
    ["USART1.CR1", true],
    ["TIM2.PSC", true],
    ["NVIC.ISER[0]", true],
  ]);
  await pins.set(registers[2]!, false);
  await pins.set(registers[2]!, true);
  expect([...state]).toEqual([["pins.v1", stored]]);
});

test("a snapshot of version 1 opens with every value, and compares", () => {
  const bytes = bytesOf("version-1.snapshot.json");
  const { device, values } = parseSnapshot(bytes, "version-1.snapshot.json");
  const written = Object.entries(JSON.parse(bytes.toString()).registers);
  expect([device, [...values]]).toEqual(["DEMO405", written.map(([path, text]) => [path, BigInt(text)])]);

  const registers = ["USART1", "TIM2"].flatMap((name) => catalogue.registersOf(name));
  const report = compare(resetValues(registers, values), { title: "then", values }, registers);
  expect(report).toContain(`3 of ${written.length} registers differ.`);
  expect(report).toMatch(/UE \[13\] +0 \(Disabled\) → 1 \(Enabled\)/);
});
