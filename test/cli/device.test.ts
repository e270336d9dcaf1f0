import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { expect, test, vi } from "vitest";
import { builtCli } from "../lsp/built-cli";
import { startServer } from "../lsp/client";
import { FIRMWARE, PART } from "../project/descriptions/firmware";
import { type Site, STM32_DATA, under } from "../project/descriptions/mirror";
import { worldWith } from "../project/descriptions/world";
import { folderWith } from "../project/folder";
import { atdfOf } from "../svd/atdf";
import { device, field, peripheral, register } from "../svd/fixtures";
import { repositoryWith } from "../svd/stm32-data";

const SITE = under(STM32_DATA, repositoryWith("STM32Z901RB", "STM32Z901VG"));
const CHIP = `${STM32_DATA}/data/chips/STM32Z901VG.json`;
const STALLING: Site = { [CHIP]: (response) => response.writeHead(200).write("{") };

/** Does not block, since the mirror is in this process. */
function run(cwd: string, ...args: string[]) {
  const running = promisify(execFile)(process.execPath, [builtCli(), ...args], { cwd });
  const { child } = running;
  const ended = running
    .catch((failure) => failure)
    .then(({ stdout, stderr }) => ({ status: child.exitCode, stdout, stderr }));
  return Object.assign(ended, { child });
}

test("nothing is requested unasked, by a command or by the server", async () => {
  const world = await worldWith(SITE);
  const root = folderWith(FIRMWARE);
  expect((await run(root, "doctor")).stdout).toMatch(
    /reglens device get STM32Z901XX.* stm32-data \(about 1 MB; MIT or Apache-2\.0\)/,
  );
  for (const args of [["check", "."], ["explain", "main.c"], ["svd"], ["generate"], ["device", "list"]])
    await run(root, ...args);

  const server = await startServer(root);
  const main = server.open("main.c");
  expect(await main.hover("AFR[0]")).toContain("AFR");
  await main.diagnostics();
  expect(await server.request("reglens/descriptionOffer")).toMatchObject({ offer: { source: "stm32-data" } });
  expect(await server.request("reglens/partOffer", { part: "ATmega328P" })).toMatchObject({ licence: "Apache-2.0" });
  expect(await server.request("reglens/parts")).toEqual({ parts: [], failures: [] });
  await server.stop();
  expect([world.requests, world.keptFiles()]).toEqual([[], []]);
});

test("the project's part is got, listed and then used offline, and the project is left as it was", async () => {
  const world = await worldWith(SITE);
  const root = folderWith(FIRMWARE);
  expect(await run(root, "device", "get")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^STM32Z901VG is kept, from stm32-data \(MIT or Apache-2\.0\): /),
    stderr: `Looking for ${PART.toUpperCase()} in stm32-data (about 1 MB; MIT or Apache-2.0)\n`,
  });
  world.close();
  expect((await run(root, "device", "get")).stdout).toContain("is already kept");
  expect(JSON.parse((await run(root, "device", "list", "--format", "json")).stdout).descriptions).toMatchObject([
    { part: "STM32Z901VG", source: "stm32-data", licence: "MIT or Apache-2.0", address: `https://${CHIP}` },
  ]);
  expect((await run(root, "decode", "GPIOA.AFR[0]", "0x700")).stdout).toMatch(/AFR2 += 7 +USART2_TX/);
  expect((await run(root, "check", ".")).stdout).toMatch(/100000.*16 bits/);
  expect((await run(root, "doctor")).stdout).not.toContain("device get");
  expect(fs.readdirSync(root).sort()).toEqual(Object.keys(FIRMWARE).sort());
});

test("beside the project's SVD, a kept description lends its facts", async () => {
  await worldWith(SITE);
  const port = peripheral("GPIOA", 0x4002_0000, register("AFRL", 32, field("AFRL2", 8, 4)));
  const svd = device(port, peripheral("TIM3", 0x4000_0400, register("ARR", 44, field("ARR", 0, 32))));
  const root = folderWith({ ...FIRMWARE, "STM32Z901.svd": svd.replace("CHIP", "STM32Z901") });
  expect((await run(root, "check", ".")).stdout).not.toContain("100000");
  await run(root, "device", "get");
  expect((await run(root, "decode", "GPIOA.AFRL", "0x700")).stdout).toMatch(/AFRL2 = 7 +USART2_TX/);
  expect((await run(root, "check", ".")).stdout).toMatch(/100000.*16 bits/);
  expect((await run(root, "generate")).stdout).toContain("GPIOA_AFRL_AFRL2_Msk");
});

test("--device names a kept part, and an ATDF is taken wherever an SVD is", async () => {
  await worldWith({ "raw.githubusercontent.com/Rahix/avr-device/main/vendor/atmega999.atdf": atdfOf("ATmega999") });
  const [empty, carrying] = [folderWith({}), folderWith({ "chip.atdf": atdfOf("ATmega999"), "main.c": "" })];
  await run(empty, "device", "get", "ATmega999");
  const decode = ["decode", "WDT.WDTCSR", "0xC0"];
  for (const { stdout } of [await run(empty, ...decode, "--device", "ATmega999"), await run(carrying, ...decode)])
    expect(stdout).toMatch(/MODE += 3 +Both/);
  expect((await run(carrying, "svd", "chip.atdf")).stdout).toContain("ATmega999: 4 peripherals");
});

test("two programs may get one part at the same time", async () => {
  const world = await worldWith(SITE);
  const root = folderWith({});
  const both = await Promise.all([1, 2].map(() => run(root, "device", "get", "STM32Z901VG", "--refresh")));
  expect(both).toMatchObject([{ status: 0 }, { status: 0 }]);
  expect(world.keptFiles().filter((name) => !name.endsWith(".json"))).toEqual([]);
  expect(await run(root, "svd", "--device", "STM32Z901VG")).toMatchObject({ status: 0 });
});

test("search downloads the lists once", async () => {
  const world = await worldWith(SITE);
  const root = folderWith({});
  expect((await run(root, "device", "search", "901r")).stdout).toMatch(/^STM32Z901RB +stm32-data[^\n]*\n$/);
  world.close();
  expect(await run(root, "device", "search", "902")).toMatchObject({ status: 1, stderr: "" });
});

test.each([
  [[], "nothing here names the part"],
  [["STM32F4xx"], 'No source has a description for "STM32F4xx"'],
  [["STM32Z909VG"], `There was nothing at https://${STM32_DATA}/data/chips/STM32Z909VG.json`],
])("get %j ends with status 2, and says why", async (args, message) => {
  await worldWith(SITE);
  const result = await run(folderWith({}), "device", "get", ...args);
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("Ctrl+C cancels", async () => {
  const world = await worldWith(STALLING);
  const getting = run(folderWith({}), "device", "get", "STM32Z901VG");
  await vi.waitFor(() => expect(world.requests).toEqual([CHIP]), { timeout: 50_000 });
  getting.child.kill("SIGINT");
  expect((await getting).status).not.toBe(0);
  expect(world.keptFiles()).toEqual([]);
});

test("the server gets a part when it is asked, and its next hover knows it", async () => {
  await worldWith(SITE);
  const server = await startServer(folderWith(FIRMWARE));
  const main = server.open("main.c");
  expect(await main.hover("AFR[0]")).not.toContain("USART2_TX");
  const download = { network: {}, progressToken: "token" };
  await expect(server.request("reglens/getDescription", { ...download, part: "STM32Z909VG" })).rejects.toThrow(
    "by hand",
  );
  await server.request("reglens/getDescription", { ...download, part: PART });
  expect(await main.hover("AFR[0]")).toContain("USART2_TX");
  expect(await server.request("reglens/descriptionOffer")).toEqual({ part: PART.toUpperCase(), isDescribed: true });
  await server.stop();
});
