import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { builtCli, runCli } from "../lsp/built-cli";
import { startServer } from "../lsp/client";
import { folderWith, writeFiles } from "../project/folder";

const SOURCE = "#define CTL (*(volatile int *)0x40001000)\n";

function setUp() {
  const [root, cache] = [folderWith({ "a.c": SOURCE }), folderWith({})];
  const folder = path.join(cache, "reglens/code");
  const start = async (cli?: string) => {
    const server = await startServer(root, { env: { XDG_CACHE_HOME: cache }, cli });
    onTestFinished(server.stop);
    expect(await server.open("a.c").hover("CTL")).toContain("0x40001000");
    return server;
  };
  return {
    cache,
    folder,
    start,
    entries: () => (fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : []),
    /** A server's whole life. Gives the name that it goes by. */
    async serve(cli?: string) {
      const server = await start(cli);
      await server.connection.sendRequest("shutdown");
      void server.connection.sendNotification("exit");
      expect([await server.ended, server.failures]).toEqual([0, []]);
      return server.serverInfo.name;
    },
  };
}

test("the compiled code is kept, and the next launch takes it as it is", async () => {
  const { serve, entries } = setUp();
  await serve();
  const [entry] = entries();
  const { size, ino } = fs.statSync(entry!);
  await serve();
  // An entry that was not taken is replaced; one that was, only by a much larger one.
  const now = fs.statSync(entry!);
  expect(now.ino === ino || now.size > size * 1.1).toBe(true);
  expect(entries()).toEqual([entry]);
});

test("a server that never ends in good order keeps it too", async () => {
  const { start, entries } = setUp();
  await start();
  await expect.poll(() => entries().join(), { timeout: 30_000 }).toMatch(/\.bin$/);
});

test.each([
  ["empty", () => Buffer.alloc(0)],
  ["cut short", (bytes: Buffer) => bytes.subarray(0, bytes.length / 2)],
  ["damaged within", (bytes: Buffer) => bytes.fill(0xff, 5000, 50_000)],
])("an entry that is %s is replaced", async (_, damage) => {
  const { serve, entries } = setUp();
  await serve();
  const [entry] = entries();
  const damaged = damage(fs.readFileSync(entry!));
  fs.writeFileSync(entry!, damaged);
  await serve();
  expect(fs.readFileSync(entry!).equals(damaged)).toBe(false);
});

test("an update in place, even of the same length, does not run the old code", async () => {
  const { serve } = setUp();
  const installed = folderWith({});
  fs.cpSync(path.dirname(builtCli()), installed, { recursive: true, filter: (file) => !file.endsWith(".map") });
  const [cli, bundle] = [path.join(installed, "cli.js"), path.join(installed, "program.js")];
  expect(await serve(cli)).toBe("RegLens");
  fs.writeFileSync(bundle, fs.readFileSync(bundle, "utf8").replaceAll('"RegLens"', '"Updated"'));
  expect(await serve(cli)).toBe("Updated");
});

test("a cache folder that cannot be made costs only time", async () => {
  const { serve, cache } = setUp();
  writeFiles(cache, { reglens: "a file in the folder's place" });
  expect(await serve()).toBe("RegLens");
});

test("only the newest entries stay", async () => {
  const { serve, folder, entries } = setUp();
  for (let age = 1; age <= 6; age++) {
    writeFiles(folder, { [`old-${age}`]: "" });
    fs.utimesSync(path.join(folder, `old-${age}`), 1000 - age, 1000 - age);
  }
  await serve();
  expect(entries().map((file) => path.basename(file))).toEqual([
    expect.stringMatching(/\.bin$/),
    "old-1",
    "old-2",
    "old-3",
  ]);
});

test("no other command writes there", () => {
  const [root, cache] = [folderWith({ "a.c": SOURCE }), folderWith({})];
  expect(runCli(root, ["check", "."], { XDG_CACHE_HOME: cache }).status).toBe(0);
  expect(fs.readdirSync(cache)).toEqual([]);
});
