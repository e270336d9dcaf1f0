import http from "node:http";
import net from "node:net";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { getDescription, type GetOptions } from "../../../server/project/descriptions/get";
import { Network } from "../../../server/project/descriptions/network/network";
import { mirrorOf, redirected, routed } from "../../../server/project/descriptions/network/route";
import { SAMPLE } from "../../svd/fixtures";
import { type Answer, type Handler, listening, SVD_DATA, zipOf } from "./mirror";
import { worldWith } from "./world";

const FILE = `${SVD_DATA}/data/RaspberryPi/rp2040.svd`;
const LIMITS = { pauseMs: 1, fileBytes: 50_000, archiveBytes: 50_000 };
const get = (options: GetOptions = {}) =>
  getDescription("RP2040", { ...options, limits: { ...LIMITS, ...options.limits } });

const status =
  (code: number, headers = {}): Handler =>
  (response) =>
    response.writeHead(code, headers).end();
const cutOff: Handler = (response) =>
  response.writeHead(200, { "content-length": SAMPLE.length }).write(SAMPLE.slice(0, 99), () => response.destroy());
const stalling: Handler = (response) => response.writeHead(200).write("<device>");

test.each<[string, Answer, RegExp, number]>([
  ["a server's fault", status(503), /answered 503 Service Unavailable \(3 attempts\)/, 3],
  ["a refusal", status(403), /answered 403 Forbidden/, 1],
  ["a connection that breaks", cutOff, /\(3 attempts\)/, 3],
  ["a redirect without end", status(302, { location: `/${FILE}` }), /redirects more than 8 times/, 9],
  [
    "a stated size over the limit",
    (response) => response.writeHead(200, { "content-length": 1e9 }).write("<"),
    /larger than the limit/,
    1,
  ],
  ["an unstated size over the limit", (response) => response.write("x".repeat(60_000)), /larger than the limit/, 1],
  ["a page in place of the file", "<html>Sign in</html>", /not an SVD file: its root element is <html>/, 1],
  ["a device with no registers", "<device><name>A</name><peripherals/></device>", /describes no register/, 1],
])("%s names the address and the way by hand, and keeps nothing", async (_, answer, cause, attempts) => {
  const world = await worldWith({ [FILE]: answer });
  const { message } = await get().then(
    () => new Error("kept"),
    (error: Error) => error,
  );
  expect(message).toContain(`Could not get https://${FILE} through the mirror ${world.url}: `);
  expect(message).toMatch(cause);
  expect(message).toContain("To get it by hand, find the part's file at https://github.com/cmsis-svd/cmsis-svd-data");
  expect(world.requests).toEqual(Array(attempts).fill(FILE));
  expect(world.keptFiles()).toEqual([]);
});

test.each([
  ["before", () => undefined],
  ["within", stalling],
])("silence %s the answer times out", async (_, answer) => {
  await worldWith({ [FILE]: answer });
  await expect(get({ limits: { silenceMs: 50, attempts: 1 } })).rejects.toThrow("timed out after 0.05 s");
});

test("a server that is down is said to be", async () => {
  (await worldWith({})).close();
  await expect(get()).rejects.toThrow("the connection was refused (3 attempts)");
});

test("a passing fault is got over, with progress", async () => {
  const answers = [status(500), cutOff, (response: http.ServerResponse) => response.end(SAMPLE)];
  const world = await worldWith({ [FILE]: (response, attempt) => answers[attempt - 1]!(response, attempt) });
  const lines: string[] = [];
  await get({ onProgress: (line) => lines.push(line) });
  expect(world.keptFiles()).toEqual(["kept.json", "rp2040.svd"]);
  expect(lines.at(-1)).toBe("rp2040.svd: 0.0 of 0.0 MB");
});

test("cancelling stops at once, and keeps nothing", async () => {
  const world = await worldWith({ [FILE]: stalling });
  const cancelled = new AbortController();
  await expect(get({ signal: cancelled.signal, onProgress: () => cancelled.abort() })).rejects.toThrow(/abort/);
  expect([world.requests, world.keptFiles()]).toEqual([[FILE], []]);
});

describe("a mirror", () => {
  test("also gets what a redirect names", async () => {
    const moved = "cdn.example.com/moved.svd?key=1";
    const world = await worldWith({ [FILE]: status(302, { location: `https://${moved}` }), [moved]: SAMPLE });
    await get();
    expect(world.requests).toEqual([FILE, moved]);
  });

  test("is the environment's, or else the user's", () => {
    const settings = { mirror: "https://b.example/x//" };
    expect(mirrorOf(settings, { REGLENS_MIRROR: "https://a.example" })).toBe("https://a.example");
    expect(mirrorOf(settings, {})).toBe("https://b.example/x");
    expect(() => mirrorOf({}, { REGLENS_MIRROR: "a.example" })).toThrow('The mirror "a.example" is not an address');
  });

  test("or not, an address is a public one, and is asked securely", () => {
    expect(routed("http://packs.example.com/a/../b.pack", undefined)).toBe("https://packs.example.com/b.pack");
    expect(redirected("https://a.example/x", "http://a.example/y", undefined)).toBe("https://a.example/y");
    for (const address of ["http://127.0.0.1/a", "http://localhost/a", "file:///a.pack", "a.pack"])
      expect(() => routed(address, "http://127.0.0.1")).toThrow("not the address of a public web server");
  });
});

describe("a proxy", () => {
  /** Whatever it is asked for, it leads only to the mirror. */
  async function proxyTo(port: number) {
    const tunnels: string[] = [];
    const server = http.createServer().on("connect", (request, socket) => {
      tunnels.push(`${request.url} ${request.headers["proxy-authorization"] ?? ""}`.trim());
      const mirror = net.connect(port, "127.0.0.1", () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
      for (const end of [socket, mirror]) end.on("error", () => end.destroy());
      socket.pipe(mirror).pipe(socket);
    });
    const proxy = await listening(server);
    onTestFinished(proxy.close);
    return { ...proxy, tunnels };
  }

  test("of the environment is used, with its password, unless the host is exempt", async () => {
    const { port } = await worldWith({ [FILE]: SAMPLE });
    const proxy = await proxyTo(port);
    vi.stubEnv("HTTP_PROXY", `me:secret@127.0.0.1:${proxy.port}`);
    await get();
    vi.stubEnv("NO_PROXY", "127.0.0.1");
    await get();
    expect(proxy.tunnels).toEqual([`127.0.0.1:${port} Basic ${btoa("me:secret")}`]);
  });

  test("of the editor comes before the environment's", async () => {
    const { port } = await worldWith({ [FILE]: SAMPLE });
    const [editors, environments] = [await proxyTo(port), await proxyTo(port)];
    vi.stubEnv("HTTP_PROXY", environments.url);
    await get({ settings: { proxy: editors.url } });
    await get({ settings: { proxy: editors.url, noProxy: ["127.0.0.1"] } });
    expect([editors.tunnels.length, environments.tunnels.length]).toEqual([1, 0]);
  });
});

describe("an archive", () => {
  const ADDRESS = "packs.example.com/a.pack";
  const take = () =>
    Network.during({ limits: LIMITS }, (network) => network.entry(`https://${ADDRESS}`, (name) => name === "a.svd"));

  test("gives only the wanted entry, whatever the others are", async () => {
    const zip = await zipOf({ "up/b": "x".repeat(1e6), "a.svd": "wanted" });
    const world = await worldWith({
      [ADDRESS]: Buffer.from(zip.toString("latin1").replaceAll("up/b", "../b"), "latin1"),
    });
    expect((await take())?.content.toString()).toBe("wanted");
    expect(world.leftovers()).toEqual([]);
  });

  const huge = () => zipOf({ "a.svd": "x".repeat(1e6) });
  async function understated() {
    const zip = await huge();
    zip.writeUInt32LE(10, zip.indexOf("PK\x01\x02") + 24);
    return zip;
  }

  test.each([
    ["expands past the limit", huge, /a\.svd expands to more than the limit/],
    ["expands past the size that it states", understated, /too many bytes/],
    ["is no zip", async () => "<html>Sign in to go on reading</html>", /not a zip file/i],
    ["is too large", async () => Buffer.alloc(60_000), /larger than the limit/],
  ])("that %s is refused, and removed", async (_, make, cause) => {
    const world = await worldWith({ [ADDRESS]: await make() });
    await expect(take()).rejects.toThrow(cause);
    expect(world.leftovers()).toEqual([]);
  });
});
