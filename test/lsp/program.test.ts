import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fromWire, toWire } from "../../protocol/wire";
import { folderWith } from "../project/folder";
import { WITH_DRIVER } from "../server/program/stm32";
import { startServer } from "./client";

const PATIENCE = { timeout: 30_000 };
const WHOLE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } };

async function started() {
  const root = folderWith(WITH_DRIVER);
  const server = await startServer(root);
  onTestFinished(async () => {
    expect(server.failures).toEqual([]);
    await server.stop();
  });
  return { root, server };
}

test("sums up a call, and follows an edit", async () => {
  const { server } = await started();
  const main = server.open("main.c");
  await expect
    .poll(() => main.hover("Port_Init(&"), PATIENCE)
    .toContain("USART2: 115,108 baud, 8N1; PA2 alternate function");
  expect(await main.hover("Port_Init(&")).toMatch(/USART2\.BRR.*0x0000008B.*\[port\.c:5\]\(file:.*port\.c#L5\)/);
  main.replace(main.text.replace("115200", "9600"));
  await expect.poll(() => main.hover("Port_Init(&"), PATIENCE).toContain("9598 baud");
});

test("gives a driver's line the values and the rate of the program that calls it", async () => {
  const { server } = await started();
  const driver = server.open("Any_HAL_Driver/port.c");
  await expect
    .poll(() => driver.hover("BRR ="), PATIENCE)
    .toContain("USART2.BRR: 0x00000000 before this line, 0x0000008B after");
  expect(JSON.stringify(await driver.ask("inlayHint", WHOLE))).toContain("115,108 baud");
});

test("reports in one file what an edit to another brings about", async () => {
  const { server } = await started();
  const [main, pins] = [server.open("main.c"), server.open("pins.c")];
  const codes = () => server.published.get(main.uri).diagnostics.map(({ code }: { code: string }) => code);
  expect(await main.diagnostics()).toEqual([]);
  pins.replace(pins.text.replace("RCC->APB1ENR |= RCC_APB1ENR_USART2EN;", ""));
  await expect.poll(codes, PATIENCE).toEqual(["clock-off"]);
});

test("answers the report and the Peripherals view", async () => {
  const { root, server } = await started();
  const ask = async (method: string, params: object) => fromWire(await server.request(method, toWire(params)));
  expect(await ask("reglens/state", { path: root })).toContain("at main.c:7");
  expect(await ask("reglens/expected", { path: path.join(root, "main.c"), line: 8 })).toMatchObject({
    at: "main.c:8",
    registers: expect.arrayContaining([
      expect.objectContaining({ address: 0x4000_4408n, value: 0x8bn, writtenAt: "port.c:5" }),
    ]),
  });
  await expect(ask("reglens/state", { path: path.join(root, "main.c"), line: 2 })).rejects.toThrow(
    "main.c:2 is in no function",
  );
});
